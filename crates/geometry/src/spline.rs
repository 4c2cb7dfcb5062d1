//! B-spline and Bézier curves.

use glam::{DVec3, DVec4};
use loadcheck_model::{Entity, Value};
use loadcheck_schema::{Attr, Ty};

use crate::found::{Found, Why, finite};
use crate::space::Space;

const UNREADABLE: Why = "a spline cannot be read";
const HIGHEST_DEGREE: usize = 31;

pub(crate) struct Spline {
    degree: usize,
    /// Each times its weight, and then the weight.
    controls: Vec<DVec4>,
    knots: Vec<f64>,
}

impl Spline {
    pub fn read(curve: Entity, space: &Space) -> Found<Self> {
        let count = |value: Value| usize::try_from(value.integer()?).ok();
        let degree = count(curve.get(Attr::Degree)).filter(|&degree| degree > 0).ok_or(UNREADABLE)?;
        if degree > HIGHEST_DEGREE {
            return Err("a spline has a degree above 31");
        }
        let points = space.points(curve.get(Attr::ControlPointsList))?;
        let mut weights = curve.maybe(Attr::WeightsData).items().map(finite);
        let weighted = |point: &DVec3| {
            Some(point.extend(1.0) * weights.next().unwrap_or(Some(1.0)).filter(|&it| it > 0.0)?)
        };
        let controls: Vec<_> = points.iter().map(weighted).collect::<Option<_>>().ok_or(UNREADABLE)?;
        let wanted = controls.len() + degree + 1;
        let mut knots = Vec::new();
        if curve.is_a(Ty::IfcBSplineCurveWithKnots) {
            for (knot, times) in
                curve.get(Attr::Knots).items().zip(curve.get(Attr::KnotMultiplicities).items())
            {
                let times = count(times).filter(|&times| times <= wanted - knots.len());
                knots.extend(std::iter::repeat_n(finite(knot).ok_or(UNREADABLE)?, times.ok_or(UNREADABLE)?));
            }
        } else {
            // Bézier pieces, one for each unit of the parameter.
            let pieces = controls.len().saturating_sub(1) / degree;
            knots.extend((0..wanted).map(|at| (at.saturating_sub(1) / degree).min(pieces) as f64));
        }
        let is_sound = controls.len() > degree && knots.len() == wanted && knots.is_sorted();
        is_sound.then_some(Self { degree, controls, knots }).ok_or(UNREADABLE)
    }

    /// The knots from the curve's start to its end.
    pub fn knots(&self) -> &[f64] {
        &self.knots[self.degree..=self.controls.len()]
    }

    pub fn degree(&self) -> usize {
        self.degree
    }

    /// By de Boor's algorithm.
    pub fn at(&self, parameter: f64) -> DVec3 {
        let (degree, end) = (self.degree, self.knots[self.controls.len()]);
        let span = self
            .knots
            .partition_point(|&knot| knot <= parameter && knot < end)
            .clamp(degree + 1, self.controls.len())
            - 1;
        let mut points = [DVec4::ZERO; HIGHEST_DEGREE + 1];
        points[..=degree].copy_from_slice(&self.controls[span - degree..=span]);
        for round in 1..=degree {
            for at in (round..=degree).rev() {
                let (low, high) = (self.knots[span - degree + at], self.knots[span + 1 + at - round]);
                points[at] = points[at - 1]
                    .lerp(points[at], if high > low { (parameter - low) / (high - low) } else { 0.0 });
            }
        }
        points[degree].truncate() / points[degree].w
    }
}
