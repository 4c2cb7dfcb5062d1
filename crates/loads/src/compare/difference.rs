//! What a comparison finds. Groups and actions are named by their places in their side's overview, old before new.

use loadcheck_geometry::{Bounds, DVec3};

use super::structure_change::StructureComparison;
use crate::graph::group::GroupKind;
use crate::layout::{Place, Quantity};
use crate::weigh::applied_load::Weighed;
use crate::weigh::resultant::Resultant;
use crate::weigh::totals::Totals;

#[derive(Debug, Default)]
pub struct Comparison {
    /// Cases first, and the largest first.
    pub differences: Vec<Difference>,
    /// The pairs that have no difference.
    pub unchanged: Vec<[usize; 2]>,
    /// The pairs whose names differ.
    pub renamed: Vec<[usize; 2]>,
    /// The pairs with something that neither side could weigh, and that both state alike.
    pub unweighed_alike: Vec<[usize; 2]>,
    /// False if a side was saved without its layout. Then only totals and LoadedBy were compared.
    pub is_by_place: bool,
    /// The pairs whose self weight was compared by its total alone, since a side has several analysis models.
    pub weight_by_total: Vec<[usize; 2]>,
    pub structure: StructureComparison,
}

#[derive(Debug)]
pub struct Difference {
    pub kind: GroupKind,
    pub old: Option<usize>,
    pub new: Option<usize>,
    pub change: Change,
    /// In newtons, for the order.
    pub size: f64,
}

#[derive(Debug)]
pub enum Change {
    /// With a new combination that differs from it only in cases that are gone or new.
    Gone {
        successor: Option<usize>,
    },
    New,
    Factors(Vec<FactorChange>),
    Load {
        part: Part,
        /// The force is the same, and acts in another place.
        is_moved: bool,
        /// Largest first. Only for a case or a group.
        actions: Vec<ActionChange>,
        /// The force and its moment are the same, and only the places tell the two apart.
        is_total_same: bool,
        /// Largest first. A combination has only those of the actions beside its cases.
        places: Vec<PlaceChange>,
    },
    /// It has the name that this old group had, and has passed its own on.
    Name(usize),
    /// Each as it was and as it is, if it differs.
    Type {
        action_type: Option<[&'static str; 2]>,
        action_source: Option<[&'static str; 2]>,
    },
    /// It has something that could not be weighed, and that the other side does not state alike.
    NotWeighed,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Part {
    Actions,
    Weight,
}

impl Part {
    pub fn is_complete(self, totals: &Totals) -> bool {
        if self == Self::Actions { totals.has_all_actions } else { totals.has_all_weight }
    }

    pub fn of(self, totals: &Totals) -> Resultant {
        if self == Self::Actions { totals.actions } else { totals.weight }
    }
}

/// A place that does not carry the same on both sides.
#[derive(Clone, Debug)]
pub struct PlaceChange {
    pub quantity: Quantity,
    /// The point, the stretch or the face.
    pub place: Place,
    /// The box around what differs, if that is only a part of a face.
    pub extent: Option<Bounds>,
    /// The point at which it has `values`.
    pub at: DVec3,
    pub values: [DVec3; 2],
    /// The values are not the same all over it.
    pub varies: bool,
    /// The change times its length or area, for the order.
    pub size: f64,
}

/// On each side the case, and its factor if that can be told. None where the combination lacks it.
#[derive(Clone, Copy, Debug)]
pub struct FactorChange {
    pub old: Option<(usize, Option<f64>)>,
    pub new: Option<(usize, Option<f64>)>,
}

/// On each side the action, and its load with its factor in the case. None where the case lacks it.
#[derive(Clone, Copy, Debug)]
pub struct ActionChange {
    pub old: Option<(usize, Weighed)>,
    pub new: Option<(usize, Weighed)>,
    /// Its factor in the case, on each side.
    pub factors: [f64; 2],
    /// The side that lacks it has loads that could not be weighed, and it may be one of them.
    pub is_unknown: bool,
}
