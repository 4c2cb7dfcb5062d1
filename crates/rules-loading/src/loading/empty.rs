//! Cases and combinations that have no load.

use loadcheck_diagnostics::Doc;
use loadcheck_engine::{Check, Context, Rule, Traits, Violation};
use loadcheck_loads::{Group, GroupKind, LoadGraph, called, has_no_value};

use crate::examples::{action, assign, case, group, records};

pub(super) static EMPTY: Rule = Rule {
    code: "load/empty",
    traits: Traits::LOAD,
    doc: Doc {
        summary: "A combination has members, and each case that a combination uses has an action or self weight. \
                  The actions and the self weight of a case do not all come to nothing.",
        why: "The combination is analysed without that load and looks safe. An unused case looks the same as one \
              whose loads were lost, so both are reported; a baseline accepts the first and still catches the \
              second.",
        wrong: records![group!(1, "ULS", LOAD_COMBINATION), case!(2, "Live"), assign!(3, "#2" to 1)],
        right: records![
            group!(1, "ULS", LOAD_COMBINATION),
            case!(2, "Live"),
            assign!(3, "#2" to 1),
            action!(4),
            assign!(5, "#4" to 2)
        ],
    },
    check: Check::Whole(empty),
};

fn empty<'m>(context: &Context<'m>, found: &mut Vec<Violation<'m>>) {
    let graph = context.graph();
    let combined = graph.lies_under(|group| group.kind == GroupKind::Combination);
    let has_value = with_any_value(context);
    for (number, group) in graph.groups.iter().enumerate() {
        let contents = graph.contents(group);
        if group.kind == GroupKind::Combination && group.members.is_empty() && group.gap.is_none() {
            let message =
                format!("{} has no members, so it is analysed with no load at all", called(group.entity));
            found.push(Violation::on(group.entity, message).help(
                "assign its load cases to it with the factors that the source model gives them, or remove it if \
             it is unused",
            ));
        } else if group.kind == GroupKind::Case
            && combined.contains(&number)
            && !contents.carries_load()
            && !contents.is_partial()
        {
            found.push(empty_case(graph, group));
        } else if group.kind == GroupKind::Case && contents.carries_load() && !has_value[number] {
            found.push(valueless_case(graph, group));
        }
    }
}

fn empty_case<'m>(graph: &LoadGraph<'m>, case: &Group<'m>) -> Violation<'m> {
    let users = case
        .parents()
        .map(|parent| &graph.groups[parent])
        .filter(|parent| parent.kind == GroupKind::Combination);
    let lacking = match users.collect::<Vec<_>>()[..] {
        [] => "the combinations that use it are".to_owned(),
        [only] => format!("{} is", called(only.entity)),
        ref several => format!("the {} combinations that use it are", several.len()),
    };
    let message =
        format!("{} has no action and no self weight, so {lacking} analysed without it", called(case.entity));
    Violation::on(case.entity, message).help(
        "restore its loads from the source model, also any that are generated there (seismic, wind, self \
             weight in IFC2X3); only if it has none, take it out of the combinations",
    )
}

/// For each group, whether anything in it comes to a load, or may.
fn with_any_value(context: &Context) -> Vec<bool> {
    let graph = context.graph();
    let mut found = vec![true; graph.groups.len()];
    if !graph.has_load() {
        return found;
    }
    let weighing = context.weighing();
    for &number in graph.levels.iter().flatten() {
        let (group, weight) = (&graph.groups[number], weighing.groups[number].own_weight);
        // A subnormal coefficient has a finding of its own.
        let is_suspect = group.self_weight().is_some_and(|it| it.iter().any(|part| part.is_subnormal()));
        found[number] = group.gap.is_some()
            || weight.size > 0.0
            || !weight.has_all_weight
            || is_suspect
            || group.children().any(|(child, _)| found[child])
            || group.actions().any(|action| !has_no_value(action.entity));
    }
    found
}

fn valueless_case<'m>(graph: &LoadGraph<'m>, case: &Group<'m>) -> Violation<'m> {
    let contents = graph.contents(case);
    let (cause, lost) = match (contents.has_actions(), contents.has_self_weight) {
        (true, true) => ("its actions all come to 0, and its members have no mass", "loads and densities"),
        (true, false) => ("its actions all come to 0", "loads"),
        (false, _) => ("its self weight acts on members that have no mass", "densities"),
    };
    Violation::on(case.entity, format!("{} puts no load on the structure: {cause}", called(case.entity)))
        .help(format!("restore the {lost} that the source model has; --loads shows what each comes to"))
}
