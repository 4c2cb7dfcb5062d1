//! What the writers of `--compare` are given.

use loadcheck_diagnostics::UnitSystem;
use loadcheck_loads::compare::{Comparison, Side};
use loadcheck_loads::view::Scene;

/// One model on one side.
pub struct Export {
    pub name: String,
    /// None if it could not be read as a model.
    pub side: Option<Side>,
    /// Only for a format with a picture, and never of saved loads.
    pub scene: Option<Scene>,
    /// Why it could not be read whole.
    pub problems: Vec<String>,
}

pub struct Compared {
    /// None for a model that only the other side has.
    pub old: Option<Export>,
    pub new: Option<Export>,
    /// None unless both could be read.
    pub comparison: Option<Comparison>,
    pub units: UnitSystem,
}

impl Compared {
    pub fn exports(&self) -> impl Iterator<Item = &Export> {
        self.old.iter().chain(&self.new)
    }

    pub(super) fn sides(&self) -> Option<[&Side; 2]> {
        Some([self.old.as_ref()?.side.as_ref()?, self.new.as_ref()?.side.as_ref()?])
    }

    /// The export that was saved without resultants, if one was.
    pub fn unweighed_export(&self) -> Option<&Export> {
        self.exports().find(|export| export.side.as_ref().is_some_and(|side| !side.is_weighed))
    }

    pub fn is_read_whole(&self) -> bool {
        self.exports().all(|export| export.problems.is_empty())
    }

    pub fn count(&self) -> usize {
        match &self.comparison {
            Some(comparison) => comparison.differences.len() + usize::from(self.unweighed_export().is_some()),
            None => usize::from(self.exports().count() == 1),
        }
    }
}
