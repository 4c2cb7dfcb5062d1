//! The areas of parameterised profiles, with their fillets and sloping flanges.

use std::f64::consts::PI;

use glam::DVec2;
use loadcheck_model::{Entity, Value};
use loadcheck_schema::{Attr, Ty};

use crate::found::{Found, Why};
use crate::space::Space;

/// Reads one profile, or the section part of the way from one to another of its kind.
pub(crate) struct Sizes<'a, 'm> {
    pub space: &'a Space,
    pub ends: [Entity<'m>; 2],
    pub fraction: f64,
}

const MISFIT: Why = "the sizes of its profile do not fit together";

/// A corner and the radius that rounds it.
type Rounded = (f64, f64, f64);

/// The corners run anticlockwise.
fn outline_area(corners: &[Rounded]) -> f64 {
    let point = |at: usize| DVec2::new(corners[at % corners.len()].0, corners[at % corners.len()].1);
    let share = |at: usize| {
        let (before, here, after) = (point(at), point(at + 1), point(at + 2));
        let radius = corners[(at + 1) % corners.len()].2;
        let half_turn = (here - before).perp_dot(after - here).atan2((here - before).dot(after - here)) / 2.0;
        before.perp_dot(here) / 2.0
            - if radius == 0.0 { 0.0 } else { radius * radius * (half_turn.tan() - half_turn) }
    };
    (0..corners.len()).map(share).sum()
}

/// What stands out from the side of a web: as wide as `reach`, and `thickness` thick at `measured` from the web.
struct Flange {
    reach: f64,
    thickness: f64,
    measured: f64,
    slope: f64,
    fillet: f64,
    edge: f64,
}

impl Flange {
    fn area(&self) -> Found<f64> {
        let (root, tip) = (
            self.thickness + self.measured * self.slope.tan(),
            self.thickness - (self.reach - self.measured) * self.slope.tan(),
        );
        let half_turn = (PI / 2.0 - self.slope) / 2.0;
        let rounding = (self.fillet.powi(2) - self.edge.powi(2)) * (half_turn.tan() - half_turn);
        fitting(self.reach >= 0.0 && root.min(tip) >= 0.0, self.reach * (root + tip) / 2.0 + rounding)
    }
}

fn fitting(fits: bool, area: f64) -> Found<f64> {
    if fits { Ok(area) } else { Err(MISFIT) }
}

fn rounded_rectangle(width: f64, depth: f64, radius: f64) -> f64 {
    width * depth - (4.0 - PI) * radius * radius
}

impl Sizes<'_, '_> {
    fn between(&self, attribute: Attr, read: impl Fn(Value) -> Found<f64>) -> Found<f64> {
        let [start, end] = self.ends.map(|profile| read(profile.maybe(attribute)));
        Ok(start? + (end? - start?) * self.fraction)
    }

    pub fn get(&self, attribute: Attr) -> Found<f64> {
        self.or(attribute, 0.0)
            .and_then(|size| if size > 0.0 { Ok(size) } else { Err("a size of its profile is missing") })
    }

    pub fn or(&self, attribute: Attr, default: f64) -> Found<f64> {
        let size =
            self.between(
                attribute,
                |value| if value.is_unset() { Ok(default) } else { self.space.distance(value) },
            )?;
        fitting(size >= 0.0, size)
    }

    fn slope(&self, attribute: Attr) -> Found<f64> {
        let slope = self
            .between(attribute, |value| if value.is_unset() { Ok(0.0) } else { self.space.radians(value) })?;
        fitting(slope.abs() < PI / 4.0, slope)
    }

    fn flange(
        &self,
        reach: f64,
        measured: f64,
        thickness: f64,
        [fillet, edge, slope]: [Attr; 3],
    ) -> Found<f64> {
        Flange {
            reach,
            thickness,
            measured,
            slope: self.slope(slope)?,
            fillet: self.or(fillet, 0.0)?,
            edge: self.or(edge, 0.0)?,
        }
        .area()
    }

    /// None if the profile is of no kind that has parameters.
    pub fn area(&self) -> Option<Found<f64>> {
        Some(match self.ends[0].ty() {
            Ty::IfcRectangleProfileDef
            | Ty::IfcRoundedRectangleProfileDef
            | Ty::IfcRectangleHollowProfileDef => self.rectangle(),
            Ty::IfcCircleProfileDef | Ty::IfcCircleHollowProfileDef => self.circle(),
            Ty::IfcEllipseProfileDef => {
                self.get(Attr::SemiAxis1).and_then(|first| Ok(PI * first * self.get(Attr::SemiAxis2)?))
            }
            Ty::IfcTrapeziumProfileDef => self.trapezium(),
            Ty::IfcIShapeProfileDef | Ty::IfcAsymmetricIShapeProfileDef => self.i_shape(),
            Ty::IfcUShapeProfileDef | Ty::IfcZShapeProfileDef => self.channel(),
            Ty::IfcCShapeProfileDef => self.lipped_channel(),
            Ty::IfcLShapeProfileDef => self.angle(),
            Ty::IfcTShapeProfileDef => self.tee(),
            Ty::IfcCraneRailAShapeProfileDef | Ty::IfcCraneRailFShapeProfileDef => self.rail(),
            _ => return None,
        })
    }

    fn rectangle(&self) -> Found<f64> {
        let (width, depth) = (self.get(Attr::XDim)?, self.get(Attr::YDim)?);
        let outer = rounded_rectangle(
            width,
            depth,
            self.or(Attr::RoundingRadius, self.or(Attr::OuterFilletRadius, 0.0)?)?,
        );
        if !self.ends[0].is_a(Ty::IfcRectangleHollowProfileDef) {
            return Ok(outer);
        }
        let walls = 2.0 * self.get(Attr::WallThickness)?;
        fitting(
            walls <= width.min(depth),
            outer - rounded_rectangle(width - walls, depth - walls, self.or(Attr::InnerFilletRadius, 0.0)?),
        )
    }

    fn circle(&self) -> Found<f64> {
        let radius = self.get(Attr::Radius)?;
        let wall = if self.ends[0].is_a(Ty::IfcCircleHollowProfileDef) {
            self.get(Attr::WallThickness)?
        } else {
            radius
        };
        fitting(wall <= radius, PI * wall * (2.0 * radius - wall))
    }

    fn trapezium(&self) -> Found<f64> {
        Ok((self.get(Attr::BottomXDim)? + self.get(Attr::TopXDim)?) / 2.0 * self.get(Attr::YDim)?)
    }

    /// A sloping flange is measured at a quarter of its width. IFC2X3 names the bottom one as in a symmetric I.
    fn i_shape(&self) -> Found<f64> {
        use Attr::*;
        let (depth, web) = (self.get(OverallDepth)?, self.get(WebThickness)?);
        let pair = |width: f64, thickness, rest| {
            Ok::<_, Why>(2.0 * self.flange((width - web) / 2.0, width / 4.0 - web / 2.0, thickness, rest)?)
        };
        let (width, thickness, rest) = match self.ends[0].maybe(BottomFlangeWidth).is_unset() {
            true => (
                self.get(OverallWidth)?,
                self.get(FlangeThickness)?,
                [FilletRadius, FlangeEdgeRadius, FlangeSlope],
            ),
            false => (
                self.get(BottomFlangeWidth)?,
                self.get(BottomFlangeThickness)?,
                [BottomFlangeFilletRadius, BottomFlangeEdgeRadius, BottomFlangeSlope],
            ),
        };
        let (bottom, top_thickness) =
            (pair(width, thickness, rest)?, self.or(TopFlangeThickness, thickness)?);
        let top = match self.ends[0].is_a(Ty::IfcAsymmetricIShapeProfileDef) {
            true => pair(
                self.get(TopFlangeWidth)?,
                top_thickness,
                [TopFlangeFilletRadius, TopFlangeEdgeRadius, TopFlangeSlope],
            )?,
            false => bottom,
        };
        fitting(thickness + top_thickness <= depth, depth * web + bottom + top)
    }

    /// A U or a Z. A sloping flange is measured at half its width.
    fn channel(&self) -> Found<f64> {
        use Attr::*;
        let (depth, web, width, thickness) =
            (self.get(Depth)?, self.get(WebThickness)?, self.get(FlangeWidth)?, self.get(FlangeThickness)?);
        let flange =
            self.flange(width - web, width / 2.0 - web, thickness, [FilletRadius, EdgeRadius, FlangeSlope])?;
        fitting(2.0 * thickness <= depth, depth * web + 2.0 * flange)
    }

    fn lipped_channel(&self) -> Found<f64> {
        let (depth, width, wall, girth) = (
            self.get(Attr::Depth)?,
            self.get(Attr::Width)?,
            self.get(Attr::WallThickness)?,
            self.get(Attr::Girth)?,
        );
        let inner = self.or(Attr::InternalFilletRadius, 0.0)?;
        let outer = if inner > 0.0 { inner + wall } else { 0.0 };
        let sharp = wall * (depth + 2.0 * width + 2.0 * girth - 4.0 * wall);
        fitting(
            2.0 * wall <= width.min(depth) && wall <= girth,
            sharp - (4.0 - PI) * (outer * outer - inner * inner),
        )
    }

    /// A sloping leg has its thickness at its tip.
    fn angle(&self) -> Found<f64> {
        let (depth, thickness) = (self.get(Attr::Depth)?, self.get(Attr::Thickness)?);
        let (width, slope, edge) = (
            self.or(Attr::Width, depth)?,
            self.slope(Attr::LegSlope)?.tan(),
            self.or(Attr::EdgeRadius, 0.0)?,
        );
        let [upright, level] = [depth, width].map(|leg| thickness + leg * slope);
        let root = DVec2::new(upright - slope * level, level - slope * upright) / (1.0 - slope * slope);
        let fillet = self.or(Attr::FilletRadius, 0.0)?;
        let corners = [
            (0.0, 0.0, 0.0),
            (width, 0.0, 0.0),
            (width, thickness, edge),
            (root.x, root.y, fillet),
            (thickness, depth, edge),
            (0.0, depth, 0.0),
        ];
        fitting(root.x < width && root.y < depth, outline_area(&corners))
    }

    /// A sloping flange is measured at a quarter of its width, and a sloping web at half the depth.
    fn tee(&self) -> Found<f64> {
        use Attr::*;
        let (depth, half_width, half_web) =
            (self.get(Depth)?, self.get(FlangeWidth)? / 2.0, self.get(WebThickness)? / 2.0);
        let (of_web, of_flange) = (self.slope(WebSlope)?.tan(), self.slope(FlangeSlope)?.tan());
        let (toe, underside) = (
            half_web - depth / 2.0 * of_web,
            depth - self.get(FlangeThickness)? - half_width / 2.0 * of_flange,
        );
        let root =
            DVec2::new(toe + of_web * underside, underside + of_flange * toe) / (1.0 - of_web * of_flange);
        let half = [
            (0.0, 0.0, 0.0),
            (toe, 0.0, self.or(WebEdgeRadius, 0.0)?),
            (root.x, root.y, self.or(FilletRadius, 0.0)?),
            (half_width, underside + half_width * of_flange, self.or(FlangeEdgeRadius, 0.0)?),
            (half_width, depth, 0.0),
            (0.0, depth, 0.0),
        ];
        fitting(toe >= 0.0 && root.x < half_width && root.y > 0.0, 2.0 * outline_area(&half))
    }

    /// Head and base are thickest at the web.
    fn rail(&self) -> Found<f64> {
        use Attr::*;
        let (height, head, web) = (self.get(OverallHeight)?, self.get(HeadWidth)?, self.get(WebThickness)?);
        let of_head = (head - web) * (self.get(HeadDepth2)? + self.get(HeadDepth3)?) / 2.0
            - (2.0 - PI / 2.0) * self.or(Radius, 0.0)?.powi(2);
        let mut depths = [self.get(BaseDepth1)?, self.get(BaseDepth2)?, self.or(BaseDepth3, 0.0)?];
        depths.sort_by(f64::total_cmp);
        let (outer, inner) = (self.or(BaseWidth2, head)?, self.or(BaseWidth4, head)?);
        let of_base =
            ((outer - inner) * (depths[0] + depths[1]) + (inner - web) * (depths[1] + depths[2])) / 2.0;
        fitting(web <= head.min(inner) && inner <= outer, height * web + of_head + of_base)
    }
}
