//! Models and groups as plain data that outlives the file.

use std::sync::Arc;

use loadcheck_geometry::{DAffine3, DVec3, Found, Why};

use crate::graph::group::GroupKind;
use crate::graph::omission::Gap;
use crate::stand::mechanism::Driver;
use crate::stated::Stated;
use crate::weigh::applied_load::Weighed;
use crate::weigh::reactions::Balance;
use crate::weigh::resultant::Resultant;
use crate::weigh::totals::Totals;

#[derive(Clone, Debug)]
pub struct ModelSummary {
    pub entity: u64,
    pub name: Option<String>,
    pub loaded_by: Vec<usize>,
    /// Whether LoadedBy may name more.
    pub is_partial: bool,
    pub axes: Option<DAffine3>,
}

#[derive(Clone, Debug, Default)]
pub struct GroupSummary {
    pub entity: u64,
    pub global_id: Option<String>,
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
    /// Its own actions: their places in [`crate::Overview::actions`], and their factors.
    pub own_actions: Vec<(usize, Stated)>,
    pub totals: Totals,
    /// Whether the structure carries it. None where that cannot be told.
    pub carried: Option<bool>,
    /// The models that analyse it, by their places in [`crate::Overview::models`].
    pub models: Vec<u32>,
    /// One for each of `models`, from that model's items alone. Empty unless there are several.
    pub by_model: Vec<Totals>,
    /// What its members add up to without its Coefficient.
    pub members: Totals,
    /// Its own self weight, apart from that of any case in it.
    pub own_weight: Totals,
    /// The global axes of its model.
    pub axes: DAffine3,
    /// Two opposite corners of a box around its model, in the world's axes.
    pub bounds: Option<[DVec3; 2]>,
}

#[derive(Clone, Debug)]
pub struct ActionSummary {
    pub entity: u64,
    pub global_id: Option<String>,
    pub name: Option<String>,
    /// Its item's id, and what an engineer would call it.
    pub item: Option<(u64, String)>,
    pub kind: &'static str,
    /// Of its records, if it could not be weighed.
    pub checksum: f64,
    /// None for a load that has no resultant.
    pub weighed: Found<Option<Weighed>>,
    /// Why that may be wrong.
    pub doubt: Option<Why>,
    /// The global axes of its model.
    pub axes: Arc<DAffine3>,
}

#[derive(Clone, Debug)]
pub struct ResultSummary {
    pub entity: u64,
    pub name: Option<String>,
    pub group: Option<usize>,
    /// What that group puts on their own model.
    pub loads: Option<Totals>,
    /// About the world's origin.
    pub reactions: Resultant,
    pub count: usize,
    pub is_complete: bool,
    pub balance: Balance,
    pub axes: DAffine3,
}

#[derive(Clone, Copy, Debug)]
pub struct Child {
    pub group: usize,
    /// The id of the relationship.
    pub assignment: u64,
    pub factor: Stated,
}

impl GroupSummary {
    /// Whether it is a plain group that holds nothing.
    pub fn is_hollow(&self) -> bool {
        self.kind == GroupKind::Group && self.actions == Some(0) && self.children.is_empty()
    }

    /// None also if the coefficients are all zero, which is how exporters say that there is none.
    pub fn self_weight(&self) -> Option<[f64; 3]> {
        self.self_weight_coefficients.filter(|weight| *weight != [0.0; 3])
    }
}

/// A part that can move.
#[derive(Clone, Debug)]
pub struct MechanismSummary {
    /// The id of its model. None in a file without one.
    pub model: Option<u64>,
    /// The ids of those that have a point which can move.
    pub members: Vec<u64>,
    /// What moves and how.
    pub words: String,
    pub drivers: Vec<Driver>,
    /// Nothing at all leads from it to a support.
    pub is_adrift: bool,
}
