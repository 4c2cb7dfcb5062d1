//! How much load a message speaks of.

use loadcheck_diagnostics::counted;
use loadcheck_loads::{Group, LoadGraph};

/// `12 actions`, or just `actions` where some lie on several paths.
pub(super) fn actions_of(graph: &LoadGraph, group: &Group) -> String {
    graph.distinct_actions(group).map_or_else(|| "actions".to_owned(), |count| counted(count, "action"))
}

/// `its 12 actions and its self weight are`
pub(super) fn its_load_is(graph: &LoadGraph, group: &Group) -> String {
    let contents = graph.contents(group);
    match (contents.has_actions(), contents.has_self_weight) {
        (true, true) => format!("its {} and its self weight are", actions_of(graph, group)),
        (true, false) if graph.distinct_actions(group) == Some(1) => "its 1 action is".into(),
        (true, false) => format!("its {} are", actions_of(graph, group)),
        (false, true) => "its self weight is".into(),
        (false, false) => "it is".into(),
    }
}
