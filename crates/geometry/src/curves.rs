//! Bounded curves, read as lines and arcs.

use std::f64::consts::{PI, TAU};

use glam::{DVec2, DVec3};
use loadcheck_model::{Entity, Value};
use loadcheck_schema::{Attr, Item, Ty};

use crate::found::{Found, TOUCH, Why, finite};
use crate::path::Path;
use crate::points::indexed;
use crate::segment::{Segment, angle_about};
use crate::space::Space;

pub(crate) const UNREADABLE: Why = "a curve cannot be read";
const UNSUPPORTED: Why = "a curve is neither straight nor circular";

/// Composite curves that share their parts could otherwise hold more segments than the file has bytes.
pub(crate) const DEEPEST: usize = 4;
const MOST_SEGMENTS: usize = 1 << 20;

impl Space {
    pub fn curve(&self, curve: Value) -> Found<Path> {
        self.nested_curve(curve, DEEPEST)
    }

    fn nested_curve(&self, curve: Value, depth: usize) -> Found<Path> {
        let (curve, depth) = curve.entity().zip(depth.checked_sub(1)).ok_or(UNREADABLE)?;
        match curve.ty() {
            Ty::IfcPolyline => Path::through(&self.points(curve.get(Attr::Points))?),
            Ty::IfcIndexedPolyCurve => self.indexed(curve),
            Ty::IfcCircle => self.arc_of(curve, None, true),
            Ty::IfcTrimmedCurve => self.trimmed(curve),
            Ty::IfcCompositeCurve | Ty::Ifc2DCompositeCurve => {
                let mut count = 0;
                let piece = |segment: Value| {
                    let is_plain = segment.is_a(Ty::IfcCompositeCurveSegment).ok_or(UNREADABLE)?;
                    let path = is_plain
                        .then(|| self.nested_curve(segment.get(Attr::ParentCurve), depth))
                        .ok_or(UNSUPPORTED)??;
                    count += path.segments().len();
                    let path = if segment.get(Attr::SameSense).boolean() == Some(false) {
                        path.reversed()
                    } else {
                        path
                    };
                    (count <= MOST_SEGMENTS)
                        .then(|| path.into_segments())
                        .ok_or("a curve has over a million segments")
                };
                Path::joined(curve.get(Attr::Segments).items().map(piece).collect::<Found<_>>()?)
            }
            _ if curve.is_a(Ty::IfcSurfaceCurve) => self.nested_curve(curve.get(Attr::Curve3D), depth),
            _ => Err(UNSUPPORTED),
        }
    }

    pub(crate) fn points(&self, list: Value) -> Found<Vec<DVec3>> {
        list.items().map(|point| self.point_at(point)).collect()
    }

    fn indexed(&self, curve: Entity) -> Found<Path> {
        let list = curve.get(Attr::Points).get(Attr::CoordList).items();
        let points: Vec<_> = list.map(|coordinates| self.coordinates(coordinates)).collect::<Found<_>>()?;
        if curve.get(Attr::Segments).is_unset() {
            return Path::through(&points);
        }
        let mut segments = Vec::new();
        for indices in curve.get(Attr::Segments).items() {
            match indices
                .items()
                .map(|index| indexed(&points, index))
                .collect::<Option<Vec<_>>>()
                .ok_or(UNREADABLE)?[..]
            {
                [] | [_] => return Err(UNREADABLE),
                [start, middle, end] if indices.is_a(Ty::IfcArcIndex) == Some(true) => {
                    segments.push(Segment::through(start, middle, end))
                }
                ref corners => {
                    segments.extend(corners.windows(2).map(|pair| Segment::line(pair[0], pair[1])))
                }
            }
        }
        Path::new(segments)
    }

    /// The point of a line or a circle at one of its own parameters.
    pub fn at_parameter(&self, curve: Entity, parameter: Value) -> Found<DVec3> {
        match curve.ty() {
            Ty::IfcLine => {
                let step = curve.get(Attr::Dir);
                let distance =
                    self.distance(step.get(Attr::Magnitude))? * finite(parameter).ok_or(UNREADABLE)?;
                Ok(self.point_at(curve.get(Attr::Pnt))?
                    + self.direction(step.get(Attr::Orientation))? * distance)
            }
            Ty::IfcCircle => {
                let on_circle =
                    DVec2::from_angle(self.radians(parameter)?) * self.distance(curve.get(Attr::Radius))?;
                Ok(self.frame(curve.get(Attr::Position))?.transform_point3(on_circle.extend(0.0)))
            }
            _ => Err(UNSUPPORTED),
        }
    }

    /// Both ends of a trimmed curve, from whichever of a parameter and a point it prefers.
    pub(crate) fn trims<T>(
        &self,
        curve: Entity,
        by_parameter: impl Fn(Value) -> Found<T>,
        by_point: impl Fn(DVec3) -> T,
    ) -> Found<[T; 2]> {
        let prefers_parameter = curve.get(Attr::MasterRepresentation).item() == Some(Item::PARAMETER);
        let end = |name| {
            let (trim, point) = (curve.get(name), curve.get(name).entities().next());
            match trim
                .items()
                .find(|item| item.number().is_some())
                .filter(|_| prefers_parameter || point.is_none())
            {
                Some(parameter) => by_parameter(parameter),
                None => self.point(point.ok_or(UNREADABLE)?).map(&by_point),
            }
        };
        Ok([end(Attr::Trim1)?, end(Attr::Trim2)?])
    }

    fn trimmed(&self, curve: Entity) -> Found<Path> {
        let basis = curve.get(Attr::BasisCurve).entity().ok_or(UNREADABLE)?;
        let ends = self.trims(curve, |parameter| self.at_parameter(basis, parameter), |point| point)?;
        match basis.ty() {
            Ty::IfcLine => Path::through(&ends),
            Ty::IfcCircle => {
                self.arc_of(basis, Some(ends), curve.get(Attr::SenseAgreement).boolean().ok_or(UNREADABLE)?)
            }
            _ => Err(UNSUPPORTED),
        }
    }

    /// The whole circle if there are no `ends`, or if they meet.
    pub(crate) fn arc_of(&self, circle: Entity, ends: Option<[DVec3; 2]>, is_forward: bool) -> Found<Path> {
        let (frame, radius) =
            (self.frame(circle.get(Attr::Position))?, self.distance(circle.get(Attr::Radius))?);
        let (centre, axis) = (frame.translation, if is_forward { frame.z_axis } else { -frame.z_axis });
        let ends = ends.unwrap_or([centre + frame.x_axis * radius; 2]);
        let [from, to] =
            ends.map(|end| (end - centre).reject_from_normalized(axis).normalize_or_zero() * radius);
        if radius <= 0.0
            || ends[0].distance(centre + from).max(ends[1].distance(centre + to)) > TOUCH + 1e-4 * radius
        {
            return Err("the ends of an arc do not lie on its circle");
        }
        let angle = if from.distance(to) < 1e-7 * radius { TAU } else { angle_about(axis, from, to) };
        let arc = Segment::arc(centre + from, centre, axis, angle);
        // An arc is known by its chord later on, and a whole circle has none.
        Path::new(if angle > 1.5 * PI { vec![arc.part(0.0, 0.5), arc.part(0.5, 1.0)] } else { vec![arc] })
    }
}
