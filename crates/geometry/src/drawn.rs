//! The place of a load that is drawn as plain geometry, and not as a vertex, edges or faces.

use glam::DAffine3;
use loadcheck_model::{Entity, Value};
use loadcheck_schema::{Attr, Ty};

use crate::face::{Face, side_by_side};
use crate::figure::Figure;
use crate::found::{Found, Why};
use crate::path::Path;
use crate::space::Space;

const UNREADABLE: Why = "its representation cannot be read";
const UNSUPPORTED: Why = "its representation is no point, no line and no plane face";

/// The items of a product's Reference representation, or of its only one. None if it has no Representation.
pub fn plain_geometry(product: Entity<'_>) -> Option<Found<Value<'_>>> {
    let list =
        Some(product.get(Attr::Representation)).filter(|it| !it.is_unset())?.get(Attr::Representations);
    let is_reference = |found: &Entity| {
        let name = found.get(Attr::RepresentationIdentifier).string_bytes();
        name.is_some_and(|name| name.eq_ignore_ascii_case(b"Reference"))
    };
    let only = list.at(0).entity().filter(|_| list.size() == Some(1));
    let chosen = only.or_else(|| list.entities().take(16).find(is_reference));
    Some(chosen.map(|it| it.get(Attr::Items)).ok_or("nothing says which of its representations is its place"))
}

impl Space {
    /// From the items of a shape representation.
    pub fn drawn_figure(&self, items: Value) -> Found<Figure> {
        let in_set = items.at(0).maybe(Attr::Elements);
        let items = if items.size() == Some(1) && in_set.size().is_some() { in_set } else { items };
        let all: Vec<_> = items.items().map(|item| item.entity().ok_or(UNREADABLE)).collect::<Found<_>>()?;
        match all[..] {
            [] => Err(UNREADABLE),
            [point] if point.is_a(Ty::IfcCartesianPoint) => self.point(point).map(Figure::Point),
            _ if all.iter().all(|item| item.is_a(Ty::IfcCurve)) => {
                let pieces = items.items().map(|curve| self.curve(curve).map(Path::into_segments));
                Path::joined(pieces.collect::<Found<_>>()?).map(Figure::Curve)
            }
            _ => {
                let mut faces = Vec::new();
                for surface in all {
                    self.add_faces(surface, &mut faces)?;
                }
                side_by_side(faces).map(Figure::Surface)
            }
        }
    }

    fn add_faces(&self, surface: Entity, faces: &mut Vec<Face>) -> Found<()> {
        if surface.is_a(Ty::IfcCurveBoundedPlane) {
            faces.push(self.bounded_plane(surface)?);
            return Ok(());
        }
        let shells = [Attr::FbsmFaces, Attr::SbsmBoundary].map(|name| surface.maybe(name));
        for shell in shells.into_iter().find(|list| list.size().is_some()).ok_or(UNSUPPORTED)?.items() {
            shell.get(Attr::CfsFaces).size().ok_or(UNREADABLE)?;
            for face in shell.get(Attr::CfsFaces).items() {
                faces.push(self.face(face.entity().ok_or(UNREADABLE)?)?);
            }
        }
        Ok(())
    }

    /// Its boundaries are in the coordinates of its plane.
    fn bounded_plane(&self, surface: Entity) -> Found<Face> {
        let plane: DAffine3 = self.frame(surface.get(Attr::BasisSurface).get(Attr::Position))?;
        let inner = surface.get(Attr::InnerBoundaries);
        inner.exists().ok_or(UNREADABLE)?;
        let closed = |curve| {
            Some(self.placed(plane).curve(curve)?)
                .filter(Path::is_closed)
                .ok_or("a bound of a face is not closed")
        };
        let outlines = [surface.get(Attr::OuterBoundary)].into_iter().chain(inner.items()).map(closed);
        Face::new(&outlines.collect::<Found<Vec<_>>>()?, Some(plane))
    }
}
