//! The outline of any profile, by which two can be compared whichever way each is stated.

use std::f64::consts::TAU;

use glam::{DAffine2, DAffine3, DMat2, DVec2};
use loadcheck_model::{Entity, Value};
use loadcheck_schema::{Attr, Ty};

use crate::axes::direction;
use crate::found::Found;
use crate::profiles::{MOST_PARTS, UNREADABLE, stretch};
use crate::ring::{Moments, Ring};
use crate::sections::Sizes;
use crate::space::Space;

const STEP: f64 = TAU / 64.0;

/// In metres.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct ProfileOutline {
    /// Anticlockwise around material, and clockwise around a void.
    pub rings: Vec<Vec<DVec2>>,
    /// Its fillets and the slopes of its flanges are left out.
    pub is_rough: bool,
}

fn moments_of(ring: &[DVec2]) -> Moments {
    Ring::through(ring.iter().map(|&corner| (corner, 0.0))).signed_moments()
}

impl ProfileOutline {
    pub fn moments(&self) -> Moments {
        self.rings.iter().fold(Moments::default(), |sum, ring| sum + moments_of(ring))
    }

    /// The first ring is the outer one.
    fn add(&mut self, rings: Vec<Vec<DVec2>>, placed: DAffine2) {
        for (place, ring) in rings.into_iter().enumerate() {
            let mut ring: Vec<_> = ring.into_iter().map(|corner| placed.transform_point2(corner)).collect();
            if (moments_of(&ring).area > 0.0) != (place == 0) {
                ring.reverse();
            }
            self.rings.push(ring);
        }
    }
}

impl Space {
    /// Adds a profile to `outline`.
    pub fn draw_profile(&self, profile: Entity, outline: &mut ProfileOutline) -> Found<()> {
        let mut pending = vec![(profile, DAffine2::IDENTITY)];
        for _ in 0..MOST_PARTS {
            let Some((profile, placed)) = pending.pop() else { return Ok(()) };
            if profile.is_a(Ty::IfcDerivedProfileDef) {
                let parent = profile.get(Attr::ParentProfile).entity().ok_or(UNREADABLE)?;
                pending.push((parent, placed * self.derivation(profile)?));
            } else if profile.is_a(Ty::IfcCompositeProfileDef) {
                for part in profile.get(Attr::Profiles).items().take(MOST_PARTS) {
                    pending.push((part.entity().ok_or(UNREADABLE)?, placed));
                }
            } else if profile.is_a(Ty::IfcArbitraryClosedProfileDef) {
                let voids = profile.maybe(Attr::InnerCurves).items();
                let curves = [profile.get(Attr::OuterCurve)].into_iter().chain(voids);
                let rings = curves.map(|curve| Ok(self.closed(curve)?.flattened(STEP)));
                outline.add(rings.collect::<Found<_>>()?, placed);
            } else if profile.is_a(Ty::IfcCenterLineProfileDef) {
                let half = self.distance(profile.get(Attr::Thickness))? / 2.0;
                let line = self.placed(DAffine3::IDENTITY).curve(profile.get(Attr::Curve))?;
                for part in line.segments().iter().flat_map(|segment| segment.parts(STEP)) {
                    let (from, to) = (part.start.truncate(), part.end.truncate());
                    let side = (to - from).normalize_or_zero().perp() * half;
                    outline.add(vec![vec![from - side, to - side, to + side, from + side]], placed);
                }
                outline.is_rough = true;
            } else {
                let rings = sharp_rings(&Sizes { space: self, ends: [profile; 2], fraction: 0.0 })?;
                outline.add(rings, placed * self.position(profile.maybe(Attr::Position))?);
                let is_exact = [Ty::IfcRectangleProfileDef, Ty::IfcTrapeziumProfileDef]
                    .contains(&profile.ty())
                    || profile.is_any(&[Ty::IfcCircleProfileDef, Ty::IfcEllipseProfileDef]);
                outline.is_rough |= !is_exact;
            }
        }
        Err("its profile is made of itself")
    }

    fn position(&self, position: Value) -> Found<DAffine2> {
        if position.is_unset() {
            return Ok(DAffine2::IDENTITY);
        }
        let frame = self.placed(DAffine3::IDENTITY).frame(position)?;
        Ok(DAffine2::from_cols(
            frame.x_axis.truncate(),
            frame.y_axis.truncate(),
            frame.translation.truncate(),
        ))
    }

    fn derivation(&self, profile: Entity) -> Found<DAffine2> {
        if profile.is_a(Ty::IfcMirroredProfileDef) {
            return Ok(DAffine2::from_scale(DVec2::new(-1.0, 1.0)));
        }
        let operator = profile.get(Attr::Operator).entity().ok_or(UNREADABLE)?;
        let [first, second] =
            [Attr::Axis1, Attr::Axis2].map(|name| direction(operator.get(name)).map(|axis| axis.truncate()));
        let x = first.or(second.map(|y| -y.perp())).unwrap_or(DVec2::X);
        let y = x.perp() * second.map_or(1.0, |y| y.dot(x.perp()).signum());
        let origin = self.placed(DAffine3::IDENTITY).point_at(operator.get(Attr::LocalOrigin))?;
        let axes = DMat2::from_cols(x, y) * DMat2::from_diagonal(stretch(profile)?);
        Ok(DAffine2::from_mat2_translation(axes, origin.truncate()))
    }
}

/// Those of a parameterised profile, around the middle of its bounding box.
fn sharp_rings(sizes: &Sizes) -> Found<Vec<Vec<DVec2>>> {
    use Attr::*;
    let (half, ty) = (|name| sizes.get(name).map(|size| size / 2.0), sizes.ends[0].ty());
    let ring = |corners: &[[f64; 2]]| Vec::from_iter(corners.iter().copied().map(DVec2::from));
    let mirrored = |corners: &[[f64; 2]], by: [f64; 2]| {
        let other = ring(corners).into_iter().rev().map(|corner| corner * DVec2::from(by));
        vec![ring(corners).into_iter().chain(other).collect()]
    };
    let rectangle = |x: f64, y: f64| ring(&[[-x, -y], [x, -y], [x, y], [-x, y]]);
    let ellipse =
        |x, y| Vec::from_iter((0..64).map(|at| DVec2::from_angle(f64::from(at) * STEP) * DVec2::new(x, y)));
    Ok(match ty {
        Ty::IfcRectangleProfileDef | Ty::IfcRoundedRectangleProfileDef => {
            vec![rectangle(half(XDim)?, half(YDim)?)]
        }
        Ty::IfcRectangleHollowProfileDef => {
            let (x, y, wall) = (half(XDim)?, half(YDim)?, sizes.get(WallThickness)?);
            vec![rectangle(x, y), rectangle(x - wall, y - wall)]
        }
        Ty::IfcCircleProfileDef => vec![ellipse(sizes.get(Radius)?, sizes.get(Radius)?)],
        Ty::IfcCircleHollowProfileDef => {
            let (outer, wall) = (sizes.get(Radius)?, sizes.get(WallThickness)?);
            vec![ellipse(outer, outer), ellipse(outer - wall, outer - wall)]
        }
        Ty::IfcEllipseProfileDef => vec![ellipse(sizes.get(SemiAxis1)?, sizes.get(SemiAxis2)?)],
        Ty::IfcTrapeziumProfileDef => {
            let (x, y) = (half(BottomXDim)?, half(YDim)?);
            let left = sizes.space.distance(sizes.ends[0].get(TopXOffset))? - x;
            vec![ring(&[[-x, -y], [x, -y], [left + sizes.get(TopXDim)?, y], [left, y]])]
        }
        Ty::IfcIShapeProfileDef | Ty::IfcAsymmetricIShapeProfileDef => {
            let (y, web) = (half(OverallDepth)?, half(WebThickness)?);
            let bottom = half(BottomFlangeWidth).or(half(OverallWidth))?;
            let lower = sizes.get(BottomFlangeThickness).or(sizes.get(FlangeThickness))?;
            let (top, upper) = (half(TopFlangeWidth).unwrap_or(bottom), sizes.or(TopFlangeThickness, lower)?);
            let right = [
                [bottom, -y],
                [bottom, lower - y],
                [web, lower - y],
                [web, y - upper],
                [top, y - upper],
                [top, y],
            ];
            mirrored(&right, [-1.0, 1.0])
        }
        Ty::IfcTShapeProfileDef => {
            let (x, y, web) = (half(FlangeWidth)?, half(Depth)?, half(WebThickness)?);
            let under = y - sizes.get(FlangeThickness)?;
            mirrored(&[[web, -y], [web, under], [x, under], [x, y]], [-1.0, 1.0])
        }
        Ty::IfcUShapeProfileDef => {
            let (x, y, web) = (half(FlangeWidth)?, half(Depth)?, sizes.get(WebThickness)?);
            let under = y - sizes.get(FlangeThickness)?;
            mirrored(&[[web - x, under], [x, under], [x, y], [-x, y]], [1.0, -1.0])
        }
        Ty::IfcCShapeProfileDef => {
            let (x, y, wall) = (half(Width)?, half(Depth)?, sizes.get(WallThickness)?);
            let (lip, under) = (y - sizes.get(Girth)?, y - wall);
            let top = [[wall - x, under], [x - wall, under], [x - wall, lip], [x, lip], [x, y], [-x, y]];
            mirrored(&top, [1.0, -1.0])
        }
        Ty::IfcZShapeProfileDef => {
            let (y, web) = (half(Depth)?, half(WebThickness)?);
            let (x, under) = (sizes.get(FlangeWidth)? - web, y - sizes.get(FlangeThickness)?);
            let top = ring(&[[web, y], [-x, y], [-x, under], [-web, under]]);
            vec![top.iter().copied().chain(top.iter().map(|&corner| -corner)).collect()]
        }
        Ty::IfcLShapeProfileDef => {
            let (y, leg) = (half(Depth)?, sizes.get(Thickness)?);
            let x = half(Width).unwrap_or(y);
            vec![ring(&[[-x, -y], [x, -y], [x, leg - y], [leg - x, leg - y], [leg - x, y], [-x, y]])]
        }
        _ => return Err("its profile has no shape that can be drawn"),
    })
}
