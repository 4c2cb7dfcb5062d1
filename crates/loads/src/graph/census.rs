//! How much loading a file has.

use std::ops::AddAssign;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Census {
    pub models: usize,
    pub combinations: usize,
    pub cases: usize,
    /// Load groups that are neither.
    pub groups: usize,
    pub actions: usize,
    pub reactions: usize,
}

impl Census {
    pub fn is_empty(&self) -> bool {
        *self == Self::default()
    }
}

impl AddAssign for Census {
    fn add_assign(&mut self, other: Self) {
        self.models += other.models;
        self.combinations += other.combinations;
        self.cases += other.cases;
        self.groups += other.groups;
        self.actions += other.actions;
        self.reactions += other.reactions;
    }
}

/// What the checks of the loading had before them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Coverage {
    pub census: Census,
    /// False if the selection leaves some of the checks out.
    pub has_all_checks: bool,
    pub is_read_whole: bool,
    /// Why the stability of a model that is more than a sketch was not judged.
    pub unjudged: Option<&'static str>,
}
