//! How much loading a file has.

use std::fmt;
use std::ops::AddAssign;

use crate::counted;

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

/// `1 model, 17 combinations, 6 cases, 943 actions`. Plain groups are named only where there is no other kind.
impl fmt::Display for Census {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let has_only_groups = self.groups > 0 && self.combinations + self.cases == 0;
        let counts = [
            Some((self.models, "model")),
            Some((self.combinations, "combination")),
            Some((self.cases, "case")),
            has_only_groups.then_some((self.groups, "group")),
            Some((self.actions, "action")),
        ];
        let parts: Vec<_> = counts.into_iter().flatten().map(|(count, noun)| counted(count, noun)).collect();
        f.write_str(&parts.join(", "))
    }
}
