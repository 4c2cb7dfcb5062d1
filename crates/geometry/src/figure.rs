//! The reference geometry of a product: a point, a curve or plane faces.

use glam::DVec3;
use loadcheck_model::{Entity, Value};
use loadcheck_schema::{Attr, Ty};

use crate::face::{Face, Faces, side_by_side};
use crate::found::{Found, TOUCH, all_found};
use crate::path::Path;
use crate::space::Space;

#[derive(Clone, Debug, PartialEq)]
pub enum Figure {
    Point(DVec3),
    Curve(Path),
    Surface(Faces),
}

/// The items of a product's topology. None if it has none.
#[inline]
pub fn topology(product: Entity<'_>) -> Option<Found<Value<'_>>> {
    // Nearly every item has just this.
    if let Some(only) =
        product.get(Attr::Representation).open().and_then(|it| it.get(Attr::Representations).open_only())
    {
        let items = only.get(Attr::Items);
        let is_topological = match items.only() {
            Some(item) => item.is_a(Ty::IfcTopologicalRepresentationItem),
            None => items.at(0).is_a(Ty::IfcTopologicalRepresentationItem) != Some(false),
        };
        return is_topological.then_some(Ok(items));
    }
    topology_among(product.get(Attr::Representation).get(Attr::Representations))
}

#[inline(never)]
fn topology_among(list: Value<'_>) -> Option<Found<Value<'_>>> {
    let is_topology = |found: &Entity| {
        found.get(Attr::Items).at(0).is_a(Ty::IfcTopologicalRepresentationItem) != Some(false)
    };
    let mut candidates = list.entities().take(16).filter(is_topology);
    let is_reference = |found: &Entity| {
        found
            .get(Attr::RepresentationIdentifier)
            .string_bytes()
            .is_some_and(|name| name.eq_ignore_ascii_case(b"Reference"))
    };
    match candidates.clone().find(is_reference).or_else(|| candidates.next()) {
        Some(representation) => Some(Ok(representation.get(Attr::Items))),
        None => list
            .items()
            .take(16)
            .chain([list])
            .any(Value::is_unknown)
            .then_some(Err("its representation cannot be read")),
    }
}

impl Space {
    /// From the items of a topology representation.
    pub fn figure(&self, items: Value) -> Found<Figure> {
        let first = items.at(0).entity().ok_or("its representation cannot be read")?;
        let are_all = |ty| items.items().all(|item| item.is_a(ty) == Some(true));
        let faces = |list: Value| {
            let face = |face: Value| self.face(face.entity().ok_or("a face cannot be read")?);
            side_by_side(all_found(list.items().map(face))?)
        };
        match items.size() == Some(1) {
            true if first.is_a(Ty::IfcVertex) => self.point(first).map(Figure::Point),
            true if first.is_a(Ty::IfcEdge) => Path::new(self.edge(first)?).map(Figure::Curve),
            true if first.is_a(Ty::IfcFace) => Ok(Figure::Surface(vec![self.face(first)?].into())),
            true if first.is_any(&[Ty::IfcPath, Ty::IfcEdgeLoop]) => {
                self.edges(first.get(Attr::EdgeList)).map(Figure::Curve)
            }
            true if first.is_a(Ty::IfcConnectedFaceSet) => {
                faces(first.get(Attr::CfsFaces)).map(Figure::Surface)
            }
            _ if are_all(Ty::IfcEdge) => self.edges(items).map(Figure::Curve),
            _ if are_all(Ty::IfcFace) => faces(items).map(Figure::Surface),
            _ => Err("its representation is not one vertex, edges or faces"),
        }
    }
}

impl Figure {
    pub fn distance(&self, point: DVec3) -> f64 {
        match self {
            Self::Point(own) => own.distance(point),
            Self::Curve(path) => path.nearest(point).1,
            Self::Surface(faces) => faces.nearest(point, |face| face.distance(point)).0,
        }
    }

    /// The point itself if that touches it.
    pub fn nearest_point(&self, point: DVec3) -> DVec3 {
        match self {
            _ if self.distance(point) <= TOUCH => point,
            Self::Point(own) => *own,
            Self::Curve(path) => path.at(path.nearest(point).0).0,
            Self::Surface(faces) => {
                faces[faces.nearest(point, |face| face.distance(point)).1].nearest_point(point)
            }
        }
    }

    /// Its vertices and the middle of each arc, which between them span all that it spans.
    pub fn spanning_points(&self) -> impl Iterator<Item = DVec3> {
        self.vertices().chain(self.sides().filter(|side| side.turn() != DVec3::ZERO).map(|arc| arc.at(0.5).0))
    }

    /// Its length or its area.
    pub fn size(&self) -> f64 {
        match self {
            Self::Point(_) => 0.0,
            Self::Curve(path) => path.length(),
            Self::Surface(faces) => faces.iter().map(|face| face.moments.area).sum(),
        }
    }

    pub fn vertices(&self) -> impl Iterator<Item = DVec3> {
        let (segments, last, faces): (&[_], _, &[_]) = match self {
            Self::Point(point) => (&[], Some(*point), &[]),
            Self::Curve(path) => (path.segments(), Some(path.end()), &[]),
            Self::Surface(faces) => (&[], None, faces),
        };
        segments.iter().map(|segment| segment.start).chain(last).chain(faces.iter().flat_map(Face::corners))
    }

    /// Two opposite corners of a box around it.
    pub fn bounds(&self) -> [DVec3; 2] {
        match self {
            Self::Point(point) => [*point; 2],
            Self::Curve(path) => path.bounds(),
            Self::Surface(faces) => faces.bounds(),
        }
    }
}
