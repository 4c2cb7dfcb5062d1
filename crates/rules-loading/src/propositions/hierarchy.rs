//! Actions go in groups, groups in cases, and cases in combinations.

use loadcheck_diagnostics::{Doc, Fix, rounded};
use loadcheck_engine::edits::specialise;
use loadcheck_engine::{Check, Context, Logical, Rule, ToldApartBy, Traits, Violation, all, any};
use loadcheck_loads::{Group, GroupKind, LoadGraph, Member, called, map_shared};
use loadcheck_model::{Either, Entity, Keyword, worded};
use loadcheck_schema::{Attr, Item, Ty};

use super::regrouping::{remedy, wrapped_case};
use crate::examples::{action, assign, case, group, records};
use crate::fixes::Unwrapping;

const UNWRAPS: &str =
    "assigns the cases of a wrapper group to the combination, with the product of the factors";

pub(super) const RULES: &[&Rule] =
    &[&GROUP_HOLDS_ACTIONS, &CASE_IS_A_LOAD_CASE, &CASE_HOLDS_LOADS, &COMBINATION_HOLDS_CASES];

static GROUP_HOLDS_ACTIONS: Rule = Rule {
    code: "IfcStructuralLoadGroup.IP1",
    traits: Traits::PROPOSITION.told_apart_by(ToldApartBy::Member).fixable(UNWRAPS),
    doc: Doc {
        summary: "A LOAD_GROUP holds only actions.",
        why: "The standard has three levels: actions go in groups, groups in cases, and cases in combinations. The \
              factor of a case belongs on IfcRelAssignsToGroupByFactor, not on a group around the case.",
        wrong: records![group!(1, "Crane", LOAD_GROUP), case!(2, "Lifting"), assign!(3, "#2" to 1)],
        right: records![group!(1, "Crane", LOAD_GROUP), action!(2), assign!(3, "#2" to 1)],
    },
    check: Check::Whole(group_holds_actions),
};

fn group_holds_actions<'m>(context: &Context<'m>, found: &mut Vec<Violation<'m>>) {
    let (graph, mut unwrapping) = (context.graph(), Unwrapping::new(context));
    let groups = graph.groups.iter().filter(|group| has_type(group.entity, Item::LOAD_GROUP) == Some(true));
    let wrong = memberships(groups).filter(|(_, member)| !member.entity.is_a(Ty::IfcStructuralAction));
    for ((group, _), violation) in wrong_members(graph, wrong, |_| "a LOAD_GROUP may contain only actions") {
        found.push(violation.fix(unwrapping.of_wrapper(group)));
    }
}

static CASE_IS_A_LOAD_CASE: Rule = Rule {
    code: "IfcStructuralLoadGroup.IP2",
    traits: Traits::PROPOSITION.fixable("writes the group as an IfcStructuralLoadCase"),
    doc: Doc {
        summary: "A load group of type LOAD_CASE is an IfcStructuralLoadCase.",
        why: "Since IFC4 the standard gives load cases that entity, and only it can carry self weight. A plain group \
              typed LOAD_CASE is the IFC2X3 form.",
        wrong: records![group!(1, "Snow", LOAD_CASE)],
        right: records![case!(1, "Snow")],
    },
    check: Check::Each(Ty::IfcStructuralLoadGroup, case_is_a_load_case),
};

fn case_is_a_load_case<'m>(group: Entity<'m>, _: &Context<'m>) -> Option<Violation<'m>> {
    (has_type(group, Item::LOAD_CASE)? && !group.is_a(Ty::IfcStructuralLoadCase)).then(|| {
        let message =
            format!("{} is written as a plain load group, not as an IfcStructuralLoadCase", called(group));
        Violation::at(group.get(Attr::PredefinedType), message)
            .label("typed as a load case")
            .cause(group, "but not an IfcStructuralLoadCase")
            .help(worded!(
                "write it as {}{}",
                Keyword(Ty::IfcStructuralLoadCase),
                Either(", with $ as one more value at the end", "")
            ))
            .fix(specialise(group, Ty::IfcStructuralLoadCase, "$").map(Fix::from_iter))
    })
}

static CASE_HOLDS_LOADS: Rule = Rule {
    code: "IfcStructuralLoadGroup.IP3",
    traits: Traits::PROPOSITION.told_apart_by(ToldApartBy::Member),
    doc: Doc {
        summary: "An IfcStructuralLoadCase holds only actions and LOAD_GROUPs.",
        why: "A case is one set of loads that act together. The standard joins cases only in combinations.",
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
    let cases = graph.groups.iter().filter(|group| group.entity.is_a(Ty::IfcStructuralLoadCase));
    let wrong = memberships(cases).filter(|(_, member)| belongs(member.entity) == Some(false));
    let allowed = "a load case may contain only actions and LOAD_GROUPs";
    found.extend(wrong_members(graph, wrong, |_| allowed).map(|(_, violation)| violation));
}

static COMBINATION_HOLDS_CASES: Rule = Rule {
    code: "IfcStructuralLoadGroup.IP4",
    traits: Traits::PROPOSITION.told_apart_by(ToldApartBy::Member).fixable(UNWRAPS),
    doc: Doc {
        summary: "A LOAD_COMBINATION holds only IfcStructuralLoadCase instances.",
        why: "The standard builds a combination from cases and their factors alone, and gives no meaning to any \
              other member.",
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
    let (graph, mut unwrapping) = (context.graph(), Unwrapping::new(context));
    let wrong = memberships(graph.of_kind(GroupKind::Combination))
        .filter(|(_, member)| !member.entity.is_a(Ty::IfcStructuralLoadCase));
    let is_meant_as_case = |member: Member| load_group_kind(member.entity) == Some(GroupKind::Case);
    let allowed = |member: Member| match is_meant_as_case(member) {
        true => "it may contain only cases written as IfcStructuralLoadCase",
        false => "it may contain only load cases",
    };
    for ((_, member), violation) in wrong_members(graph, wrong, allowed) {
        found.push(violation.fix(match is_meant_as_case(member) {
            true => Some(Fix::With(CASE_IS_A_LOAD_CASE.code)),
            false => unwrapping.of_member(member),
        }));
    }
}

type Membership<'a, 'm> = (&'a Group<'m>, Member<'m>);

fn memberships<'a, 'm: 'a>(
    groups: impl Iterator<Item = &'a Group<'m>>,
) -> impl Iterator<Item = Membership<'a, 'm>> {
    groups.flat_map(|group| group.members.iter().map(move |&member| (group, member)))
}

/// Each with its violation. An exporter repeats its mistake in every combination, so they are worded side by side.
fn wrong_members<'a, 'm: 'a>(
    graph: &LoadGraph<'m>,
    wrong: impl Iterator<Item = Membership<'a, 'm>>,
    allowed: impl Fn(Member) -> &'static str + Sync,
) -> impl Iterator<Item = (Membership<'a, 'm>, Violation<'m>)> {
    let wrong = Vec::from_iter(wrong);
    let worded =
        map_shared(&wrong, || (), |(), &(group, member)| wrong_member(graph, group, member, allowed(member)));
    wrong.into_iter().zip(worded)
}

fn has_type(group: Entity, item: Item) -> Logical {
    group.maybe(Attr::PredefinedType).is(item)
}

fn load_group_kind(entity: Entity) -> Option<GroupKind> {
    entity.is_a(Ty::IfcStructuralLoadGroup).then(|| GroupKind::of(entity))
}

/// Points at the member in the relationship, at the group there, and at the records of both.
fn wrong_member<'m>(
    graph: &LoadGraph<'m>,
    group: &Group<'m>,
    member: Member<'m>,
    allowed: &str,
) -> Violation<'m> {
    let name = |entity: Entity| {
        let wrapped = graph.number(entity).and_then(|number| wrapped_case(graph, &graph.groups[number]));
        match wrapped.filter(|_| entity != group.entity && entity.name().is_none()) {
            Some((case, factor)) => format!("{} ({} × {})", called(entity), rounded(factor), called(case)),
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
    Violation::at(member.place(), format!("{outer} contains {inner}; {allowed}"))
        .about(group.entity)
        .label(what)
        .cause(member.assignment().get(Attr::RelatingGroup), format!("the {noun}"))
        .cause(group.entity, called(group.entity))
        .cause(member.entity, called(member.entity))
        .help(remedy(graph, group, member))
}
