//! The load graph: analysis models, combinations, cases, groups, actions and factors.
//!
//! [`LoadGraph`] is what the checks walk. [`Overview`] is the same loading as plain data, for reports.
//! Nothing here recurses or enumerates paths, so any depth, width or cycle is safe.

mod assignments;
mod census;
mod contents;
mod double_counts;
mod factors;
mod gap;
mod graph;
mod group;
mod losses;
mod naming;
mod overview;
mod paths;
mod readability;
mod stated;
mod structural;
mod summary;

pub use assignments::{Member, all_within, holders, members};
pub use census::{Census, Coverage};
pub use contents::Contents;
pub use factors::{CaseFactor, Factors};
pub use gap::Gap;
pub use graph::LoadGraph;
pub use group::{Group, GroupKind};
pub use naming::called;
pub use overview::Overview;
pub use paths::DoubleCount;
pub use stated::Stated;
pub use structural::is_structural;
pub use summary::{Child, GroupSummary, ModelSummary};
