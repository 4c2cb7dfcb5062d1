//! Models and groups as plain data that outlives the file.

use crate::gap::Gap;
use crate::group::GroupKind;
use crate::stated::Stated;

#[derive(Clone, Debug)]
pub struct ModelSummary {
    pub entity: u64,
    pub name: Option<String>,
    pub loaded_by: Vec<usize>,
    /// Whether LoadedBy may name more.
    pub is_partial: bool,
}

#[derive(Clone, Debug)]
pub struct GroupSummary {
    pub entity: u64,
    pub name: Option<String>,
    pub kind: GroupKind,
    /// None also for NOTDEFINED.
    pub action_type: Option<&'static str>,
    pub action_source: Option<&'static str>,
    pub purpose: Option<String>,
    pub coefficient: Stated,
    /// As the file states them. None if they are omitted or unreadable.
    pub self_weight_coefficients: Option<[f64; 3]>,
    /// The different actions at any depth. None if some lie on several paths.
    pub actions: Option<usize>,
    pub children: Vec<Child>,
    /// Whether the LoadedBy of any model leads to it.
    pub is_reached: bool,
    pub is_in_cycle: bool,
    /// Why it may hold more than is shown, at any depth.
    pub gap: Option<Gap>,
    /// Higher than that of each group it holds, unless the two are in one cycle.
    pub level: usize,
}

#[derive(Clone, Copy, Debug)]
pub struct Child {
    pub group: usize,
    /// The id of the relationship.
    pub assignment: u64,
    pub factor: Stated,
}

impl GroupSummary {
    /// None also if the coefficients are all zero, which is how exporters say that there is none.
    pub fn self_weight(&self) -> Option<[f64; 3]> {
        self.self_weight_coefficients.filter(|weight| *weight != [0.0; 3])
    }
}
