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
mod overview;
mod wording;

pub use assignments::{Member, holders, members, members_are_known};
pub use census::Census;
pub use contents::Contents;
pub use double_counts::DoubleCount;
pub use graph::{Group, GroupKind, LoadGraph};
pub use overview::{CaseFactor, Child, CombinationRow, GroupSummary, ModelSummary, Overview};
pub use wording::{counted, rounded};
