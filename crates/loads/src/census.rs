//! How much loading a file has.

use std::fmt;
use std::ops::AddAssign;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Census {
    pub models: usize,
    pub combinations: usize,
    pub cases: usize,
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
        self.actions += other.actions;
    }
}

/// `1 model, 17 combinations, 6 cases, 943 actions`
impl fmt::Display for Census {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let counts = [
            (self.models, "model"),
            (self.combinations, "combination"),
            (self.cases, "case"),
            (self.actions, "action"),
        ];
        let parts =
            counts.map(|(count, noun)| format!("{count} {noun}{}", if count == 1 { "" } else { "s" }));
        f.write_str(&parts.join(", "))
    }
}
