//! A force with its moment.

use std::iter::Sum;
use std::ops::{Add, AddAssign, Mul, Sub};

use loadcheck_geometry::{DAffine3, DMat3, DVec3};

/// In N, and in N·m about the origin of its axes.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Resultant {
    pub force: DVec3,
    pub moment: DVec3,
}

impl Resultant {
    /// The same force and couple, acting at `point`.
    pub fn at(self, point: DVec3) -> Self {
        Self { moment: self.moment + point.cross(self.force), ..self }
    }

    pub fn of_force(force: DVec3) -> Self {
        Self { force, moment: DVec3::ZERO }
    }

    pub fn turned(self, axes: DMat3) -> Self {
        Self { force: axes * self.force, moment: axes * self.moment }
    }

    /// From the world's axes to `axes`.
    pub fn in_axes(self, axes: &DAffine3) -> Self {
        self.at(-axes.translation).turned(axes.matrix3.transpose())
    }

    /// From `axes` to the world's.
    pub fn in_world(self, axes: &DAffine3) -> Self {
        self.turned(axes.matrix3).at(axes.translation)
    }

    /// Small enough that its size, too, is a number.
    pub fn is_finite(self) -> bool {
        (self.force.length_squared() + self.moment.length_squared()).is_finite()
    }
}

impl Add for Resultant {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self { force: self.force + other.force, moment: self.moment + other.moment }
    }
}

impl Sub for Resultant {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self + other * -1.0
    }
}

impl AddAssign for Resultant {
    fn add_assign(&mut self, other: Self) {
        *self = *self + other;
    }
}

impl Mul<f64> for Resultant {
    type Output = Self;

    fn mul(self, factor: f64) -> Self {
        Self { force: self.force * factor, moment: self.moment * factor }
    }
}

impl Sum for Resultant {
    fn sum<I: Iterator<Item = Self>>(parts: I) -> Self {
        parts.fold(Self::default(), Add::add)
    }
}
