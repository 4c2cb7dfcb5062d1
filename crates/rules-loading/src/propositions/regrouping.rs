//! How to put a wrong member right, so that every case and combination keeps its load.

use loadcheck_diagnostics::rounded;
use loadcheck_loads::{Group, GroupKind, LoadGraph, Member, called};
use loadcheck_model::{Either, Entity, Keyword, Wording, worded};
use loadcheck_schema::Ty;

/// The case and its factor, if the group exists only to put a factor on one case in combinations.
pub(super) fn wrapped_case<'m>(graph: &LoadGraph<'m>, group: &Group<'m>) -> Option<(Entity<'m>, f64)> {
    let [only] = group.members[..] else { return None };
    let is_in_combination =
        group.parents().next().is_some_and(|parent| graph.groups[parent].kind == GroupKind::Combination);
    let wraps = group.kind == GroupKind::Group
        && is_in_combination
        && graph.groups[graph.number(only.entity)?].kind == GroupKind::Case;
    wraps.then_some((only.entity, group.coefficient().or(1.0)? * factor(only)?))
}

fn factor(member: Member) -> Option<f64> {
    member.stated_factor().or(1.0)
}

/// `the Factor 0.9 (1.5 × 0.6)`
fn product(first: Option<f64>, second: Option<f64>) -> String {
    match first.zip(second) {
        Some((first, second)) if first != 1.0 && second != 1.0 => {
            format!("the Factor {} ({} × {})", rounded(first * second), rounded(first), rounded(second))
        }
        Some((first, second)) => format!("the Factor {}", rounded(first * second)),
        None => "the product of the factors on the way".to_owned(),
    }
}

pub(super) fn remedy<'m>(graph: &LoadGraph<'m>, outer: &Group<'m>, member: Member<'m>) -> String {
    let (name, holder) = (called(member.entity), called(outer.entity));
    let inner = graph.number(member.entity).map(|number| &graph.groups[number]);
    let wrapped = |group| wrapped_case(graph, group);
    let dissolve = |inner: &Group| {
        format!(
            "assign the members of {name} to {holder} in its place, each with its own factor times {}; \
             remove {name} if nothing else holds it",
            product(factor(member), inner.coefficient().or(1.0))
        )
    };
    let in_new_case = || {
        format!(
            "put {name} in a new IfcStructuralLoadCase without self weight, and assign that case to the \
             combination in its place, with {}",
            product(factor(member), Some(1.0))
        )
    };
    match (outer.kind, inner) {
        (GroupKind::Combination, None) if member.entity.is_a(Ty::IfcStructuralAction) => in_new_case(),
        (_, None) => misplaced(member.entity),
        (GroupKind::Combination, Some(inner)) => match (inner.kind, wrapped(inner)) {
            (GroupKind::Case, _) => worded!(
                "write {name} as {}{}",
                Keyword(Ty::IfcStructuralLoadCase),
                Either(", with $ as one more value at the end", "")
            )
            .in_syntax(member.entity.syntax())
            .into_owned(),
            (_, Some((case, own))) => unwrap(inner, case, outer, product(factor(member), Some(own))),
            (GroupKind::Group, _) if !graph.contents(inner).has_case => in_new_case(),
            _ => dissolve(inner),
        },
        (_, Some(inner)) if inner.kind == GroupKind::Case => {
            match (wrapped(outer), graph.only_assignment(outer)) {
                (Some((case, own)), Some((combination, above))) => {
                    unwrap(outer, case, combination, product(factor(above), Some(own)))
                }
                _ => format!(
                    "take {name} out of {holder}, and assign it to each combination that reaches {holder}, with the \
                 factor of the way there times {}",
                    product(outer.coefficient().or(1.0), factor(member))
                ),
            }
        }
        (GroupKind::Case, Some(inner)) if inner.kind == GroupKind::Group => {
            format!("give {name} the PredefinedType LOAD_GROUP")
        }
        (_, Some(inner)) => dissolve(inner),
    }
}

fn unwrap(wrapper: &Group, case: Entity, combination: &Group, factor: String) -> String {
    let (wrapper, case, combination) = (called(wrapper.entity), called(case), called(combination.entity));
    format!(
        "assign {case} to {combination} in place of {wrapper}, by an IfcRelAssignsToGroupByFactor with {factor}; \
         remove {wrapper} if nothing else holds it"
    )
}

/// The help for a member that is no load at all.
fn misplaced(entity: Entity) -> String {
    let name = called(entity);
    if entity.is_a(Ty::IfcStructuralReaction) {
        format!("take {name} out of this assignment; it belongs in an IfcStructuralResultGroup")
    } else if entity.is_a(Ty::IfcStructuralItem) {
        format!("take {name} out of this assignment; it belongs in the analysis model")
    } else {
        format!("take {name} out of this assignment")
    }
}
