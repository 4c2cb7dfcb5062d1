//! Whether each action lies on its item, and suits it.

use loadcheck_diagnostics::Doc;
use loadcheck_engine::{Check, Context, Rule, Traits, Violation};
use loadcheck_loads::{Activity, Doubt, Extent, Misplacement, called, carrier_of, loads_of};
use loadcheck_model::{Entity, Value};
use loadcheck_schema::{Attr, Ty};

use super::examples::{beam, hoist, line_load, node, vertex};
use crate::examples::records;
use crate::propositions::is_broken_by;

pub(super) static NO_LOCATION: Rule = Rule {
    code: "load/no-location",
    traits: Traits::LOAD,
    doc: Doc {
        summary: "A point action on a member, and a curve action on a surface, says where it acts.",
        why: "Its item has more than one place for it, so without a vertex or an edge of its own it cannot be weighed.",
        wrong: records![beam!(), hoist!(2, "$")],
        right: records![beam!(), hoist!(2, "#20"), vertex!("(1.5,0.,0.)")],
    },
    check: Check::Whole(|context, found| found.extend(actions(context, false).filter_map(no_location))),
};

pub(super) static OFF_ITEM: Rule = Rule {
    code: "load/off-item",
    traits: Traits::LOAD,
    doc: Doc {
        summary: "An action's own vertex, edge or face, and the Locations of its values, lie within 1 mm of its item.",
        why: "Otherwise the file gives it two places, or nothing carries it. The usual cause is a wrong placement or \
              unit of length. On an eccentric member it may reach as far as the nodes. It may pass over openings with \
              up to a quarter of its length or area, or with up to 1 m or 1 m². The totals that hold it are marked as \
              incomplete.",
        wrong: records![beam!(), hoist!(2, "#20"), vertex!("(1500.,0.,0.)")],
        right: records![beam!(), hoist!(2, "#20"), vertex!("(1.5,0.,0.)")],
    },
    check: Check::Whole(|context, found| {
        found.extend(actions(context, false).filter_map(|action| off_item(action, context)))
    }),
};

pub(super) static WRONG_ITEM: Rule = Rule {
    code: "load/wrong-item",
    traits: Traits::LOAD,
    doc: Doc {
        summary: "A load fits its item and its action: no area load on a bar, no line load on a node, no planar force in a curve action.",
        why: "A load per area needs an area to act on, and one per length a length. It cannot be weighed otherwise. \
              A load that a rule of the standard rejects for its action is reported only there.",
        wrong: records![node!("(0.,0.,0.)", "$"), line_load!(3)],
        right: records![beam!(), line_load!(2)],
    },
    check: Check::Whole(|context, found| found.extend(actions(context, true).filter_map(wrong_item))),
};

fn actions<'c, 'm>(
    context: &'c Context<'m>,
    in_sketches_too: bool,
) -> impl Iterator<Item = &'c Activity<'m>> {
    let suspects = (context.graph().action_count > 0).then(|| &context.weighing().activities);
    suspects.into_iter().flat_map(move |activities| {
        let structure = context.structure();
        let is_in_sketch = |action: &Activity| {
            action.item.is_some_and(|item| structure.is_in_sketch(&structure.items[item as usize]))
        };
        let suspects =
            activities.actions().filter(|action| action.misplacement.is_some() || action.weighed.is_err());
        suspects.filter(move |action| in_sketches_too || !is_in_sketch(action))
    })
}

fn no_location<'m>(action: &Activity<'m>) -> Option<Violation<'m>> {
    let item = carrier_of(action.entity).filter(|_| action.misplacement == Some(Misplacement::NoLocation))?;
    let message = format!(
        "{} says nowhere where on {} it acts, so it cannot be weighed",
        called(action.entity),
        called(item)
    );
    let part = if Extent::of(action.entity) == Some(Extent::Point) { "vertex" } else { "edge" };
    let help = format!("give it a topology representation with the {part} where it acts in the source model");
    Some(Violation::at(action.entity.get(Attr::Representation), message).cause(item, called(item)).help(help))
}

fn off_item<'m>(action: &Activity<'m>, context: &Context<'m>) -> Option<Violation<'m>> {
    let (item, units) = (carrier_of(action.entity)?, context.units());
    let (fault, size) = match action.misplacement? {
        Misplacement::OffItem(distance) => (format!("lies up to {} off", units.length(distance)), distance),
        Misplacement::LocationOff(_) if is_broken_by(action.entity, context) => return None,
        Misplacement::LocationOff(distance) => {
            (format!("has a value {} off", units.length(distance)), distance)
        }
        Misplacement::OverOpening(share) if share > 0.99 => ("lies over an opening of".to_owned(), share),
        Misplacement::OverOpening(share) => {
            (format!("lies with about {:.0}% over openings of", 100.0 * share), share)
        }
        Misplacement::WrongItem | Misplacement::NoLocation => return None,
    };
    let weighed = action.weighed.ok().flatten().filter(|_| !matches!(action.doubt, Some(Doubt::Unit(_))));
    let load = weighed.map(|weighed| format!(" of {}", units.force(weighed.size))).unwrap_or_default();
    let message = format!("{}{load} {fault} {}", called(action.entity), called(item));
    Some(Violation::on(action.entity, message).cause(item, called(item)).sized(size).help(
        "restore the position and the item that it has in the source model; check its placement and unit of length",
    ))
}

fn wrong_item<'m>(action: &Activity<'m>) -> Option<Violation<'m>> {
    let (entity, own) = (action.entity, Extent::of(action.entity)?);
    let (kind, target) = if own == Extent::Surface {
        ("an area", "a surface")
    } else {
        ("a line", "a member, an edge or a surface")
    };
    if action.misplacement == Some(Misplacement::WrongItem) {
        let item = carrier_of(entity)?;
        let message = format!(
            "{} is {kind} load, which {} cannot take, so it cannot be weighed",
            called(entity),
            called(item)
        );
        let help = format!(
            "connect it to {target}, or write the kind of action that the source model has on this item"
        );
        return Some(Violation::on(entity, message).cause(item, format!("an {}", item.ty())).help(help));
    }
    // The standard has rules for the loads of these, and for single forces in any other.
    if entity.is_any(&[
        Ty::IfcStructuralPointAction,
        Ty::IfcStructuralLinearAction,
        Ty::IfcStructuralPlanarAction,
    ]) {
        return None;
    }
    let misfits =
        |load: &Entity| Extent::of(*load).is_some_and(|extent| extent != own && extent != Extent::Point);
    let load = loads_of(entity).filter_map(Value::entity).take(64).find(misfits)?;
    let message =
        format!("{} is {kind} load but carries an {}, so it cannot be weighed", called(entity), load.ty());
    Some(Violation::at(entity.get(Attr::AppliedLoad), message).cause(load, "does not fit").help(
        "write the kind of load and of action that the source model has; a force per length and one per area differ by a width",
    ))
}
