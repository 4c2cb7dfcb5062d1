//! Hierarchies that apply a load never, twice or without end.

use loadcheck_diagnostics::{Category, Doc, listing};
use loadcheck_engine::{Check, Context, Rule, ToldApartBy, Traits, Violation};
use loadcheck_loads::{Group, GroupKind, LoadGraph, called, members_are_known};
use loadcheck_model::Entity;
use loadcheck_schema::{Attr, Item, Ty};

use super::amounts::{actions_of, its_load_is};
use crate::examples::{action, assign, case, group, records};

pub(super) static CYCLE: Rule = Rule {
    code: "load/cycle",
    traits: Traits::error(Category::Load).told_apart_by(ToldApartBy::LoadCycle),
    doc: Doc {
        summary: "No load group contains itself, at any depth.",
        why: "Its loads would add up without end, and a program that follows the hierarchy may hang. \
              A cycle is reported once, on its lowest id.",
        wrong: records![
            case!(1, "Live"),
            group!(2, "Crane", LOAD_GROUP),
            assign!(3, "#2" to 1),
            assign!(4, "#1" to 2)
        ],
        right: records![case!(1, "Live"), group!(2, "Crane", LOAD_GROUP), assign!(3, "#2" to 1)],
    },
    check: Check::Whole(|context, found| {
        let graph = context.graph();
        found.extend(
            (0..graph.levels.len())
                .filter(|&level| graph.is_cycle(level))
                .filter_map(|level| cycle(graph, level)),
        );
    }),
};

fn cycle<'m>(graph: &LoadGraph<'m>, level: usize) -> Option<Violation<'m>> {
    let mut ring: Vec<&Group> = graph.levels[level].iter().map(|&number| &graph.groups[number]).collect();
    ring.sort_by_key(|group| group.entity.id());
    let (first, others) = ring.split_first()?;
    let (_, closing) =
        ring.iter().flat_map(|group| group.children()).find(|(_, member)| member.entity == first.entity)?;
    let through = match others {
        [] => String::new(),
        _ => format!(" through {}", listing(others.iter().map(|group| called(group.entity)), "and")),
    };
    let message =
        format!("{} contains itself{through}, so its loads add up without end", called(first.entity));
    Some(
        Violation::at(closing.place, message)
            .about(first.entity)
            .label("this closes the cycle")
            .cause(first.entity, called(first.entity))
            .help("remove the assignment that points back up: actions go in groups, groups in cases, cases in combinations"),
    )
}

pub(super) static COUNTED_TWICE: Rule = Rule {
    code: "load/counted-twice",
    traits: Traits::LOAD,
    doc: Doc {
        summary: "No case or combination reaches the same action or case by two paths.",
        why: "Some programs then apply the load twice and some once. It is reported on the lowest group where the paths meet.",
        wrong: records![
            case!(1, "Live"),
            group!(2, "Crane", LOAD_GROUP),
            action!(3),
            assign!(4, "#2,#3" to 1),
            assign!(5, "#3" to 2)
        ],
        right: records![
            case!(1, "Live"),
            group!(2, "Crane", LOAD_GROUP),
            action!(3),
            assign!(4, "#2" to 1),
            assign!(5, "#3" to 2)
        ],
    },
    check: Check::Whole(counted_twice),
};

fn counted_twice<'m>(context: &Context<'m>, found: &mut Vec<Violation<'m>>) {
    let graph = context.graph();
    let applied = graph.lies_under(|group| group.kind != GroupKind::Group);
    for double in graph.double_counts() {
        let group = &graph.groups[double.group];
        if group.kind == GroupKind::Group && !applied.contains(&double.group) {
            continue;
        }
        let load = graph
            .number(double.shared)
            .map_or("it is".into(), |shared| its_load_is(graph, &graph.groups[shared]));
        let (outer, shared) = (called(group.entity), called(double.shared));
        let path = |first: Entity| {
            if first == double.shared {
                format!("directly to {shared}")
            } else {
                format!("through {}", called(first))
            }
        };
        let [first, second] = double.through;
        found.push(
            Violation::at(
                second.place,
                format!("{outer} reaches {shared} by two paths, so {load} counted twice"),
            )
            .about(group.entity)
            .label(format!("and {}", path(second.entity)))
            .cause(first.place, path(first.entity))
            .cause(double.shared, shared)
            .help("remove one of the two assignments; if the sum is meant, state it as one factor"),
        );
    }
}

pub(super) static EMPTY: Rule = Rule {
    code: "load/empty",
    traits: Traits::LOAD,
    doc: Doc {
        summary: "A combination has members, and each case that a combination uses has an action or self weight.",
        why: "The combination is analysed without that load and looks safe. Loads that a program generates itself, \
              such as seismic ones, are often missing from its export. The empty live load pattern that ETABS adds \
              to every model is not reported.",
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
    for (number, group) in graph.groups.iter().enumerate() {
        let contents = graph.contents(group);
        if group.kind == GroupKind::Combination && group.members.is_empty() && members_are_known(group.entity)
        {
            let message =
                format!("{} has no members, so it is analysed with no load at all", called(group.entity));
            found.push(Violation::on(group.entity, message).help(
                "assign its load cases to it with their factors; factors kept in property sets are not read by other programs",
            ));
        } else if group.kind == GroupKind::Case
            && combined.contains(&number)
            && !contents.carries_load()
            && !contents.is_partial
            && !is_unused_live_pattern(group)
        {
            found.push(empty_case(graph, group));
        }
    }
}

/// ETABS puts a live load pattern into every model and into the design combinations that it generates,
/// whether or not it is used. It exports that as a case that holds an empty group and states no weight.
fn is_unused_live_pattern(case: &Group) -> bool {
    case.entity.get(Attr::ActionSource).item() == Some(Item::LIVE_LOAD_Q)
        && !case.members.is_empty()
        && case.self_weight_coefficients().is_some()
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
        "assign its actions to it, or take it out of the combinations; loads that the exporter generates itself \
         (seismic, wind, self weight in IFC2X3) have to be entered again after import",
    )
}

pub(super) static ZERO_FACTOR: Rule = Rule {
    code: "load/zero-factor",
    traits: Traits::LOAD,
    doc: Doc {
        summary: "No Coefficient or Factor of 0 switches actions off.",
        why: "A program that honours it analyses none of those actions. Some exporters, AxisVM among them, write 0 \
              where they mean no coefficient.",
        wrong: records![group!(1, "Crane", LOAD_GROUP, "0."), action!(2), assign!(3, "#2" to 1)],
        right: records![group!(1, "Crane", LOAD_GROUP), action!(2), assign!(3, "#2" to 1)],
    },
    check: Check::Whole(zero_factor),
};

fn zero_factor<'m>(context: &Context<'m>, found: &mut Vec<Violation<'m>>) {
    let graph = context.graph();
    let has_actions = |entity: Entity| match graph.number(entity) {
        Some(number) => graph.contents(&graph.groups[number]).has_actions(),
        None => entity.is_a(Ty::IfcStructuralAction),
    };
    for group in graph.groups.iter().filter(|group| graph.contents(group).has_actions()) {
        let coefficient = group.entity.get(Attr::Coefficient);
        if coefficient.number() == Some(0.0) {
            let (name, actions) = (called(group.entity), actions_of(graph, group));
            found.push(
                Violation::at(
                    coefficient,
                    format!("{name} has the Coefficient 0, which switches off its {actions}"),
                )
                .help("write 1. or $ if they should act; AxisVM writes 0 where it means no coefficient"),
            );
        }
        for assignment in group.entity.inverse(Attr::IsGroupedBy).iter() {
            let factor = assignment.maybe(Attr::Factor);
            let mut loaded = assignment
                .get(Attr::RelatedObjects)
                .entities()
                .filter(|&member| has_actions(member))
                .peekable();
            if factor.number() == Some(0.0) && loaded.peek().is_some() {
                let (name, members) = (called(group.entity), listing(loaded.map(called), "and"));
                found.push(
                    Violation::at(
                        factor,
                        format!("{name} takes {members} with the Factor 0, which switches those actions off"),
                    )
                    .about(group.entity)
                    .cause(group.entity, name)
                    .help("write the factor that is meant, or remove the assignment"),
                );
            }
        }
    }
}
