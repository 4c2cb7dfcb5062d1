//! The loading of a model: its hierarchy and factors, its resultants, and its path to the ground.
//!
//! [`LoadGraph`] and [`Weighing`] are what the checks ask. [`Overview`] is the same as plain data, for reports.
//! Nothing here recurses or enumerates paths, so any depth, width or cycle is safe.

mod activity;
mod assignments;
mod census;
mod contents;
mod distribution;
mod double_counts;
mod factors;
mod gap;
mod graph;
mod group;
mod joints;
mod losses;
mod mass;
mod materials;
mod naming;
mod overview;
mod paths;
mod quadrature;
mod readability;
mod resultant;
mod results;
mod seat;
mod sharing;
mod spread;
mod stated;
mod structural;
mod structure;
mod summary;
mod supports;
mod totals;
mod users;
mod values;
mod varying;
mod weighing;

pub use activity::{Activities, Activity};
pub use assignments::{Member, all_within, holders, members};
pub use census::{Census, Coverage};
pub use contents::Contents;
pub use factors::{CaseFactor, Factors, actions_in};
pub use gap::Gap;
pub use graph::LoadGraph;
pub use group::{Group, GroupKind};
pub use joints::loose_parts;
pub use mass::{GRAVITY, Mass};
pub use materials::Density;
pub use naming::called;
pub use overview::Overview;
pub use paths::DoubleCount;
pub use resultant::Resultant;
pub use results::{Balance, Results};
pub use seat::{Misplacement, carrier_of, is_eccentric};
pub use sharing::map_shared;
pub use spread::{AreaLoad, LineLoad, Spread, Weighed};
pub use stated::Stated;
pub use structural::is_structural;
pub use structure::{AnalysisModel, StructuralItem, Structure};
pub use summary::{ActionSummary, Child, GroupSummary, ModelSummary, ResultSummary};
pub use supports::is_support;
pub use totals::Totals;
pub use values::{Extent, loads_of, measures_of};
pub use weighing::{WeighedGroup, Weighing};
