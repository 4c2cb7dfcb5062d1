//! The area of any profile, in square metres.

use std::f64::consts::PI;

use glam::{DAffine3, DVec2};
use loadcheck_model::{Entity, Value};
use loadcheck_schema::{Attr, Item, Ty};

use crate::found::{Found, Why, finite};
use crate::path::Path;
use crate::ring::Ring;
use crate::sections::Sizes;
use crate::segment::Segment;
use crate::space::Space;

const UNREADABLE: Why = "its profile cannot be read";

/// No real profile is made of more, and this ends every cycle.
const MOST_PARTS: usize = 1000;

impl Space {
    pub fn profile_area(&self, profile: Entity) -> Found<f64> {
        let (mut sum, mut pending) = (0.0, vec![(profile, 1.0)]);
        for _ in 0..MOST_PARTS {
            let Some((profile, scale)) = pending.pop() else { return positive(sum) };
            if profile.is_a(Ty::IfcDerivedProfileDef) {
                pending.push((
                    profile.get(Attr::ParentProfile).entity().ok_or(UNREADABLE)?,
                    scale * stretch(profile)?.element_product(),
                ));
            } else if profile.is_a(Ty::IfcCompositeProfileDef) {
                let parts = profile.get(Attr::Profiles);
                parts.size().filter(|&size| size < MOST_PARTS).ok_or(UNREADABLE)?;
                for part in parts.items() {
                    pending.push((part.entity().ok_or(UNREADABLE)?, scale));
                }
            } else {
                sum += scale * positive(self.simple_area(profile)?)?;
            }
        }
        Err("its profile is made of itself")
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
        voids.items().try_fold(self.enclosed(profile.get(Attr::OuterCurve))?, |area, void| {
            Ok(area - self.enclosed(void)?)
        })
    }

    fn enclosed(&self, curve: Value) -> Found<f64> {
        if curve.is_a(Ty::IfcEllipse) == Some(true) {
            return Ok(PI
                * self.distance(curve.get(Attr::SemiAxis1))?
                * self.distance(curve.get(Attr::SemiAxis2))?);
        }
        let mut sides = self.placed(DAffine3::IDENTITY).curve(curve)?.into_segments();
        // Exporters often leave out the last side.
        sides.push(Segment::line(sides[sides.len() - 1].end, sides[0].start));
        Ok(Ring::of(&Path::new(sides)?, &DAffine3::IDENTITY).moments().area)
    }
}

fn positive(area: f64) -> Found<f64> {
    if area > 0.0 && area.is_finite() { Ok(area) } else { Err("its profile has no area") }
}

/// How a derived profile scales its parent along x and y.
fn stretch(profile: Entity) -> Found<DVec2> {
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
