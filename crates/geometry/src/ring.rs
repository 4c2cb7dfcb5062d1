//! A closed outline in the plane, and the integrals over its inside in closed form.

use std::ops::{Add, Mul};

use glam::{DAffine3, DVec2, DVec3};

use crate::path::Path;
use crate::segment::Segment;

/// A corner, and the angle that the side from it to the next turns through: 0 for a straight one.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Corner {
    pub at: DVec2,
    pub turn: f64,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Ring(pub Box<[Corner]>);

/// The integrals of 1, of (x, y), and of (x², y², xy) over an area.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Moments {
    pub area: f64,
    pub first: DVec2,
    pub second: DVec3,
}

impl Add for Moments {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self {
            area: self.area + other.area,
            first: self.first + other.first,
            second: self.second + other.second,
        }
    }
}

impl Mul<f64> for Moments {
    type Output = Self;

    fn mul(self, factor: f64) -> Self {
        Self { area: self.area * factor, first: self.first * factor, second: self.second * factor }
    }
}

/// The symmetric product of two vectors, in the order of [`Moments::second`].
fn product(a: DVec2, b: DVec2) -> DVec3 {
    DVec3::new(a.x * b.x, a.y * b.y, (a.x * b.y + a.y * b.x) / 2.0)
}

impl Ring {
    /// The outline as it is seen in the xy plane of `frame`.
    pub fn of(outline: &Path, frame: &DAffine3) -> Self {
        let corner = |segment: &Segment| {
            let offset = segment.start - frame.translation;
            Corner {
                at: DVec2::new(offset.dot(frame.x_axis), offset.dot(frame.y_axis)),
                turn: segment.turn().dot(frame.z_axis),
            }
        };
        Self(outline.segments().iter().map(corner).collect())
    }

    pub fn sides(&self) -> impl Iterator<Item = Segment> {
        self.0.iter().zip(self.0.iter().cycle().skip(1)).map(|(from, to)| match centre(from, to.at) {
            None => Segment::line(from.at.extend(0.0), to.at.extend(0.0)),
            Some(centre) => Segment::arc(from.at.extend(0.0), centre.extend(0.0), DVec3::Z, from.turn),
        })
    }

    /// Positive, whichever way round it runs.
    pub fn moments(&self) -> Moments {
        let sum =
            self.0.iter().zip(self.0.iter().cycle().skip(1)).fold(Moments::default(), |sum, (from, to)| {
                let (a, b) = (from.at, to.at);
                let triangle = Moments {
                    area: 1.0,
                    first: (a + b) / 3.0,
                    second: (product(a, a) + product(a, b) + product(b, b)) / 6.0,
                };
                sum + triangle * (a.perp_dot(b) / 2.0) + beyond_chord(from, b)
            });
        sum * sum.area.signum()
    }

    pub fn contains(&self, point: DVec2) -> bool {
        self.0.iter().zip(self.0.iter().cycle().skip(1)).fold(false, |is_inside, (from, to)| {
            let (a, b) = (from.at, to.at);
            // A point on a chord counts as just right of it, for both tests alike.
            let side = (b - a).perp_dot(point - a);
            let is_left =
                if side == 0.0 { if a.y == b.y { b.x > a.x } else { b.y < a.y } } else { side > 0.0 };
            let crosses = (a.y > point.y) != (b.y > point.y) && is_left == (b.y > a.y);
            let is_in_bulge = centre(from, b).is_some_and(|centre| {
                is_left == (from.turn < 0.0) && point.distance(centre) < a.distance(centre)
            });
            is_inside ^ crosses ^ is_in_bulge
        })
    }
}

/// None for a side that is as good as straight.
fn centre(from: &Corner, to: DVec2) -> Option<DVec2> {
    (from.turn.abs() > 1e-4)
        .then(|| from.at.midpoint(to) + (to - from.at).perp() / (2.0 * (from.turn / 2.0).tan()))
}

/// The circular segment between a side and its chord. Negative if the side turns clockwise.
fn beyond_chord(from: &Corner, to: DVec2) -> Moments {
    let Some(centre) = centre(from, to) else { return Moments::default() };
    let (radius, angle, along) = (centre.distance(to), from.turn.abs(), (to - from.at).normalize_or_zero());
    let (outward, half_sine) = (-along.perp() * from.turn.signum(), (angle / 2.0).sin());
    let (area, first) =
        (radius.powi(2) / 2.0 * (angle - angle.sin()), outward * (2.0 / 3.0 * (radius * half_sine).powi(3)));
    let second =
        |weight: f64| radius.powi(4) / 8.0 * (angle - angle.sin() + weight * angle.sin() * half_sine.powi(2));
    let about_centre = product(outward, outward) * second(2.0) + product(along, along) * second(-2.0 / 3.0);
    let second = about_centre + product(centre, first) * 2.0 + product(centre, centre) * area;
    Moments { area, first: first + centre * area, second } * from.turn.signum()
}
