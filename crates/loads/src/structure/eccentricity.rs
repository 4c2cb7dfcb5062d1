//! The offset between a member and a connection that their relationship states.

use loadcheck_geometry::DVec3;
use loadcheck_model::Entity;
use loadcheck_schema::{Attr, Ty};

use crate::stated::Stated;
use crate::structure::analysis_models::Structure;

const OFFSETS: [Attr; 3] = [Attr::EccentricityInX, Attr::EccentricityInY, Attr::EccentricityInZ];

/// Whether a connection of a member states an offset. AxisVM states one of zero for every connection.
pub fn is_eccentric(link: Entity) -> bool {
    if !link.is_a(Ty::IfcRelConnectsWithEccentricity) {
        return false;
    }
    let constraint = link.maybe(Attr::ConnectionConstraint);
    let offsets = OFFSETS.map(|name| constraint.maybe(name));
    let is_zero = offsets.iter().all(|&offset| Stated::of(offset).or(0.0) == Some(0.0))
        && !offsets.iter().all(|offset| offset.is_unset());
    !(is_zero && constraint.maybe(Attr::PointOnRelatedElement).is_unset())
}

/// How far apart the relationship says that its member and its connection lie, in metres.
/// None if it is eccentric, and does not say by how much.
pub fn stated_eccentricity(link: Entity, structure: &Structure) -> Option<f64> {
    if !is_eccentric(link) {
        return Some(0.0);
    }
    let (constraint, world) = (link.get(Attr::ConnectionConstraint), structure.units.world().ok()?);
    let offsets = OFFSETS.map(|name| Stated::of(constraint.maybe(name)));
    let [x, y, z] = offsets.map(|offset| offset.or(0.0));
    let offset = DVec3::new(x?, y?, z?).length() * world.length;
    let point = |of_item, name| {
        let point = constraint.maybe(name).entity()?;
        structure.item(link.follow(of_item)?)?.space().ok()?.point(point).ok()
    };
    let on_node = point(Attr::RelatedStructuralConnection, Attr::PointOnRelatedElement);
    match on_node
        .and_then(|end| Some((point(Attr::RelatingStructuralMember, Attr::PointOnRelatingElement)?, end)))
    {
        Some((start, end)) => Some(offset.max(start.distance(end))),
        None => (offsets != [Stated::Omitted; 3]).then_some(offset),
    }
}
