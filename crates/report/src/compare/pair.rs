//! What the writers of `--compare` are given.

use std::time::SystemTime;

use loadcheck_diagnostics::{Status, UnitSystem};
use loadcheck_geometry::DAffine3;
use loadcheck_loads::GroupKind;
use loadcheck_loads::compare::{Comparison, Side};
use loadcheck_loads::view::Scene;

/// One model on one side.
pub struct Export {
    pub name: String,
    /// None if it could not be read as a model.
    pub side: Option<Side>,
    /// Only for a format with a picture.
    pub scene: Option<Scene>,
    /// Why it could not be read whole.
    pub problems: Vec<String>,
    pub modified: Option<SystemTime>,
    /// Whether a difference of the structure fails it.
    pub denies_warnings: bool,
}

pub struct Compared {
    /// None for a model that only the other side has.
    pub old: Option<Export>,
    pub new: Option<Export>,
    /// None unless both could be read.
    pub comparison: Option<Comparison>,
    /// What has moved the structure as a whole. The old side has been moved with it.
    pub motion: Option<DAffine3>,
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

    pub(super) fn has_loading(&self) -> bool {
        self.exports()
            .flat_map(|export| &export.side)
            .flat_map(|side| &side.overview.groups)
            .any(|group| group.kind != GroupKind::Group || group.actions != Some(0))
    }

    /// The differences in the loads.
    pub fn count(&self) -> usize {
        let Some(comparison) = &self.comparison else { return usize::from(self.exports().count() == 1) };
        let is_moved = self.motion.is_some() && self.has_loading();
        comparison.differences.len() + usize::from(self.unweighed_export().is_some()) + usize::from(is_moved)
    }

    pub(super) fn structure_count(&self) -> usize {
        let changes = self.comparison.as_ref().map_or(0, |comparison| comparison.structure.changes.len());
        changes + usize::from(self.motion.is_some() && !self.has_loading())
    }

    /// Whether any member or support was.
    pub(super) fn has_structure_compared(&self) -> bool {
        let mut layouts = self.sides().into_iter().flatten().flat_map(|side| &side.overview.layout);
        self.comparison.as_ref().is_some_and(|comparison| comparison.is_by_place)
            && layouts.any(|layout| !layout.spans.is_empty() || !layout.supports.is_empty())
    }

    pub(super) fn has_whole_structure_compared(&self) -> bool {
        self.is_read_whole()
            && self.comparison.as_ref().is_some_and(|it| it.is_by_place && it.structure.uncompared.is_empty())
    }

    pub fn status(&self) -> Status {
        let denies_warnings = self.new.as_ref().is_some_and(|new| new.denies_warnings);
        match self.is_read_whole() {
            false => Status::Unchecked,
            true if self.count() > 0 || denies_warnings && self.structure_count() > 0 => Status::Failed,
            true => Status::Passed,
        }
    }
}
