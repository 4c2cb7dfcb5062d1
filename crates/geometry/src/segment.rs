//! A straight line or a circular arc in space.

use std::f64::consts::TAU;

use glam::{DAffine3, DVec2, DVec3};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Segment {
    pub start: DVec3,
    pub end: DVec3,
    /// For an arc: its centre, and its axis at the length of the angle that it turns through.
    arc: Option<(DVec3, DVec3)>,
}

impl Segment {
    pub fn line(start: DVec3, end: DVec3) -> Self {
        Self { start, end, arc: None }
    }

    /// Turns anticlockwise about `axis`, which has length 1.
    pub fn arc(start: DVec3, centre: DVec3, axis: DVec3, angle: f64) -> Self {
        let radius = start - centre;
        let end = centre + radius * angle.cos() + axis.cross(radius) * angle.sin();
        Self { start, end, arc: Some((centre, axis * angle)) }
    }

    /// A line if the three points lie on one.
    pub fn through(start: DVec3, middle: DVec3, end: DVec3) -> Self {
        let (a, b) = (middle - start, end - start);
        let normal = a.cross(b);
        if normal.length() <= 1e-7 * a.length() * b.length() {
            return Self::line(start, end);
        }
        let centre = start
            + (b * a.length_squared() - a * b.length_squared()).cross(normal)
                / (2.0 * normal.length_squared());
        let axis = normal.normalize();
        Self { start, end, arc: Some((centre, axis * angle_about(axis, start - centre, end - centre))) }
    }

    #[inline]
    pub(crate) fn is_line(&self) -> bool {
        self.arc.is_none()
    }

    /// Zero for a line.
    #[inline]
    pub fn turn(&self) -> DVec3 {
        self.arc.map_or(DVec3::ZERO, |(_, turn)| turn)
    }

    #[inline]
    pub fn length(&self) -> f64 {
        self.arc.map_or_else(
            || self.start.distance(self.end),
            |(centre, turn)| self.start.distance(centre) * turn.length(),
        )
    }

    /// The point at this fraction of the length, and the direction there.
    pub fn at(&self, fraction: f64) -> (DVec3, DVec3) {
        let Some((centre, turn)) = self.arc else {
            return (self.start.lerp(self.end, fraction), (self.end - self.start).normalize_or_zero());
        };
        let (axis, angle) = turn.normalize_and_length();
        let radius = Self::arc(self.start, centre, axis, angle * fraction).end - centre;
        (centre + radius, axis.cross(radius).normalize_or_zero())
    }

    /// For an arc: [`Self::at`] for `first`, and for each `step` after that. Each is the last one turned a little, which
    /// is much quicker, and over some thousand steps loses only the last three digits.
    pub fn stations_on_arc(
        &self,
        first: f64,
        step: f64,
    ) -> Option<impl Iterator<Item = (DVec3, DVec3)> + use<>> {
        let (centre, turn) = self.arc?;
        let (axis, angle) = turn.normalize_and_length();
        let (radius, across) = (self.start - centre, axis.cross(self.start - centre));
        let (forward, inward) = (across.normalize_or_zero(), axis.cross(across).normalize_or_zero());
        let step = DVec2::from_angle(angle * step);
        let turns = std::iter::successors(Some(DVec2::from_angle(angle * first)), move |&last| {
            Some(step.rotate(last))
        });
        Some(turns.map(move |DVec2 { x, y }| (centre + radius * x + across * y, forward * x + inward * y)))
    }

    /// The fraction of the length at which it comes closest to `point`.
    pub fn nearest(&self, point: DVec3) -> f64 {
        let Some((centre, turn)) = self.arc else {
            let along = self.end - self.start;
            return if along == DVec3::ZERO {
                0.0
            } else {
                ((point - self.start).dot(along) / along.length_squared()).clamp(0.0, 1.0)
            };
        };
        let (axis, whole) = turn.normalize_and_length();
        match angle_about(axis, self.start - centre, point - centre) {
            angle if angle < whole => angle / whole,
            _ => f64::from(point.distance(self.end) < point.distance(self.start)),
        }
    }

    pub fn distance(&self, point: DVec3) -> f64 {
        let fraction = self.nearest(point);
        if self.is_line() { self.start.lerp(self.end, fraction) } else { self.at(fraction).0 }.distance(point)
    }

    /// Between two fractions of the length.
    pub fn part(&self, from: f64, to: f64) -> Self {
        Self {
            start: self.at(from).0,
            end: self.at(to).0,
            arc: self.arc.map(|(centre, turn)| (centre, turn * (to - from))),
        }
    }

    /// `frame` must turn and shift, and no more.
    pub(crate) fn placed(self, frame: &DAffine3) -> Self {
        Self {
            start: frame.transform_point3(self.start),
            end: frame.transform_point3(self.end),
            arc: self.arc.map(|(centre, turn)| (frame.transform_point3(centre), frame.matrix3 * turn)),
        }
    }

    /// Itself if it is straight, and otherwise parts that turn through at most `step` radians.
    pub fn parts(self, step: f64) -> impl Iterator<Item = Self> {
        let count = (self.turn().length() / step).ceil().max(1.0);
        (0..count as u32).map(f64::from).map(move |at| self.part(at / count, (at + 1.0) / count))
    }

    pub fn reversed(self) -> Self {
        Self { start: self.end, end: self.start, arc: self.arc.map(|(centre, turn)| (centre, -turn)) }
    }

    /// From its start to before its end, with at most `step` radians between two.
    pub fn points(self, step: f64) -> impl Iterator<Item = DVec3> {
        let count = self.arc.map_or(1, |(_, turn)| (turn.length() / step).ceil().max(1.0) as usize);
        (0..count).map(move |at| if at == 0 { self.start } else { self.at(at as f64 / count as f64).0 })
    }

    /// Two opposite corners of a box around it.
    pub fn bounds(&self) -> [DVec3; 2] {
        let bulge = self.bulge();
        [self.start.min(self.end) - bulge, self.start.max(self.end) + bulge]
    }

    /// How far its middle lies from its chord.
    pub(crate) fn bulge(&self) -> f64 {
        self.arc.map_or(0.0, |_| self.at(0.5).0.distance(self.start.midpoint(self.end)))
    }
}

/// Anticlockwise, from 0 up to a full turn.
pub(crate) fn angle_about(axis: DVec3, from: DVec3, to: DVec3) -> f64 {
    axis.cross(from).dot(to).atan2(from.dot(to)).rem_euclid(TAU)
}

#[test]
fn the_stations_of_a_whole_circle_stay_on_it() {
    let circle =
        Segment::arc(DVec3::new(9.0, 2.0, 3.0), DVec3::new(-1.0, 2.0, 3.0), DVec3::new(0.0, 0.6, 0.8), TAU);
    let step = 1.0 / 1600.0;
    for (number, (point, tangent)) in (0..1600).zip(circle.stations_on_arc(0.3 * step, step).unwrap()) {
        let exact = circle.at((f64::from(number) + 0.3) * step);
        assert!(point.distance(exact.0) < 1e-11 && tangent.distance(exact.1) < 1e-12, "{number}");
    }
    assert!(Segment::line(DVec3::ZERO, DVec3::X).stations_on_arc(0.0, step).is_none());
}
