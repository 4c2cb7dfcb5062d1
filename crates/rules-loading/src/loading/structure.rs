//! Hierarchies that apply a load twice or without end.

use loadcheck_diagnostics::{Category, Doc, listing, rounded};
use loadcheck_engine::{Check, Context, Rule, ToldApartBy, Traits, Violation};
use loadcheck_loads::{DoubleCount, Group, GroupKind, LoadGraph, Member, called};
use loadcheck_model::Entity;

use super::amounts::its_load_is;
use crate::examples::{action, assign, case, group, records};

pub(super) static CYCLE: Rule = Rule {
    code: "load/cycle",
    traits: Traits::error(Category::Load).told_apart_by(ToldApartBy::LoadCycle),
    doc: Doc {
        summary: "No load group contains itself, at any depth.",
        why: "Its loads would add up without end. A cycle is reported once, on its lowest id.",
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
        Violation::at(closing.place(), message)
            .about(first.entity)
            .label("this closes the cycle")
            .cause(first.entity, called(first.entity))
            .help(
                "remove the assignment that the source model does not have: actions go in groups, groups in \
             cases, cases in combinations",
            ),
    )
}

pub(super) static COUNTED_TWICE: Rule = Rule {
    code: "load/counted-twice",
    traits: Traits::LOAD,
    doc: Doc {
        summary: "No case or combination reaches the same action or case by two paths.",
        why: "Each path applies the load, so it acts with the sum of their factors. It is reported on the lowest \
              group where the paths meet.",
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
                second.place(),
                format!("{outer} reaches {shared} by two paths, so {load} counted twice"),
            )
            .about(group.entity)
            .label(format!("and {}", path(second.entity)))
            .cause(first.place(), path(first.entity))
            .cause(double.shared, shared)
            .concerning(double.others.iter().copied().chain([double.shared]))
            .help(one_path(double)),
        );
    }
}

fn one_path(double: &DoubleCount) -> String {
    let direct = |member: Member| member.stated_factor().or(1.0).filter(|_| member.entity == double.shared);
    let factor = match double.through.map(direct) {
        [Some(first), Some(second)] if double.others.is_empty() => {
            format!("the Factor {}", rounded(first + second))
        }
        _ => "the sum of their factors".to_owned(),
    };
    format!(
        "replace the two paths by one with {factor}, which keeps the load as it is; \
         then hold that factor against the source model"
    )
}
