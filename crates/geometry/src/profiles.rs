//! The area of any profile, in square metres.

use std::f64::consts::TAU;

use glam::{DAffine3, DVec2};
use loadcheck_model::{Entity, Value};
use loadcheck_schema::{Attr, Item, Ty};

use crate::found::{Found, Why, finite};
use crate::indexed_parts::Part;
use crate::path::Path;
use crate::region::{CROSSED, NO_AREA, Region};
use crate::ring::Ring;
use crate::sections::Sizes;
use crate::segment::Segment;
use crate::space::Space;

pub(crate) const UNREADABLE: Why = "its profile cannot be read";

/// No real profile is made of more, and this ends every cycle.
pub(crate) const MOST_PARTS: usize = 1000;

impl Space {
    pub fn profile_area(&self, profile: Entity) -> Found<f64> {
        let area =
            |(part, scale): (Entity, DVec2)| Ok(scale.element_product() * positive(self.simple_area(part)?)?);
        positive(simple_parts(profile)?.into_iter().map(area).sum::<Found<f64>>()?)
    }

    /// The greatest width or depth of any of its parts, as far as that can be read.
    pub fn profile_size(&self, profile: Entity) -> f64 {
        let size = |(part, scale): (Entity, DVec2)| {
            let of_value = |value: Value| match value.attribute() {
                Attr::OuterCurve => {
                    self.closed(value).map(|ring| ring.bounds()).map(|[low, high]| (high - low).max_element())
                }
                Attr::Curve => {
                    self.curve(value).map(|path| path.bounds()).map(|[low, high]| (high - low).max_element())
                }
                Attr::Radius if part.is_a(Ty::IfcCircleProfileDef) => {
                    self.distance(value).map(|half| 2.0 * half)
                }
                Attr::SemiAxis1 | Attr::SemiAxis2 => self.distance(value).map(|half| 2.0 * half),
                Attr::FlangeSlope
                | Attr::TopFlangeSlope
                | Attr::BottomFlangeSlope
                | Attr::LegSlope
                | Attr::WebSlope => Ok(0.0),
                _ => self.distance(value),
            };
            scale.max_element() * part.stated_attributes().flat_map(of_value).fold(0.0, f64::max)
        };
        simple_parts(profile).into_iter().flatten().map(size).fold(0.0, f64::max)
    }

    /// At the start, the middle and the end of a member whose sizes change evenly from one profile to another.
    pub fn tapered_areas(&self, start: Entity, end: Entity) -> Found<[f64; 3]> {
        let (first, last) = (self.profile_area(start)?, self.profile_area(end)?);
        let parent = |profile: Entity| profile.maybe(Attr::ParentProfile).entity().unwrap_or(profile).index();
        let alike = Sizes { space: self, ends: [start, end], fraction: 0.5 };
        let middle = if parent(start) == parent(end) {
            let (from, to) = (stretch(start)?, stretch(end)?);
            first / from.element_product() * from.midpoint(to).element_product()
        } else {
            (start.ty() == end.ty())
                .then(|| alike.area())
                .flatten()
                .ok_or("it tapers between profiles of different kinds")??
        };
        Ok([first, positive(middle)?, last])
    }

    fn simple_area(&self, profile: Entity) -> Found<f64> {
        if profile.is_a(Ty::IfcCenterLineProfileDef) {
            return Ok(self.curve(profile.get(Attr::Curve))?.length()
                * self.distance(profile.get(Attr::Thickness))?);
        }
        if profile.get(Attr::ProfileType).item() == Some(Item::CURVE) {
            return Err("its profile is a curve, not an area");
        }
        if !profile.is_a(Ty::IfcArbitraryClosedProfileDef) {
            return Sizes { space: self, ends: [profile; 2], fraction: 0.0 }
                .area()
                .ok_or("its profile has no shape")?;
        }
        let voids = profile.maybe(Attr::InnerCurves);
        voids.exists().ok_or(UNREADABLE)?;
        let curves = [profile.get(Attr::OuterCurve)].into_iter().chain(voids.items());
        match Region::new(curves.map(|curve| self.closed(curve)).collect::<Found<_>>()?) {
            Ok(region) => Ok(region.moments.area),
            Err(CROSSED) => Err("the outline of its profile crosses itself"),
            Err(NO_AREA) => positive(0.0),
            Err(_) => Err("a void of its profile lies outside it"),
        }
    }

    pub(crate) fn closed(&self, curve: Value) -> Found<Ring> {
        let plane = self.placed(DAffine3::IDENTITY);
        if curve.is_a(Ty::IfcEllipse) == Some(true) {
            const CORNERS: u32 = 256;
            let step = TAU / f64::from(CORNERS);
            let [first, second] =
                [Attr::SemiAxis1, Attr::SemiAxis2].map(|name| self.distance(curve.get(name)));
            // Widened so that the polygon has exactly the area of the ellipse.
            let half_axes = DVec2::new(first?, second?) * (step / step.sin()).sqrt();
            let frame = plane.frame(curve.get(Attr::Position))?;
            let corner = |at: u32| (DVec2::from_angle(f64::from(at) * step) * half_axes).extend(0.0);
            return Ok(Ring::through(
                (0..CORNERS).map(|at| (frame.transform_point3(corner(at)).truncate(), 0.0)),
            ));
        }
        let mut sides = plane.curve(curve)?.into_segments();
        // Exporters often leave out the last side.
        sides.push(Segment::line(sides[sides.len() - 1].end, sides[0].start));
        Ok(Ring::of(&Path::new(sides)?, &DAffine3::IDENTITY))
    }
}

/// The profiles that are neither derived nor composite, each with its scale along x and y.
fn simple_parts(profile: Entity<'_>) -> Found<Vec<(Entity<'_>, DVec2)>> {
    let (mut found, mut pending) = (Vec::new(), vec![(profile, DVec2::ONE)]);
    for _ in 0..MOST_PARTS {
        let Some((profile, scale)) = pending.pop() else { return Ok(found) };
        if profile.is_a(Ty::IfcDerivedProfileDef) {
            pending.push((
                profile.get(Attr::ParentProfile).entity().ok_or(UNREADABLE)?,
                scale * stretch(profile)?,
            ));
        } else if profile.is_a(Ty::IfcCompositeProfileDef) {
            let parts = profile.get(Attr::Profiles);
            parts.size().filter(|&size| size < MOST_PARTS).ok_or(UNREADABLE)?;
            for part in parts.items() {
                pending.push((part.entity().ok_or(UNREADABLE)?, scale));
            }
        } else {
            found.push((profile, scale));
        }
    }
    Err("its profile is made of itself")
}

fn positive(area: f64) -> Found<f64> {
    if area > 0.0 && area.is_finite() { Ok(area) } else { Err("its profile has no area") }
}

/// How a derived profile scales its parent along x and y.
pub(crate) fn stretch(profile: Entity) -> Found<DVec2> {
    if !profile.is_a(Ty::IfcDerivedProfileDef) || profile.is_a(Ty::IfcMirroredProfileDef) {
        return Ok(DVec2::ONE);
    }
    let operator = profile.get(Attr::Operator).entity().ok_or(UNREADABLE)?;
    let scale = |value: Value, default| {
        if value.is_unset() { Ok(default) } else { finite(value).map(f64::abs).ok_or(UNREADABLE) }
    };
    let along_x = scale(operator.get(Attr::Scale), 1.0)?;
    Ok(DVec2::new(along_x, scale(operator.maybe(Attr::Scale2), along_x)?))
}
