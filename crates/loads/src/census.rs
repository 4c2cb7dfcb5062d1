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
    }
}
