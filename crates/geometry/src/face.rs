//! A plane face with holes.

use std::f64::consts::PI;

use glam::{DAffine3, DVec2, DVec3};
use loadcheck_model::{Entity, Value};
use loadcheck_schema::{Attr, Ty};

use crate::found::{Found, TOUCH, Why};
use crate::path::Path;
use crate::ring::{Moments, Ring};
use crate::segment::Segment;
use crate::space::Space;

#[derive(Clone, Debug, PartialEq)]
pub struct Face {
    /// At a corner of the face, so that far-off coordinates cost no digits. Its z is normal to the face.
    pub frame: DAffine3,
    /// In the coordinates of `frame`.
    pub moments: Moments,
    /// Where its surface's origin lies in `frame`, if `frame` has that surface's axes.
    pub surface_origin: Option<DVec2>,
    /// The outer one first.
    rings: Box<[Ring]>,
}

/// Fine enough to tell a plane from a warped face, and to draw.
const STEP: f64 = PI / 16.0;

impl Space {
    pub fn face(&self, face: Entity) -> Found<Face> {
        let outline =
            |bound: Value| self.outline(bound.get(Attr::Bound).entity().ok_or("a bound cannot be read")?);
        let outlines: Vec<_> = face.get(Attr::Bounds).items().map(outline).collect::<Found<_>>()?;
        let surface = face.maybe(Attr::FaceSurface);
        let plane = match surface.entity().map(Entity::ty) {
            Some(Ty::IfcPlane) => self.frame(surface.get(Attr::Position)).ok(),
            Some(Ty::IfcCurveBoundedPlane) => {
                self.frame(surface.get(Attr::BasisSurface).get(Attr::Position)).ok()
            }
            Some(_) => return Err("a face lies on a surface other than a plane"),
            None if surface.is_unset() => None,
            None => return Err("the surface of a face cannot be read"),
        };
        Face::new(&outlines, plane)
    }

    fn outline(&self, outline: Entity) -> Found<Path> {
        let path = match outline.ty() {
            Ty::IfcPolyLoop => {
                let mut corners = self.points(outline.get(Attr::Polygon))?;
                corners.extend(corners.first().copied());
                Path::through(&corners)?
            }
            Ty::IfcEdgeLoop => self.edges(outline.get(Attr::EdgeList))?,
            _ => return Err("a bound of a face has no edges"),
        };
        if path.is_closed() { Ok(path) } else { Err("a bound of a face is not closed") }
    }
}

impl Face {
    /// The largest outline is the outer one.
    pub fn new(outlines: &[Path], surface: Option<DAffine3>) -> Found<Self> {
        const NO_AREA: Why = "a face has no area";
        let normals = outlines.iter().map(|outline| {
            let spokes = || outline.points(STEP).map(|point| point - outline.start());
            spokes().zip(spokes().skip(1)).map(|(a, b)| a.cross(b)).sum::<DVec3>()
        });
        let (outer, normal) = normals
            .enumerate()
            .max_by(|a, b| a.1.length_squared().total_cmp(&b.1.length_squared()))
            .ok_or(NO_AREA)?;
        let (origin, z) = (
            outlines[outer].start(),
            normal.try_normalize().filter(|_| normal.length() > 1e-12).ok_or(NO_AREA)?,
        );
        let offsets = outlines.iter().flat_map(|outline| outline.points(STEP)).map(|point| point - origin);
        let (warp, size) =
            offsets.fold((0.0, 0.0), |(warp, size), it| (it.dot(z).abs().max(warp), it.length().max(size)));
        if warp > TOUCH.max(0.005 * size) {
            return Err("a face is not plane");
        }
        let surface = surface.filter(|surface| surface.z_axis.cross(z).length() < 0.02);
        let z = surface.map_or(z, |surface| z * surface.z_axis.dot(z).signum());
        let x = surface.map_or_else(
            || z.any_orthonormal_vector(),
            |surface| surface.x_axis.reject_from_normalized(z).normalize(),
        );
        let frame = DAffine3::from_cols(x, z.cross(x), z, origin);
        let mut rings: Box<[Ring]> = outlines.iter().map(|outline| Ring::of(outline, &frame)).collect();
        rings.swap(0, outer);
        let moments = rings[1..].iter().fold(rings[0].moments(), |sum, hole| sum + hole.moments() * -1.0);
        let mut face = Self { frame, moments, surface_origin: None, rings };
        face.surface_origin = surface.map(|surface| face.local(surface.translation).truncate());
        if !face.has_holes_inside() {
            return Err("a bound of a face lies outside its largest one");
        }
        if moments.area > 1e-12 { Ok(face) } else { Err(NO_AREA) }
    }

    /// Judged by one side of each of the first holes, which tells a hole from a second patch.
    fn has_holes_inside(&self) -> bool {
        let mut probes =
            self.rings[1..].iter().take(64).filter_map(|hole| Some(hole.sides().next()?.at(0.5).0));
        probes.all(|probe| {
            self.rings[0].contains(probe.truncate())
                || self.rings[0].sides().any(|side| side.distance(probe) <= TOUCH)
        })
    }

    pub fn local(&self, point: DVec3) -> DVec3 {
        self.frame.matrix3.transpose() * (point - self.frame.translation)
    }

    pub fn global(&self, point: DVec2) -> DVec3 {
        self.frame.transform_point3(point.extend(0.0))
    }

    pub fn centroid(&self) -> DVec3 {
        self.global(self.moments.first / self.moments.area)
    }

    pub fn distance(&self, point: DVec3) -> f64 {
        let local = self.local(point);
        if self.rings[0].contains(local.truncate())
            && !self.rings[1..].iter().any(|hole| hole.contains(local.truncate()))
        {
            return local.z.abs();
        }
        self.rings.iter().flat_map(Ring::sides).map(|side| side.distance(local)).fold(f64::MAX, f64::min)
    }

    pub fn corners(&self) -> impl Iterator<Item = DVec3> {
        self.rings.iter().flat_map(|ring| &ring.0).map(|corner| self.global(corner.at))
    }

    /// Each bound as a polygon, the outer one first.
    pub fn polygons(&self) -> impl Iterator<Item = impl Iterator<Item = DVec3>> {
        self.rings.iter().map(|ring| {
            ring.sides().flat_map(|side| side.points(STEP)).map(|point| self.global(point.truncate()))
        })
    }

    /// Two opposite corners of a box around it.
    pub fn bounds(&self) -> [DVec3; 2] {
        let reach = |side: Segment| {
            let (bulge, start) = (side.bulge(), self.global(side.start.truncate()));
            let end = self.global(side.end.truncate());
            [start.min(end) - bulge, start.max(end) + bulge]
        };
        around(self.rings[0].sides().map(reach))
    }
}

/// The box around some boxes.
pub fn around(boxes: impl Iterator<Item = [DVec3; 2]>) -> [DVec3; 2] {
    boxes.fold([DVec3::MAX, DVec3::MIN], |[low, high], [from, to]| [low.min(from), high.max(to)])
}
