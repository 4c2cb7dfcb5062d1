//! Which loads are in which case and combination, and with what factor?

pub(crate) mod assignments;
pub(crate) mod census;
pub(crate) mod contents;
pub(crate) mod double_count;
pub(crate) mod double_count_search;
pub(crate) mod factors;
pub(crate) mod group;
pub(crate) mod levels;
pub(crate) mod load_graph;
pub(crate) mod omission;
pub(crate) mod read_whole;
pub(crate) mod unread_records;
