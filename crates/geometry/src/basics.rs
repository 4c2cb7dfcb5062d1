//! The little geometry that the checks need.

use foldhash::HashMap;
use loadcheck_model::{Entity, Value};
use loadcheck_schema::{Attr, Ty};

pub type Vector = [f64; 3];

pub const UP: Vector = [0.0, 0.0, 1.0];

pub fn dot(a: Vector, b: Vector) -> f64 {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}

pub fn length(a: Vector) -> f64 {
    dot(a, a).sqrt()
}

pub fn cross(a: Vector, b: Vector) -> Vector {
    [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]]
}

/// None for a vector of no length.
pub fn unit(a: Vector) -> Option<Vector> {
    let length = length(a);
    length.is_normal().then(|| a.map(|component| component / length))
}

/// A list of two or three numbers.
pub fn vector(list: Value) -> Option<Vector> {
    let mut numbers = list.items().map(Value::number);
    Some([numbers.next()??, numbers.next()??, numbers.next().unwrap_or(Some(0.0))?])
}

/// From the start to the end of a product whose topology is one straight edge.
pub fn straight_edge(product: Entity) -> Option<Vector> {
    let mut representations = product.get(Attr::Representation).get(Attr::Representations).entities();
    let items = representations.find(|found| found.is_a(Ty::IfcTopologyRepresentation))?.get(Attr::Items);
    let edge = items.at(0).entity().filter(|edge| edge.is_a(Ty::IfcEdge) && items.size() == Some(1))?;
    let edge = if edge.is_a(Ty::IfcOrientedEdge) { edge.get(Attr::EdgeElement).entity()? } else { edge };
    let curve = edge.maybe(Attr::EdgeGeometry);
    let is_straight = edge.ty() == Ty::IfcEdge
        || curve.is_a(Ty::IfcLine)?
        || curve.maybe(Attr::Points).size() == Some(2) && curve.is_a(Ty::IfcPolyline)?;
    let point = |vertex| vector(edge.get(vertex).get(Attr::VertexGeometry).get(Attr::Coordinates));
    let (start, end) = is_straight.then(|| point(Attr::EdgeStart).zip(point(Attr::EdgeEnd)))??;
    Some([end[0] - start[0], end[1] - start[1], end[2] - start[2]])
}

/// Where the world's up lies in the axes of placements. Each placement is worked out once.
#[derive(Default)]
pub struct UpFinder<'m> {
    known: HashMap<Entity<'m>, Option<Vector>>,
}

impl<'m> UpFinder<'m> {
    /// None if the chain of placements is broken, circular or not made of local placements.
    pub fn in_axes_of(&mut self, mut placement: Value<'m>) -> Option<Vector> {
        let mut chain = Vec::new();
        let mut up = loop {
            let Some(entity) = placement.entity() else { break placement.is_unset().then_some(UP) };
            if let Some(&known) = self.known.get(&entity) {
                break known;
            }
            // Stays None if the chain comes back to it.
            self.known.insert(entity, None);
            chain.push(entity);
            placement = entity.get(Attr::PlacementRelTo);
        };
        for entity in chain.into_iter().rev() {
            up = up.zip(axes(entity)).map(|(up, axes)| axes.map(|axis| dot(axis, up)));
            self.known.insert(entity, up);
        }
        up
    }
}

/// The x, y and z of a local placement, in the axes of the one that it is relative to.
fn axes(placement: Entity) -> Option<[Vector; 3]> {
    frame_axes(
        placement
            .maybe(Attr::RelativePlacement)
            .entity()
            .filter(|_| placement.is_a(Ty::IfcLocalPlacement))?,
    )
}

/// The x, y and z of an axis placement in the plane or in space.
pub fn frame_axes(frame: Entity) -> Option<[Vector; 3]> {
    let direction = |attribute, default| match frame.maybe(attribute) {
        given if given.is_unset() => Some(default),
        given => unit(vector(given.get(Attr::DirectionRatios))?),
    };
    let z = direction(Attr::Axis, UP)?;
    let default_x = if z[1] == 0.0 && z[2] == 0.0 { [0.0, 1.0, 0.0] } else { [1.0, 0.0, 0.0] };
    let y = unit(cross(z, direction(Attr::RefDirection, default_x)?))?;
    Some([cross(y, z), y, z])
}
