//! Factors and loads whose values cannot be meant.

use std::cmp::Ordering;

use loadcheck_diagnostics::{Doc, listing};
use loadcheck_engine::edits::replace;
use loadcheck_engine::{Check, Context, Rule, Traits, Violation};
use loadcheck_loads::{Stated, called};
use loadcheck_model::{Either, Entity, OR_UNSET, Value, worded};
use loadcheck_schema::{Attr, Release, Ty};

use super::amounts::actions_of;
use crate::examples::{action, assign, group, records};

pub(super) static ZERO_FACTOR: Rule = Rule {
    code: "load/zero-factor",
    traits: Traits::LOAD,
    doc: Doc {
        summary: "No Coefficient or Factor of 0 switches actions or self weight off.",
        why: "By the standard the load is then multiplied by 0, whatever the exporter meant by it.",
        wrong: records![group!(1, "Crane", LOAD_GROUP, "0."), action!(2), assign!(3, "#2" to 1)],
        right: records![group!(1, "Crane", LOAD_GROUP), action!(2), assign!(3, "#2" to 1)],
    },
    check: Check::Whole(zero_factor),
};

fn zero_factor<'m>(context: &Context<'m>, found: &mut Vec<Violation<'m>>) {
    let graph = context.graph();
    let carries_load = |entity: Entity| match graph.number(entity) {
        Some(number) => graph.contents(&graph.groups[number]).carries_load(),
        None => entity.is_a(Ty::IfcStructuralAction),
    };
    for group in &graph.groups {
        // A case's own Coefficient leaves its own self weight alone.
        let loaded = || group.members.iter().filter(|member| carries_load(member.entity));
        if group.coefficient() == Stated::Known(0.0) && loaded().next().is_some() {
            let has_weight =
                group.children().any(|(child, _)| graph.contents(&graph.groups[child]).has_self_weight);
            let load = match (graph.contents(group).has_actions(), has_weight) {
                (true, true) => format!("{} and self weight", actions_of(graph, group)),
                (true, false) => actions_of(graph, group),
                (false, _) => "self weight".to_owned(),
            };
            let message =
                format!("{} has the Coefficient 0, which switches off its {load}", called(group.entity));
            let violation = Violation::at(group.entity.get(Attr::Coefficient), message)
                .concerning(loaded().map(|it| it.entity));
            found.push(violation.help(worded!(
                "write the coefficient that the source model has, {} if it has none; \
                 if the load is meant to be off, remove its assignments instead",
                OR_UNSET
            )));
        }
        let switched_off: Vec<_> =
            loaded().filter(|member| member.stated_factor() == Stated::Known(0.0)).collect();
        for members in switched_off.chunk_by(|a, b| a.assignment() == b.assignment()) {
            let (name, entities) = (called(group.entity), || members.iter().map(|member| member.entity));
            let message = format!(
                "{name} takes {} with the Factor 0, which switches that load off",
                listing(entities().map(called), "and")
            );
            let violation =
                Violation::at(members[0].factor(), message).about(group.entity).cause(group.entity, name);
            found.push(violation.concerning(entities()).help(
                "write the factor that the source model has; if that is 0, remove the assignment instead",
            ));
        }
    }
}

pub(super) static SUSPECT_VALUE: Rule = Rule {
    code: "load/suspect-value",
    traits: Traits::LOAD.fixable("writes 0. for a subnormal load component, beside one that is real"),
    doc: Doc {
        summary: "No component of a load and no factor is subnormal (below about 2.2E-308) or too large for a double, \
                  and no stiffness is -1 in IFC4 or later.",
        why: "No calculation gives such a number, so the true value is lost. A subnormal one is typical of memory \
              that was never set. A stiffness of -1 meant rigid in IFC2X3, and is now a negative spring.",
        wrong: "#1=IFCSTRUCTURALLOADPLANARFORCE($,0.,0.,6.95E-310);",
        right: "#1=IFCSTRUCTURALLOADPLANARFORCE($,0.,0.,-2.5);",
    },
    check: Check::Chosen(|layout| HOLDERS.iter().any(|&ty| layout.is_a(ty)), suspect_value),
};

const HOLDERS: [Ty; 4] = [
    Ty::IfcBoundaryCondition,
    Ty::IfcStructuralLoadStatic,
    Ty::IfcStructuralLoadGroup,
    Ty::IfcRelAssignsToGroupByFactor,
];

fn suspect_value<'m>(holder: Entity<'m>, _: &Context<'m>, found: &mut Vec<Violation<'m>>) {
    if holder.is_a(Ty::IfcBoundaryCondition) {
        return found.extend(former_rigid(holder));
    }
    let is_load = holder.is_a(Ty::IfcStructuralLoadStatic);
    if holder.is_a(Ty::IfcRelationship)
        && holder.get(Attr::RelatingGroup).is_a(Ty::IfcStructuralLoadGroup) != Some(true)
    {
        return;
    }
    let is_suspect = |value: &Value| {
        value.number().is_some_and(|it| !it.is_normal()) && value.sign().is_some_and(Ordering::is_ne)
    };
    let suspect_in = |value: Value<'m>| match value.size() {
        Some(_) => value.items().find(is_suspect),
        None => Some(value).filter(is_suspect),
    };
    let Some(value) = holder.stated_attributes().find_map(suspect_in) else { return };
    let (attribute, name) = (value.attribute(), called(holder));
    let message = match value.number().is_some_and(f64::is_infinite) {
        true => format!("{attribute} of {name} is too large for a double, so it reads as infinite"),
        false if is_load => {
            format!("{attribute} of {name} is {value}, which looks like uninitialised memory and is no load")
        }
        false => format!("{attribute} of {name} is {value}, which is too small to be a factor"),
    };
    let is_tiny = |value: &Value| is_suspect(value) && value.number().is_some_and(f64::is_finite);
    let zeros = || holder.attributes().filter(is_tiny).map(|tiny| replace(tiny, "0.")).collect();
    // Without a real component beside it, a 0 would hide that the whole load is lost.
    let has_real = holder.attributes().any(|value| value.number().is_some_and(f64::is_normal));
    let is_mendable =
        is_load && has_real && holder.attributes().filter(is_suspect).all(|value| is_tiny(&value));
    found.push(
        Violation::at(value, message)
            .help("write the value that the source model has, and tell the exporter's vendor")
            .fix(is_mendable.then(zeros)),
    );
}

fn former_rigid(condition: Entity<'_>) -> Option<Violation<'_>> {
    let is_former = |value: &Value| value.number() == Some(-1.0) && condition.release() != Release::Ifc2x3;
    let value = condition.attributes().find(is_former)?;
    let message = format!(
        "{} of {condition} is -1, which meant rigid in IFC2X3 but is a negative spring in {}",
        value.attribute(),
        condition.release()
    );
    Some(Violation::at(value, message).help(worded!(
        "write {} for each such stiffness that is rigid in the source model",
        Either("IFCBOOLEAN(.T.)", "an IfcBoolean of true")
    )))
}
