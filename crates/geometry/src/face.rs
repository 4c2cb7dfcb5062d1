//! A plane face with holes.

use std::f64::consts::PI;

use glam::{DAffine3, DVec2, DVec3};
use loadcheck_model::{Entity, Value};
use loadcheck_schema::{Attr, Ty};

use crate::box_tree::{Bounds, around, padded};
use crate::found::{Found, TOUCH, Why, all_found};
use crate::indexed_parts::{IndexedParts, Part};
use crate::path::Path;
use crate::region::{NO_AREA, Region};
use crate::ring::{Moments, Ring, Side};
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
    /// A point is on the face if an odd number of these enclose it.
    rings: IndexedParts<Ring>,
    /// The outline as it was drawn, unless that is the first of `rings`.
    uncut: Option<Box<Ring>>,
    /// How far its bounds, as they were drawn, stray from its plane.
    warp: f64,
    /// The height above that plane of the middle between their lowest and their highest point.
    mid_height: f64,
}

/// Fine enough to tell a plane from a warped face, and to draw.
pub(crate) const STEP: f64 = PI / 16.0;

impl Space {
    pub fn face(&self, face: Entity) -> Found<Face> {
        const UNREADABLE: Why = "a bound cannot be read";
        let outline = |bound: Option<Entity>| {
            self.closed_path(bound.and_then(|it| it.follow(Attr::Bound)).ok_or(UNREADABLE)?)
        };
        let bounds = face.get(Attr::Bounds);
        let outlines: &[Path] = match bounds.only() {
            Some(bound) => &[outline(Some(bound))?],
            None => &all_found(bounds.items().map(|bound| outline(bound.entity())))?,
        };
        Face::new(outlines, self.plane_of(face, |location| self.point_at(location))?)
    }

    /// The axes of a face's surface, if it states any that can be read. `origin` reads their Location.
    #[inline]
    pub(crate) fn plane_of(
        &self,
        face: Entity,
        origin: impl FnOnce(Value) -> Found<DVec3>,
    ) -> Found<Option<DAffine3>> {
        let stated = face.maybe(Attr::FaceSurface);
        let position = match stated.entity() {
            Some(surface) if surface.ty() == Ty::IfcPlane => surface.get(Attr::Position),
            Some(surface) if surface.ty() == Ty::IfcCurveBoundedPlane => {
                surface.get(Attr::BasisSurface).get(Attr::Position)
            }
            Some(_) => return Err("a face lies on a surface other than a plane"),
            None if stated.is_unset() => return Ok(None),
            None => return Err("the surface of a face cannot be read"),
        };
        Ok(self.frame_at(position, origin).ok())
    }

    fn closed_path(&self, outline: Entity) -> Found<Path> {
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

/// A closed bound of a face.
pub(crate) trait Outline {
    fn start(&self) -> DVec3;

    /// From its start round to its end.
    fn for_each_point(&self, visit: impl FnMut(DVec3));

    /// As it is seen in the xy plane of `frame`.
    fn ring(&self, frame: &DAffine3) -> Ring;
}

impl Outline for Path {
    fn start(&self) -> DVec3 {
        self.start()
    }

    #[inline(always)]
    fn for_each_point(&self, visit: impl FnMut(DVec3)) {
        self.for_each_point(STEP, visit);
    }

    fn ring(&self, frame: &DAffine3) -> Ring {
        Ring::of(self, frame)
    }
}

/// The corners of a polygon, and the first once more.
impl Outline for &[DVec3] {
    fn start(&self) -> DVec3 {
        self[0]
    }

    #[inline(always)]
    fn for_each_point(&self, visit: impl FnMut(DVec3)) {
        self.iter().copied().for_each(visit);
    }

    fn ring(&self, frame: &DAffine3) -> Ring {
        Ring::seen_in(frame, self[..self.len() - 1].iter().map(|&corner| (corner, DVec3::ZERO)))
    }
}

impl Face {
    /// The largest outline is the outer one.
    pub fn new(outlines: &[Path], surface: Option<DAffine3>) -> Found<Self> {
        Self::within(outlines, surface)
    }

    #[inline(always)]
    pub(crate) fn within(outlines: &[impl Outline], surface: Option<DAffine3>) -> Found<Self> {
        // The vector area of each outline, and the greatest share in that of any one side.
        let areas = outlines.iter().map(|outline| {
            let (mut sum, mut greatest, mut before) = (DVec3::ZERO, DVec3::ZERO, DVec3::ZERO);
            outline.for_each_point(|point| {
                let spoke = point - outline.start();
                let share = std::mem::replace(&mut before, spoke).cross(spoke);
                sum += share;
                if share.length_squared() > greatest.length_squared() {
                    greatest = share;
                }
            });
            (sum, greatest)
        });
        let (outer, (area, greatest)) = areas
            .enumerate()
            .max_by(|(_, a), (_, b)| a.0.length_squared().total_cmp(&b.0.length_squared()))
            .ok_or(NO_AREA)?;
        // The two halves of an outline that crosses itself may cancel.
        let normal = if area.length() > 1e-6 * greatest.length() { area } else { greatest };
        let (origin, z) = (
            outlines[outer].start(),
            normal.try_normalize().filter(|_| normal.length() > 1e-12).ok_or(NO_AREA)?,
        );
        let (mut lowest, mut highest, mut squared_size) = (0.0_f64, 0.0_f64, 0.0_f64);
        for outline in outlines {
            outline.for_each_point(|point| {
                let offset = point - origin;
                (lowest, highest) = (offset.dot(z).min(lowest), offset.dot(z).max(highest));
                squared_size = offset.length_squared().max(squared_size);
            });
        }
        let (warp, mid_offset) = (highest.max(-lowest), z * lowest.midpoint(highest));
        if warp > TOUCH.max(0.005 * squared_size.sqrt()) {
            return Err("a face is not plane");
        }
        let surface = surface.filter(|surface| surface.z_axis.cross(z).length() < 0.02);
        let z = surface.map_or(z, |surface| z * surface.z_axis.dot(z).signum());
        let x = surface.map_or_else(
            || z.any_orthonormal_vector(),
            |surface| surface.x_axis.reject_from_normalized(z).normalize(),
        );
        let frame = DAffine3::from_cols(x, z.cross(x), z, origin);
        let mut rings: Vec<Ring> = outlines.iter().map(|outline| outline.ring(&frame)).collect();
        rings.swap(0, outer);
        let Region { rings, moments, uncut } = Region::new(rings)?;
        let mut face = Self {
            frame,
            moments,
            surface_origin: None,
            rings: rings.into(),
            uncut: uncut.map(Box::new),
            warp,
            mid_height: mid_offset.dot(z),
        };
        face.surface_origin = surface.map(|surface| face.local(surface.translation).truncate());
        Ok(face)
    }

    /// From the polygons of a face that was found sound before. None if the first has no area.
    pub fn through(polygons: &[Vec<DVec3>]) -> Option<Self> {
        let (first, origin) = (polygons.first()?, *polygons.first()?.first()?);
        let area: DVec3 = first.windows(2).map(|pair| (pair[0] - origin).cross(pair[1] - origin)).sum();
        let z = area.try_normalize()?;
        let (x, y) = z.any_orthonormal_pair();
        let flat = |corner: &DVec3| (DVec2::new((corner - origin).dot(x), (corner - origin).dot(y)), 0.0);
        let rings: Vec<_> = polygons.iter().map(|corners| Ring::through(corners.iter().map(flat))).collect();
        Some(Self {
            frame: DAffine3::from_cols(x, y, z, origin),
            moments: rings[0].moments(),
            surface_origin: None,
            rings: rings.into(),
            uncut: None,
            warp: polygons.iter().flatten().map(|corner| (corner - origin).dot(z).abs()).fold(0.0, f64::max),
            mid_height: 0.0,
        })
    }

    /// As [`Self::polygons`], with chords that stray from their arcs by at most `gap`. Those of a warped face lie
    /// in its middle plane, which is the same at whichever corner its outline starts.
    pub fn polygons_within(&self, gap: f64) -> impl Iterator<Item = Vec<DVec3>> {
        const FINEST: f64 = 0.002;
        let points = move |side: &Side| {
            let side = side.segment();
            side.points((8.0 * gap * side.turn().length() / side.length()).sqrt().clamp(FINEST, STEP))
        };
        let in_space = |point: DVec3| self.frame.transform_point3(point.with_z(self.mid_height));
        self.rings.iter().map(move |ring| ring.sides.iter().flat_map(points).map(in_space).collect())
    }

    pub(crate) fn outline(&self) -> &Ring {
        self.uncut.as_deref().unwrap_or(&self.rings[0])
    }

    pub fn has_openings(&self) -> bool {
        self.uncut.is_some() || self.rings.len() > 1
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

    /// As [`Self::local`], with no height for a point that lies no farther off the plane than the bounds do.
    fn levelled(&self, point: DVec3) -> DVec3 {
        let local = self.local(point);
        local.with_z((local.z.abs() - self.warp).max(0.0))
    }

    pub fn contains(&self, point: DVec2) -> bool {
        let mut is_inside = false;
        self.rings.near([point.extend(0.0); 2], |ring| is_inside ^= ring.contains(point));
        is_inside
    }

    pub fn distance(&self, point: DVec3) -> f64 {
        let local = self.levelled(point);
        if self.contains(local.truncate()) { local.z } else { self.distance_to_sides(local) }
    }

    pub(crate) fn nearest_point(&self, point: DVec3) -> DVec3 {
        let local = self.local(point);
        if self.contains(local.truncate()) {
            return self.global(local.truncate());
        }
        let sides = &self.rings[self.rings.nearest(local, |ring| ring.distance(local)).1].sides;
        let side = sides[sides.nearest(local, |side| side.segment().distance(local)).1].segment();
        self.global(side.at(side.nearest(local)).0.truncate())
    }

    /// From a point in the coordinates of `frame`.
    pub(crate) fn distance_to_sides(&self, local: DVec3) -> f64 {
        self.rings.nearest(local, |ring| ring.distance(local)).0
    }

    /// As if it had no openings.
    pub(crate) fn distance_to_filled(&self, point: DVec3) -> f64 {
        let local = self.levelled(point);
        if self.outline().contains(local.truncate()) { local.z } else { self.outline().distance(local) }
    }

    /// Gives the sides that pass near the straight line between two points, and maybe others.
    pub(crate) fn sides_near(&self, ends: [DVec3; 2], visit: &mut impl FnMut(Segment)) {
        let area = padded(around(ends.map(|end| [self.local(end).with_z(0.0); 2]).into_iter()), TOUCH);
        let mut of_ring = |ring: &Ring| ring.sides.near(area, |side| visit(self.in_space(side)));
        self.rings.near(area, &mut of_ring);
        if let Some(uncut) = &self.uncut {
            of_ring(uncut);
        }
    }

    fn in_space(&self, side: &Side) -> Segment {
        side.segment().placed(&self.frame)
    }

    /// Those of its outline and of its openings.
    pub fn sides(&self) -> impl Iterator<Item = Segment> {
        self.rings.iter().flat_map(|ring| ring.sides.iter()).map(|side| self.in_space(side))
    }

    pub fn corners(&self) -> impl Iterator<Item = DVec3> {
        self.rings.iter().flat_map(|ring| ring.sides.iter()).map(|side| self.global(side.from))
    }

    /// Each bound as a polygon, the outer one first. A point is on the face if an odd number of them enclose it.
    pub fn polygons(&self) -> impl Iterator<Item = impl Iterator<Item = DVec3>> {
        self.rings.iter().map(|ring| ring.flattened(STEP).into_iter().map(|point| self.global(point)))
    }
}

impl Part for Face {
    fn bounds(&self) -> Bounds {
        let reach = |side: &Side| {
            let side = side.segment();
            let (bulge, start) = (side.bulge(), self.global(side.start.truncate()));
            let end = self.global(side.end.truncate());
            [start.min(end) - bulge, start.max(end) + bulge]
        };
        let sides = self.outline().sides.iter();
        match self.outline().turn() == 0.0 {
            true => around(sides.map(|side| [self.global(side.from); 2])),
            false => around(sides.map(reach)),
        }
    }

    fn side_count(&self) -> usize {
        self.outline().side_count()
    }
}

/// The faces of one member, connection or load.
pub type Faces = IndexedParts<Face>;

/// Refuses faces that lie on top of each other, since the area that they share would count twice.
pub(crate) fn side_by_side(faces: Vec<Face>) -> Found<Faces> {
    let faces = Faces::from(faces);
    let lies_on_another = |face: &Face| {
        let middle = Some(face.centroid()).filter(|&middle| face.distance(middle) <= TOUCH);
        face.corners().chain(middle).any(|point| {
            let mut is_covered = false;
            faces.near(padded([point; 2], TOUCH), |other| {
                let local = other.levelled(point);
                is_covered |= !std::ptr::eq(face, other)
                    && other.frame.z_axis.cross(face.frame.z_axis).length() < 0.01
                    && local.z <= TOUCH
                    && other.contains(local.truncate())
                    && other.distance_to_sides(local) > 2.0 * TOUCH;
            });
            is_covered
        })
    };
    match faces.len() {
        0 => Err("it has no face"),
        2.. if faces.iter().any(lies_on_another) => Err("its faces overlap"),
        _ => Ok(faces),
    }
}
