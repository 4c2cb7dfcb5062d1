//! Actions go in groups, groups in cases, and cases in combinations.

use loadcheck_diagnostics::{Doc, rounded};
use loadcheck_engine::{Check, Context, Logical, Rule, ToldApartBy, Traits, Violation, all, any};
use loadcheck_loads::{Group, GroupKind, LoadGraph, Member, called};
use loadcheck_model::Entity;
use loadcheck_schema::{Attr, Item, Ty};

use crate::examples::{action, assign, case, group, records};

pub(super) const RULES: &[&Rule] =
    &[&GROUP_HOLDS_ACTIONS, &CASE_IS_A_LOAD_CASE, &CASE_HOLDS_LOADS, &COMBINATION_HOLDS_CASES];

static GROUP_HOLDS_ACTIONS: Rule = Rule {
    code: "IfcStructuralLoadGroup.IP1",
    traits: Traits::PROPOSITION.told_apart_by(ToldApartBy::Member),
    doc: Doc {
        summary: "A LOAD_GROUP holds only actions.",
        why: "Analysis programs read a group's members as loads and skip the rest, so whatever else it holds is lost \
              on import. RFEM wraps each case in a group to carry its factor; that belongs on IfcRelAssignsToGroupByFactor.",
        wrong: records![group!(1, "Crane", LOAD_GROUP), case!(2, "Lifting"), assign!(3, "#2" to 1)],
        right: records![group!(1, "Crane", LOAD_GROUP), action!(2), assign!(3, "#2" to 1)],
    },
    check: Check::Whole(group_holds_actions),
};

fn group_holds_actions<'m>(context: &Context<'m>, found: &mut Vec<Violation<'m>>) {
    let graph = context.graph();
    for group in graph.groups.iter().filter(|group| has_type(group.entity, Item::LOAD_GROUP) == Some(true)) {
        for &member in group.members.iter().filter(|member| !member.entity.is_a(Ty::IfcStructuralAction)) {
            let (inner, outer) = (called(member.entity), called(group.entity));
            let help = wrapper_remedy(graph, group).unwrap_or_else(|| match load_group_kind(member.entity) {
                Some(GroupKind::Group) => {
                    format!("assign the actions of {inner} to {outer}, or put both groups in the case")
                }
                Some(_) => {
                    format!("take {inner} out of {outer}: groups go in cases, and cases in combinations")
                }
                None => misplaced(member.entity),
            });
            found
                .push(wrong_member(graph, group, member, "a LOAD_GROUP may contain only actions").help(help));
        }
    }
}

static CASE_IS_A_LOAD_CASE: Rule = Rule {
    code: "IfcStructuralLoadGroup.IP2",
    traits: Traits::PROPOSITION,
    doc: Doc {
        summary: "A load group of type LOAD_CASE is an IfcStructuralLoadCase.",
        why: "Since IFC4, programs look for load cases by that entity, and only it can carry self weight. \
              A plain group typed LOAD_CASE is the IFC2X3 form.",
        wrong: records![group!(1, "Snow", LOAD_CASE)],
        right: records![case!(1, "Snow")],
    },
    check: Check::Each(Ty::IfcStructuralLoadGroup, case_is_a_load_case),
};

fn case_is_a_load_case<'m>(group: Entity<'m>, _: &Context<'m>) -> Option<Violation<'m>> {
    (has_type(group, Item::LOAD_CASE)? && !group.is_a(Ty::IfcStructuralLoadCase)).then(|| {
        let message = format!(
            "{} is written as a plain load group, so programs may not find it as a case",
            called(group)
        );
        Violation::at(group.get(Attr::PredefinedType), message)
            .label("typed as a load case")
            .cause(group, "but not an IfcStructuralLoadCase")
            .help("write it as IFCSTRUCTURALLOADCASE, with one more value at the end: its self weight, or $")
    })
}

static CASE_HOLDS_LOADS: Rule = Rule {
    code: "IfcStructuralLoadGroup.IP3",
    traits: Traits::PROPOSITION.told_apart_by(ToldApartBy::Member),
    doc: Doc {
        summary: "An IfcStructuralLoadCase holds only actions and LOAD_GROUPs.",
        why: "A case is one set of loads that act together. Programs skip a case inside a case, so its loads are lost.",
        wrong: records![case!(1, "Live"), case!(2, "Crane"), assign!(3, "#2" to 1)],
        right: records![case!(1, "Live"), group!(2, "Crane", LOAD_GROUP), assign!(3, "#2" to 1)],
    },
    check: Check::Whole(case_holds_loads),
};

fn case_holds_loads<'m>(context: &Context<'m>, found: &mut Vec<Violation<'m>>) {
    let belongs = |entity: Entity| {
        let is_load_group =
            all([Some(entity.is_a(Ty::IfcStructuralLoadGroup)), has_type(entity, Item::LOAD_GROUP)]);
        any([Some(entity.is_a(Ty::IfcStructuralAction)), is_load_group])
    };
    let graph = context.graph();
    for case in graph.groups.iter().filter(|group| group.entity.is_a(Ty::IfcStructuralLoadCase)) {
        for &member in case.members.iter().filter(|member| belongs(member.entity) == Some(false)) {
            let inner = called(member.entity);
            let help = match load_group_kind(member.entity) {
                Some(GroupKind::Group) => format!("give {inner} the PredefinedType LOAD_GROUP"),
                Some(GroupKind::Case) => {
                    format!("make {inner} a LOAD_GROUP, or join the two cases in a combination")
                }
                Some(GroupKind::Combination) => {
                    format!("turn the assignment round: {inner} should hold the case")
                }
                None => misplaced(member.entity),
            };
            found.push(
                wrong_member(graph, case, member, "a load case may contain only actions and LOAD_GROUPs")
                    .help(help),
            );
        }
    }
}

static COMBINATION_HOLDS_CASES: Rule = Rule {
    code: "IfcStructuralLoadGroup.IP4",
    traits: Traits::PROPOSITION.told_apart_by(ToldApartBy::Member),
    doc: Doc {
        summary: "A LOAD_COMBINATION holds only IfcStructuralLoadCase instances.",
        why: "Programs build a combination from its cases and their factors and skip any other member, so the \
              combination is analysed with less load than it should have.",
        wrong: records![
            group!(1, "ULS", LOAD_COMBINATION),
            group!(2, "Finishes", LOAD_GROUP),
            assign!(3, "#2" to 1)
        ],
        right: records![group!(1, "ULS", LOAD_COMBINATION), case!(2, "Finishes"), assign!(3, "#2" to 1)],
    },
    check: Check::Whole(combination_holds_cases),
};

fn combination_holds_cases<'m>(context: &Context<'m>, found: &mut Vec<Violation<'m>>) {
    let graph = context.graph();
    for combination in graph.of_kind(GroupKind::Combination) {
        for &member in
            combination.members.iter().filter(|member| !member.entity.is_a(Ty::IfcStructuralLoadCase))
        {
            let inner = called(member.entity);
            let wrapper =
                graph.number(member.entity).and_then(|number| wrapper_remedy(graph, &graph.groups[number]));
            let kind = load_group_kind(member.entity);
            let help = wrapper.unwrap_or_else(|| match kind {
                Some(GroupKind::Case) => format!("write {inner} as an IfcStructuralLoadCase"),
                Some(GroupKind::Combination) => {
                    format!("assign the cases of {inner} directly, with their factors multiplied")
                }
                None if !member.entity.is_a(Ty::IfcStructuralAction) => misplaced(member.entity),
                _ => format!(
                    "put {inner} in an IfcStructuralLoadCase, and assign that case to the combination"
                ),
            });
            let allowed = if kind == Some(GroupKind::Case) {
                "it may contain only cases written as IfcStructuralLoadCase"
            } else {
                "it may contain only load cases"
            };
            found.push(wrong_member(graph, combination, member, allowed).help(help));
        }
    }
}

fn has_type(group: Entity, item: Item) -> Logical {
    group.maybe(Attr::PredefinedType).is(item)
}

fn load_group_kind(entity: Entity) -> Option<GroupKind> {
    entity.is_a(Ty::IfcStructuralLoadGroup).then(|| GroupKind::of(entity))
}

/// Points at the member in the relationship, at the group there, and at the records of both.
fn wrong_member<'m>(
    graph: &LoadGraph,
    group: &Group<'m>,
    member: Member<'m>,
    allowed: &str,
) -> Violation<'m> {
    let name = |entity: Entity| {
        let wrapped = graph.number(entity).and_then(|number| wrapped_case(graph, &graph.groups[number]));
        match wrapped.filter(|_| entity != group.entity && entity.name().is_none()) {
            Some((case, factor)) => format!("{} ({factor} × {})", called(entity), called(case)),
            None => called(entity),
        }
    };
    let (outer, inner) = (name(group.entity), name(member.entity));
    let what = match member
        .entity
        .maybe(Attr::PredefinedType)
        .item()
        .filter(|_| load_group_kind(member.entity).is_some())
    {
        Some(item) => format!("a group of type {item}"),
        None => format!("an {}", member.entity.ty()),
    };
    let noun = group.kind.noun();
    Violation::at(member.place, format!("{outer} contains {inner}; {allowed}"))
        .about(group.entity)
        .label(what)
        .cause(member.assignment().get(Attr::RelatingGroup), format!("the {noun}"))
        .cause(group.entity, called(group.entity))
        .cause(member.entity, called(member.entity))
}

/// The case and the factor, if the group exists only to put its Coefficient on one case.
fn wrapped_case<'m>(graph: &LoadGraph<'m>, group: &Group<'m>) -> Option<(Entity<'m>, f64)> {
    let [only] = group.members[..] else { return None };
    let is_in_combination =
        group.parents().next().is_some_and(|parent| graph.groups[parent].kind == GroupKind::Combination);
    let wraps = group.kind == GroupKind::Group
        && is_in_combination
        && load_group_kind(only.entity)? == GroupKind::Case;
    wraps.then_some((only.entity, rounded(group.entity.get(Attr::Coefficient).number()?)))
}

fn wrapper_remedy<'m>(graph: &LoadGraph<'m>, group: &Group<'m>) -> Option<String> {
    let (case, factor) = wrapped_case(graph, group)?;
    Some(format!(
        "{} only carries the factor {factor}, as RFEM exports it; remove that group, and assign {} to the combination \
         with an IfcRelAssignsToGroupByFactor of {factor}",
        called(group.entity),
        called(case),
    ))
}

/// The help for a member that is no load at all.
fn misplaced(entity: Entity) -> String {
    let name = called(entity);
    if entity.is_a(Ty::IfcStructuralReaction) {
        format!("assign {name} to an IfcStructuralResultGroup instead")
    } else if entity.is_a(Ty::IfcStructuralItem) {
        format!("assign {name} to the analysis model, and group only the actions on it")
    } else {
        format!("take {name} out of this assignment")
    }
}
