//! The loading of a model: its hierarchy and factors, its resultants, and its path to the ground.
//!
//! [`LoadGraph`] and [`Weighing`] are what the checks ask. [`Overview`] is the same as plain data, for reports.
//! Nothing here recurses or enumerates paths, so any depth, width or cycle is safe.

pub mod compare;
mod graph;
pub mod layout;
mod naming;
mod overview;
mod parallel;
mod stand;
mod stated;
mod structure;
pub mod view;
mod weigh;

pub use compare::imprint::{Aspect, Imprint};
pub use graph::assignments::{Member, all_within, holders, listed_members, members};
pub use graph::census::{Census, Coverage};
pub use graph::contents::Contents;
pub use graph::double_count::DoubleCount;
pub use graph::factors::{CaseFactor, Factors, actions_in};
pub use graph::group::{Group, GroupKind};
pub use graph::levels::levels;
pub use graph::load_graph::LoadGraph;
pub use graph::omission::Gap;
pub use naming::called;
pub use overview::loading::Overview;
pub use overview::summaries::{
    ActionSummary, Child, GroupSummary, MechanismSummary, ModelSummary, ResultSummary,
};
pub use overview::take_off::TakeOffRow;
pub use parallel::map_shared;
pub use stand::bodies::Twist;
pub use stand::load_path::loose_parts;
pub use stand::mechanism::{Driver, Mechanism, MotionKind, Release};
pub use stand::stability::Stability;
pub use stated::Stated;
pub use structure::analysis_models::are_equal;
pub use structure::analysis_models::{AnalysisModel, Structure};
pub use structure::eccentricity::{is_eccentric, stated_eccentricity};
pub use structure::entity_kinds::is_structural;
pub use structure::extent::Extent;
pub use structure::item::StructuralItem;
pub use structure::links::Links;
pub use structure::plane::Plane;
pub use structure::supports::is_support;
pub use structure::supports::{Holds, Restraint};
pub use weigh::activity::{Activities, Activity};
pub use weigh::applied_load::{AppliedLoad, AreaLoad, LineLoad, Weighed};
pub use weigh::doubt::Doubt;
pub use weigh::group_totals::WeighedGroup;
pub use weigh::load_values::{has_no_value, loads_of, measures_of};
pub use weigh::location::{Misplacement, carrier_of};
pub use weigh::mass::MemberMass;
pub use weigh::mass::{GRAVITY, Mass};
pub use weigh::reactions::{Balance, Results};
pub use weigh::reasons;
pub use weigh::resultant::Resultant;
pub use weigh::slips::Slip;
pub use weigh::totals::Totals;
pub use weigh::weighing::Weighing;
