//! A closed outline in the plane, and the integrals over its inside in closed form.

use std::ops::{Add, Mul};

use glam::{DAffine3, DVec2, DVec3, Vec2Swizzles};

use crate::box_tree::Bounds;
use crate::indexed_parts::{IndexedParts, Part};
use crate::path::Path;
use crate::segment::Segment;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Side {
    pub from: DVec2,
    to: DVec2,
    /// The angle that it turns through: 0 for a straight one.
    turn: f64,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Ring {
    pub sides: IndexedParts<Side>,
    /// Whether a ray along y crosses fewer sides than one along x, as in a comb whose teeth point along y.
    prefers_y: bool,
}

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
        Self::seen_in(frame, outline.segments().iter().map(|segment| (segment.start, segment.turn())))
    }

    /// Each corner comes with the turn of the segment from it to the next.
    #[inline]
    pub fn seen_in(frame: &DAffine3, corners: impl Iterator<Item = (DVec3, DVec3)>) -> Self {
        Self::through(corners.map(|(corner, turn)| {
            let offset = corner - frame.translation;
            (DVec2::new(offset.dot(frame.x_axis), offset.dot(frame.y_axis)), turn.dot(frame.z_axis))
        }))
    }

    /// Each corner comes with the angle that the side from it to the next turns through.
    pub fn through(corners: impl Iterator<Item = (DVec2, f64)>) -> Self {
        let mut sides: Vec<_> = corners.map(|(from, turn)| Side { from, to: from, turn }).collect();
        let mut next = sides.first().map_or(DVec2::ZERO, |side| side.from);
        for side in sides.iter_mut().rev() {
            side.to = std::mem::replace(&mut next, side.from);
        }
        let travel: DVec2 = sides.iter().map(|side| (side.to - side.from).abs()).sum();
        Self { sides: sides.into(), prefers_y: travel.x < travel.y }
    }

    /// Its corners, and on arcs a point at least every `step` radians.
    pub fn flattened(&self, step: f64) -> Vec<DVec2> {
        self.sides.iter().flat_map(|side| side.segment().points(step)).map(DVec3::truncate).collect()
    }

    pub fn length(&self) -> f64 {
        self.sides.iter().map(|side| side.segment().length()).sum()
    }

    /// The angles of its arcs, added up.
    pub fn turn(&self) -> f64 {
        self.sides.iter().map(|side| side.turn.abs()).sum()
    }

    /// True only of triangles and convex quadrangles, which most faces are.
    pub fn is_plainly_convex(&self) -> bool {
        let Some(last) = self.sides.last() else { return true };
        let (mut before, mut left, mut right) = (last.to - last.from, true, true);
        for side in self.sides.iter().take(4) {
            let bend = std::mem::replace(&mut before, side.to - side.from).perp_dot(side.to - side.from);
            (left, right) = (left & (bend > 0.0), right & (bend < 0.0));
        }
        self.sides.len() <= 4 && self.turn() == 0.0 && (left || right)
    }

    /// Positive, whichever way round it runs.
    pub fn moments(&self) -> Moments {
        let sum = self.signed_moments();
        sum * sum.area.signum()
    }

    /// Positive if it runs anticlockwise.
    pub fn signed_moments(&self) -> Moments {
        self.sides.iter().fold(Moments::default(), |sum, side| {
            let (a, b) = (side.from, side.to);
            let triangle = Moments {
                area: 1.0,
                first: (a + b) / 3.0,
                second: (product(a, a) + product(a, b) + product(b, b)) / 6.0,
            };
            let sum = sum + triangle * (a.perp_dot(b) / 2.0);
            if side.turn == 0.0 { sum } else { sum + beyond_chord(side) }
        })
    }

    pub fn contains(&self, point: DVec2) -> bool {
        let (start, mut is_inside) = (point.extend(0.0), false);
        let far = if self.prefers_y { start.with_y(f64::MAX) } else { start.with_x(f64::MAX) };
        self.sides.near([start, far], |side| {
            is_inside ^= if self.prefers_y {
                side.mirrored().is_crossed_from(point.yx())
            } else {
                side.is_crossed_from(point)
            };
        });
        is_inside
    }

    /// To its nearest side.
    pub fn distance(&self, point: DVec3) -> f64 {
        self.sides.nearest(point, |side| side.segment().distance(point)).0
    }
}

impl Part for Ring {
    fn bounds(&self) -> Bounds {
        self.sides.bounds()
    }

    fn side_count(&self) -> usize {
        self.sides.len()
    }
}

impl Part for Side {
    fn bounds(&self) -> Bounds {
        self.segment().bounds()
    }
}

impl Side {
    /// In the plane z = 0.
    pub fn segment(&self) -> Segment {
        match self.centre() {
            None => Segment::line(self.from.extend(0.0), self.to.extend(0.0)),
            Some(centre) => Segment::arc(self.from.extend(0.0), centre.extend(0.0), DVec3::Z, self.turn),
        }
    }

    /// None for a side that is as good as straight.
    fn centre(&self) -> Option<DVec2> {
        (self.turn.abs() > 1e-4).then(|| {
            self.from.midpoint(self.to) + (self.to - self.from).perp() / (2.0 * (self.turn / 2.0).tan())
        })
    }

    fn mirrored(&self) -> Self {
        Self { from: self.from.yx(), to: self.to.yx(), turn: -self.turn }
    }

    /// Whether a ray from `point` along x crosses it an odd number of times.
    fn is_crossed_from(&self, point: DVec2) -> bool {
        let (a, b) = (self.from, self.to);
        // A point on a chord counts as just right of it, for both tests alike.
        let side = (b - a).perp_dot(point - a);
        let is_left = if side == 0.0 { if a.y == b.y { b.x > a.x } else { b.y < a.y } } else { side > 0.0 };
        let crosses = (a.y > point.y) != (b.y > point.y) && is_left == (b.y > a.y);
        let is_in_bulge = self.centre().is_some_and(|centre| {
            is_left == (self.turn < 0.0) && point.distance(centre) < a.distance(centre)
        });
        crosses ^ is_in_bulge
    }
}

/// The circular segment between a side and its chord. Negative if the side turns clockwise.
fn beyond_chord(side: &Side) -> Moments {
    let Some(centre) = side.centre() else { return Moments::default() };
    let (radius, angle, along) =
        (centre.distance(side.to), side.turn.abs(), (side.to - side.from).normalize_or_zero());
    let (outward, half_sine) = (-along.perp() * side.turn.signum(), (angle / 2.0).sin());
    let (area, first) =
        (radius.powi(2) / 2.0 * (angle - angle.sin()), outward * (2.0 / 3.0 * (radius * half_sine).powi(3)));
    let second =
        |weight: f64| radius.powi(4) / 8.0 * (angle - angle.sin() + weight * angle.sin() * half_sine.powi(2));
    let about_centre = product(outward, outward) * second(2.0) + product(along, along) * second(-2.0 / 3.0);
    let second = about_centre + product(centre, first) * 2.0 + product(centre, centre) * area;
    Moments { area, first: first + centre * area, second } * side.turn.signum()
}
