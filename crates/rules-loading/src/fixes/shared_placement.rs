//! Gives the items of a model one placement, and converts all that was stated in their own.

use std::sync::Mutex;

use foldhash::{HashMap, HashSet};
use loadcheck_diagnostics::{Fix, Patch};
use loadcheck_engine::Context;
use loadcheck_engine::edits::{reference, replace};
use loadcheck_geometry::{DAffine3, DVec3, Placements, topology, vector};
use loadcheck_loads::{all_within, are_equal, holders, is_eccentric};
use loadcheck_model::{Entity, Value};
use loadcheck_schema::{Attr, Ty};

use super::moving::{Motion, Moving, add_frame};

/// Several findings of a model share the fix.
#[derive(Default)]
struct ByModel(Mutex<HashMap<u32, Option<Fix>>>);

/// The placement of the first item, if those of the others are equal to it. It gives the model its axes.
pub(crate) fn equal_placement<'m>(items: &[Entity], context: &Context<'m>) -> Option<Entity<'m>> {
    let structure = context.structure();
    let numbers: Vec<_> = items.iter().filter_map(|&item| Some(structure.number(item)? as u32)).collect();
    structure.common_placement(&numbers, &mut structure.placements())?.entity()
}

/// Converts to the SharedPlacement, or without one to the axes of the model. None if anything cannot be converted.
pub(crate) fn share_placement<'m>(
    model: Entity<'m>,
    items: &[Entity<'m>],
    context: &Context<'m>,
) -> Option<Fix> {
    let mut known = context.cache::<ByModel>().0.lock().ok()?;
    known.entry(model.index()).or_insert_with(|| convert(model, items, context)).clone()
}

fn convert<'m>(model: Entity<'m>, items: &[Entity<'m>], context: &Context<'m>) -> Option<Fix> {
    let (shared, mut placements) = (model.get(Attr::SharedPlacement), Placements::new(1.0));
    let mut items = Vec::from_iter(all_within(items.iter().copied()));
    items.sort_by_key(|item| item.index());
    let target = shared.entity().or_else(|| equal_placement(&items, context));
    let stated = items
        .iter()
        .map(|item| item.maybe(Attr::ObjectPlacement))
        .find(|it| target.is_some() && it.entity() == target);
    let axes = placements.to_world(stated.unwrap_or(shared)).ok()?;
    let (mut moving, mut moved, mut turned_nodes) = (Moving::default(), Vec::new(), Vec::new());
    let mut seen_constraints = HashSet::default();
    for item in items.into_iter().filter(|item| item.is_a(Ty::IfcStructuralItem)) {
        let own = item.get(Attr::ObjectPlacement);
        if own.is_unset() || own.entity()? == target.unwrap_or(model) {
            continue;
        }
        let own_axes = placements.to_world(own).ok()?;
        let motion = moving.motion(if are_equal(&own_axes, &axes) {
            DAffine3::IDENTITY
        } else {
            axes.inverse() * own_axes
        });
        let is_in_other_model =
            holders(item).flatten().any(|group| group != model && group.is_a(Ty::IfcStructuralAnalysisModel));
        // Without geometry, its placement is all that says where it is.
        if is_in_other_model || item.get(Attr::Representation).is_unset() && !moving.is_rest(motion) {
            return None;
        }
        let links = item.inverse(Attr::AssignedStructuralActivity).iter();
        let activities = links.filter_map(|link| link.get(Attr::RelatedStructuralActivity).entity());
        let placed_alike =
            activities.filter(|activity| activity.get(Attr::ObjectPlacement).entity() == own.entity());
        for product in [item].into_iter().chain(placed_alike) {
            moved.push(product.get(Attr::ObjectPlacement));
            for name in
                [Attr::Representation, Attr::Axis, Attr::AxisDirection, Attr::ConditionCoordinateSystem]
            {
                moving.add(product.maybe(name), motion)?;
            }
        }
        for geometry in connection_geometry(item, moving.is_turn(motion))? {
            if seen_constraints.insert(geometry.node().offset()) {
                moving.add(geometry, motion)?;
            } else {
                // One constraint of several connections can move with only one of them.
                moving.is_rest(motion).then_some(())?;
            }
        }
        turned_nodes.extend(implied_axes(item, &moving, motion)?);
    }
    if !context.wants_edits {
        return Some(Fix::Deferred);
    }
    let mut patch = Patch::default();
    let placement = target.map_or_else(|| add_origin(&mut patch), reference);
    patch.edits.extend(shared.is_unset().then(|| replace(shared, &placement)));
    patch.edits.extend(moved.into_iter().map(|own| replace(own, &placement)));
    for (system, frame) in turned_nodes {
        let edit = replace(system, add_frame(&mut patch, frame));
        patch.edits.push(edit);
    }
    moving.write(model.model(), &mut patch);
    Some(patch.into())
}

fn add_origin(patch: &mut Patch) -> String {
    let frame = add_frame(patch, DAffine3::IDENTITY);
    patch.add(format!("IFCLOCALPLACEMENT($,{frame});"))
}

/// The geometry that the item's eccentric connections state in its coordinates.
fn connection_geometry(item: Entity<'_>, is_turned: bool) -> Option<Vec<Value<'_>>> {
    const OF_MEMBER: [Attr; 4] = [
        Attr::PointOnRelatingElement,
        Attr::CurveOnRelatingElement,
        Attr::SurfaceOnRelatingElement,
        Attr::VolumeOnRelatingElement,
    ];
    const OF_CONNECTION: [Attr; 4] = [
        Attr::PointOnRelatedElement,
        Attr::CurveOnRelatedElement,
        Attr::SurfaceOnRelatedElement,
        Attr::VolumeOnRelatedElement,
    ];
    let is_member = item.is_a(Ty::IfcStructuralMember);
    let (role, names) = if is_member {
        (Attr::ConnectedBy, OF_MEMBER)
    } else {
        (Attr::ConnectsStructuralMembers, OF_CONNECTION)
    };
    let mut found = Vec::new();
    for link in item.maybe_inverse(role).iter().filter(|link| link.is_a(Ty::IfcRelConnectsWithEccentricity)) {
        let constraint = link.get(Attr::ConnectionConstraint).entity()?;
        let offsets = [Attr::EccentricityInX, Attr::EccentricityInY, Attr::EccentricityInZ];
        // Exporters differ on whether these run along the placement's axes or the member's own.
        if is_member
            && is_turned
            && is_eccentric(link)
            && offsets.iter().any(|&name| !constraint.maybe(name).is_unset())
        {
            return None;
        }
        found.extend(names.map(|name| constraint.maybe(name)).into_iter().filter(|value| !value.is_unset()));
    }
    Some(found)
}

/// A node without axes of its own has those of its placement. If that turns, they must be written out.
fn implied_axes<'m>(
    node: Entity<'m>,
    moving: &Moving,
    motion: Motion,
) -> Option<Option<(Value<'m>, DAffine3)>> {
    let system = node.maybe(Attr::ConditionCoordinateSystem);
    if !(node.is_a(Ty::IfcStructuralPointConnection) && system.is_unset() && moving.is_turn(motion)) {
        return Some(None);
    }
    let at = match topology(node) {
        None => DVec3::ZERO,
        Some(items) => vector(items.ok()?.at(0).maybe(Attr::VertexGeometry).maybe(Attr::Coordinates))?,
    };
    Some(Some((system, moving.transform(motion) * DAffine3::from_translation(at))))
}
