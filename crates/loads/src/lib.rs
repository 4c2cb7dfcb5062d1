//! The load graph: analysis models, combinations, cases, groups, actions and factors.
//!
//! [`LoadGraph`] is what the checks walk. [`Overview`] is the same loading as plain data, for reports.
//! Nothing here recurses or enumerates paths, so any depth, width or cycle is safe.

mod assignments;
mod census;
mod contents;
mod double_counts;
mod factors;
mod graph;
mod group;
mod naming;
mod overview;
mod paths;
mod structural;

pub use assignments::{Member, holders, members, members_are_known};
pub use census::Census;
pub use contents::Contents;
pub use graph::LoadGraph;
pub use group::{Group, GroupKind};
pub use naming::called;
pub use overview::{CaseFactor, Child, CombinationRow, GroupSummary, ModelSummary, Overview};
pub use paths::DoubleCount;
pub use structural::is_structural;
