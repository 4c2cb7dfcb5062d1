//! Rigid bodies, the ties between them, and how they move to first order.

use loadcheck_geometry::DVec3;

use crate::structure::plane::Plane;
use crate::weigh::resultant::Resultant;

/// The number of the body that never moves.
pub(crate) const GROUND: u32 = 0;

/// A node between hinges is two bodies, since its place and its rotation are held by different ties.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Body {
    /// The ground, or a body that has become part of another.
    Fixed,
    /// It only shifts.
    Point,
    /// It only turns.
    Swivel,
    Solid,
}

/// Two bodies move alike at `points` along `direction`, or for a couple they turn alike about it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Tie {
    pub bodies: [u32; 2],
    pub points: [DVec3; 2],
    pub direction: DVec3,
    pub is_couple: bool,
}

/// The motion of a rigid body.
#[derive(Clone, Copy, Debug, Default)]
pub struct Twist {
    pub at: DVec3,
    /// Of the point `at`.
    pub shift: DVec3,
    pub turn: DVec3,
}

impl Twist {
    pub fn of(self, point: DVec3) -> DVec3 {
        self.shift + self.turn.cross(point - self.at)
    }

    pub(crate) fn work(self, load: Resultant) -> f64 {
        load.force.dot(self.shift) + load.at(-self.at).moment.dot(self.turn)
    }

    pub(crate) fn times(self, factor: f64) -> Self {
        Self { at: self.at, shift: self.shift * factor, turn: self.turn * factor }
    }
}

/// The directions along and about which the analysis lets bodies move.
#[derive(Clone, Debug)]
pub(crate) struct Freedom {
    shifts: Vec<DVec3>,
    turns: Vec<DVec3>,
}

impl Freedom {
    pub fn of(plane: Option<Plane>) -> Self {
        let Some(Plane { normal, is_in_plane }) = plane else {
            return Self { shifts: DVec3::AXES.into(), turns: DVec3::AXES.into() };
        };
        let (within, across) = (<[DVec3; 2]>::from(normal.any_orthonormal_pair()).into(), vec![normal]);
        if is_in_plane {
            Self { shifts: within, turns: across }
        } else {
            Self { shifts: across, turns: within }
        }
    }

    /// The directions of a body's unknowns: first those along which it shifts, then those about which it turns.
    pub fn of_body(&self, body: Body) -> [&[DVec3]; 2] {
        match body {
            Body::Fixed => [&[], &[]],
            Body::Point => [&self.shifts, &[]],
            Body::Swivel => [&[], &self.turns],
            Body::Solid => [&self.shifts, &self.turns],
        }
    }

    pub fn count(&self, body: Body) -> usize {
        self.of_body(body).iter().map(|directions| directions.len()).sum()
    }

    /// The part of a force, or of a couple, that the analysis takes.
    pub fn part_of(&self, vector: DVec3, is_couple: bool) -> DVec3 {
        let directions = if is_couple { &self.turns } else { &self.shifts };
        directions.iter().map(|&direction| direction * direction.dot(vector)).sum()
    }

    /// The work of a force and of its moment about the body's centre, for each of the body's unknowns.
    pub fn works(&self, body: Body, load: Resultant) -> impl Iterator<Item = f64> {
        let [shifts, turns] = self.of_body(body);
        shifts.iter().map(move |it| it.dot(load.force)).chain(turns.iter().map(move |it| it.dot(load.moment)))
    }

    /// How far a tie is strained by each unknown of the body at one of its two sides.
    pub fn strains(&self, tie: &Tie, side: usize, body: Body, centre: DVec3) -> impl Iterator<Item = f64> {
        let direction = if side == 0 { tie.direction } else { -tie.direction };
        let load = match tie.is_couple {
            true => Resultant { force: DVec3::ZERO, moment: direction },
            false => Resultant::of_force(direction).at(tie.points[side] - centre),
        };
        self.works(body, load)
    }

    pub fn twist(&self, body: Body, centre: DVec3, unknowns: &[f64]) -> Twist {
        let [shifts, turns] = self.of_body(body);
        let sum = |directions: &[DVec3], values: &[f64]| {
            directions.iter().zip(values).map(|(it, value)| *it * *value).sum()
        };
        Twist { at: centre, shift: sum(shifts, unknowns), turn: sum(turns, &unknowns[shifts.len()..]) }
    }
}

/// The mean of the places at which forces tie each body. Turning about it keeps the levers short.
pub(crate) fn centres(count: usize, ties: impl Iterator<Item = (usize, DVec3)>) -> Vec<DVec3> {
    let mut sums = vec![(DVec3::ZERO, 0.0); count];
    for (body, point) in ties {
        sums[body] = (sums[body].0 + point, sums[body].1 + 1.0);
    }
    sums.into_iter().map(|(sum, count): (DVec3, f64)| sum / count.max(1.0)).collect()
}
