//! This tool's own checks of the loading: whether what the file says would be analysed as intended.

mod actions;
mod reach;
mod self_weight;
mod structure;

use loadcheck_loads::{Group, LoadGraph};

use crate::rule::Rule;
use crate::wording::counted;

pub(crate) const RULES: &[&Rule] = &[
    &structure::CYCLE,
    &structure::COUNTED_TWICE,
    &structure::EMPTY,
    &structure::ZERO_FACTOR,
    &reach::NOT_LOADED,
    &reach::NOT_TOP_LEVEL,
    &reach::UNREACHED,
    &actions::UNGROUPED,
    &actions::UNATTACHED,
    &actions::WRONG_GROUP,
    &actions::SUSPECT_VALUE,
    &self_weight::TWICE,
    &self_weight::UPWARD,
];

/// `12 actions`, or just `actions` where some lie on several paths.
fn actions_of(graph: &LoadGraph, group: &Group) -> String {
    graph.distinct_actions(group).map_or_else(|| "actions".to_owned(), |count| counted(count, "action"))
}

/// `its 12 actions and its self weight are`
fn its_load_is(graph: &LoadGraph, group: &Group) -> String {
    let contents = graph.contents(group);
    match (contents.has_actions(), contents.has_self_weight) {
        (true, true) => format!("its {} and its self weight are", actions_of(graph, group)),
        (true, false) if graph.distinct_actions(group) == Some(1) => "its 1 action is".into(),
        (true, false) => format!("its {} are", actions_of(graph, group)),
        (false, true) => "its self weight is".into(),
        (false, false) => "it is".into(),
    }
}
