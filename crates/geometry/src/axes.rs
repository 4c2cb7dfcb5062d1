//! Points, directions and axis placements, as the file states them.

use glam::{DMat3, DVec3};
use loadcheck_model::{Entity, Value};
use loadcheck_schema::{Attr, Ty};

use crate::recent::remembered;

/// A list of two or three numbers.
pub fn vector(list: Value) -> Option<DVec3> {
    list.coordinates().map(DVec3::from_array)
}

/// A direction at length 1. None if it has no length.
#[inline]
pub fn direction(direction: Value) -> Option<DVec3> {
    let direction = direction.entity()?;
    remembered(direction, || read_direction(direction))
}

#[inline(never)]
fn read_direction(direction: Entity) -> Option<DVec3> {
    vector(direction.maybe(Attr::DirectionRatios))?.try_normalize()
}

/// A Cartesian point, or a vertex on one.
#[inline]
pub(crate) fn position(point: Entity) -> Option<DVec3> {
    match point.is_a(Ty::IfcVertex) {
        true => point.model().vertex_coordinates(point.index()).map(DVec3::from_array),
        false => vector(point.maybe(Attr::Coordinates)),
    }
}

/// The x, y and z of an axis placement in the plane or in space.
pub fn frame_axes(frame: Entity) -> Option<DMat3> {
    let frame = frame.open();
    let (axis, reference) = (frame.maybe(Attr::Axis), frame.maybe(Attr::RefDirection));
    let z = if axis.is_unset() { DVec3::Z } else { direction(axis)? };
    let default_x = if z.y == 0.0 && z.z == 0.0 { DVec3::Y } else { DVec3::X };
    let y = z.cross(if reference.is_unset() { default_x } else { direction(reference)? }).try_normalize()?;
    Some(DMat3::from_cols(y.cross(z), y, z))
}

/// From the start to the end of a product whose topology is one straight edge.
pub fn straight_edge(product: Entity) -> Option<DVec3> {
    let shape = product.get(Attr::Representation).open()?;
    let topology =
        shape.get(Attr::Representations).entities().find(|it| it.is_a(Ty::IfcTopologyRepresentation))?;
    let items = shape.open_nearby(topology).get(Attr::Items);
    let edge = items.at(0).entity().filter(|edge| edge.is_a(Ty::IfcEdge) && items.size() == Some(1))?;
    let edge = if edge.is_a(Ty::IfcOrientedEdge) { edge.get(Attr::EdgeElement).entity()? } else { edge };
    let is_straight = edge.ty() == Ty::IfcEdge || {
        let curve = edge.maybe(Attr::EdgeGeometry);
        curve.is_a(Ty::IfcLine)? || curve.is_a(Ty::IfcPolyline)? && curve.get(Attr::Points).size() == Some(2)
    };
    if !is_straight {
        return None;
    }
    let edge = shape.open_nearby(edge);
    Some(position(edge.get(Attr::EdgeEnd).entity()?)? - position(edge.get(Attr::EdgeStart).entity()?)?)
}
