//! The curves that the segments of an alignment are cut from, by distance along them. All in the file's unit.

use std::f64::consts::{PI, TAU};

use glam::DVec2;
use loadcheck_model::{Entity, Value};
use loadcheck_schema::{Attr, Ty};

use crate::axes::vector;
use crate::found::{Found, Why, finite};

const UNREADABLE: Why = "a parent curve cannot be read";

/// The terms of a spiral's curvature, by the power of the distance that each goes with.
const TERMS: [Attr; 8] = {
    use Attr::*;
    [ConstantTerm, LinearTerm, QuadraticTerm, CubicTerm, QuarticTerm, QuinticTerm, SexticTerm, SepticTerm]
};

pub(crate) enum ParentCurve {
    /// Of this curvature. A line has none.
    Arc(f64),
    Spiral(Spiral),
    /// The coefficients of x and y, the constant ones first.
    Polynomial(Vec<DVec2>),
    /// Each corner with its distance from the first.
    Polyline(Vec<(f64, DVec2)>),
}

/// Its curvature is a polynomial in the distance, and a wave.
#[derive(Default)]
pub(crate) struct Spiral {
    powers: [f64; 8],
    cosine: f64,
    sine: f64,
    /// In radians for each unit of length.
    frequency: f64,
}

impl ParentCurve {
    /// The wave of a sine or cosine spiral is as long as its segment, `length`.
    pub fn read(curve: Value, length: f64) -> Found<Self> {
        let curve = curve.entity().ok_or(UNREADABLE)?;
        match curve.ty() {
            Ty::IfcLine => Ok(Self::Arc(0.0)),
            Ty::IfcCircle => finite(curve.get(Attr::Radius))
                .filter(|&it| it > 0.0)
                .map(|radius| Self::Arc(1.0 / radius))
                .ok_or(UNREADABLE),
            Ty::IfcPolynomialCurve => polynomial(curve).map(Self::Polynomial).ok_or(UNREADABLE),
            Ty::IfcPolyline => polyline(curve).map(Self::Polyline).ok_or(UNREADABLE),
            _ if curve.is_a(Ty::IfcSpiral) => Spiral::read(curve, length).map(Self::Spiral).ok_or(UNREADABLE),
            _ => Err("a segment is cut from a curve other than a line, a circle, a polynomial or a spiral"),
        }
    }

    /// Where the curve gets to in `distance` from `start`, and its direction there. Both are in axes whose x is
    /// the direction at `start`.
    pub fn advance(&self, start: f64, distance: f64) -> Found<[DVec2; 2]> {
        let relative = |[from, along]: [DVec2; 2], [to, direction]: [DVec2; 2]| {
            [to - from, direction].map(|it| DVec2::new(along.x, -along.y).rotate(it))
        };
        let found = match self {
            _ if distance == 0.0 => [DVec2::ZERO, DVec2::X],
            Self::Arc(0.0) => [DVec2::X * distance, DVec2::X],
            Self::Arc(curvature) => {
                let half = curvature * distance / 2.0;
                [DVec2::from_angle(half) * (2.0 * half.sin() / curvature), DVec2::from_angle(2.0 * half)]
            }
            Self::Spiral(spiral) => spiral.advance(start, distance)?,
            Self::Polynomial(terms) => {
                relative(on_polynomial(terms, start)?, on_polynomial(terms, start + distance)?)
            }
            Self::Polyline(corners) => {
                let is_forward = distance > 0.0;
                relative(
                    on_polyline(corners, start, is_forward),
                    on_polyline(corners, start + distance, !is_forward),
                )
            }
        };
        if found.iter().all(|it| it.is_finite()) {
            Ok(found)
        } else {
            Err("a segment's parent curve is degenerate")
        }
    }
}

impl Spiral {
    fn read(curve: Entity, length: f64) -> Option<Self> {
        // A term A with the power n adds ±sⁿ/|A|ⁿ⁺¹ to the curvature. One that is unset or zero adds nothing.
        let term = |name, power: usize| match curve.maybe(name) {
            value if value.is_unset() => Some(0.0),
            value => finite(value)
                .map(|it| if it == 0.0 { 0.0 } else { it.signum() / it.abs().powi(power as i32 + 1) }),
        };
        let mut spiral =
            Self { cosine: term(Attr::CosineTerm, 0)?, sine: term(Attr::SineTerm, 0)?, ..Self::default() };
        for (power, name) in TERMS.into_iter().enumerate() {
            spiral.powers[power] = term(name, power)?;
        }
        spiral.powers[1] += term(Attr::ClothoidConstant, 1)?;
        spiral.frequency = if curve.is_a(Ty::IfcCosineSpiral) { PI } else { TAU } / length.abs();
        Some(spiral)
    }

    /// The integral of the curvature.
    fn heading(&self, distance: f64) -> f64 {
        let terms = self.powers.iter().enumerate().rev();
        let of_powers =
            terms.fold(0.0, |sum, (power, factor)| (sum + factor / (power + 1) as f64) * distance);
        if self.cosine == 0.0 && self.sine == 0.0 {
            return of_powers;
        }
        let (sin, cos) = (self.frequency * distance).sin_cos();
        of_powers + (self.cosine * sin - self.sine * cos) / self.frequency
    }

    fn advance(&self, start: f64, distance: f64) -> Found<[DVec2; 2]> {
        const FEWEST_PANELS: usize = 16;
        let sample = |step: usize| self.heading(start + distance * step as f64 / FEWEST_PANELS as f64);
        let steepest =
            (0..FEWEST_PANELS).map(|step| (sample(step + 1) - sample(step)).abs()).fold(0.0, f64::max);
        if steepest > 25.0 {
            return Err("a spiral winds round dozens of times");
        }
        let (first, panels) = (sample(0), FEWEST_PANELS * (1 + (10.0 * steepest) as usize));
        let direction = |along: f64| DVec2::from_angle(self.heading(start + along) - first);
        Ok([integral(distance, panels, direction), direction(distance)])
    }
}

/// From 0 to `end`, by five-point Gauss–Legendre quadrature on each panel.
fn integral<T: std::iter::Sum + std::ops::Mul<f64, Output = T>>(
    end: f64,
    panels: usize,
    function: impl Fn(f64) -> T,
) -> T {
    const NODES: [(f64, f64); 5] = [
        (-0.906179845938664, 0.2369268850561891),
        (-0.5384693101056831, 0.4786286704993665),
        (0.0, 0.5688888888888889),
        (0.5384693101056831, 0.4786286704993665),
        (0.906179845938664, 0.2369268850561891),
    ];
    let half = end / panels as f64 / 2.0;
    let samples = (0..panels)
        .flat_map(|panel| NODES.map(|(node, weight)| (((2 * panel + 1) as f64 + node) * half, weight)));
    samples.map(|(at, weight)| function(at) * weight).sum::<T>() * half
}

fn polynomial(curve: Entity) -> Option<Vec<DVec2>> {
    const MOST_TERMS: usize = 32;
    let [x, y] = [Attr::CoefficientsX, Attr::CoefficientsY].map(|name| curve.get(name));
    let factor =
        |list: Value, power| Some(list.at(power)).filter(|it| !it.is_unset()).map_or(Some(0.0), finite);
    let count = Some(x.size().max(y.size())?).filter(|&count| count <= MOST_TERMS)?;
    (0..count).map(|power| Some(DVec2::new(factor(x, power)?, factor(y, power)?))).collect()
}

/// The point and the direction at a distance from the parameter 0, which Newton's method finds.
fn on_polynomial(terms: &[DVec2], distance: f64) -> Found<[DVec2; 2]> {
    let velocity = |at: f64| {
        terms
            .iter()
            .enumerate()
            .skip(1)
            .rev()
            .fold(DVec2::ZERO, |sum, (power, &term)| sum * at + term * power as f64)
    };
    let mut at = Some(distance / velocity(0.0).length()).filter(|at| at.is_finite()).unwrap_or(distance);
    for _ in 0..100 {
        let excess = integral(at, 16, |at| velocity(at).length()) - distance;
        if excess.abs() <= 1e-14 * distance.abs() {
            return Ok([
                terms.iter().rev().fold(DVec2::ZERO, |sum, &term| sum * at + term),
                velocity(at).normalize(),
            ]);
        }
        at -= excess / velocity(at).length();
    }
    Err("the length of a polynomial curve cannot be worked out")
}

fn polyline(curve: Entity) -> Option<Vec<(f64, DVec2)>> {
    let mut corners: Vec<(f64, DVec2)> = Vec::new();
    for point in curve.get(Attr::Points).items() {
        let point = vector(point.get(Attr::Coordinates))?.truncate();
        corners
            .push((corners.last().map_or(0.0, |&(distance, last)| distance + last.distance(point)), point));
    }
    corners.dedup_by_key(|corner| corner.0);
    (corners.len() > 1).then_some(corners)
}

/// At a corner, the direction is that of the side after it if `is_leaving`.
fn on_polyline(corners: &[(f64, DVec2)], distance: f64, is_leaving: bool) -> [DVec2; 2] {
    let passed = corners.partition_point(|&(at, _)| at < distance || is_leaving && at == distance);
    let next = passed.clamp(1, corners.len() - 1);
    let (start, from) = corners[next - 1];
    let along = (corners[next].1 - from).normalize();
    [from + along * (distance - start), along]
}
