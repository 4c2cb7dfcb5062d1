//! When two loads count as the same.

use loadcheck_geometry::DVec3;

use super::difference::Part;
use crate::overview::summaries::GroupSummary;
use crate::weigh::resultant::Resultant;

/// A fraction of the larger of two loads.
#[derive(Clone, Copy)]
pub(super) struct Tolerance(pub f64);

impl Tolerance {
    /// Even a tolerance of 0 allows for the rounding of saved loads.
    pub fn fraction(self) -> f64 {
        self.0.max(1e-7)
    }

    pub fn same_number(self, a: f64, b: f64) -> bool {
        (a - b).abs() <= self.fraction() * a.abs().max(b.abs())
    }

    /// Where loads cancel, the rounding of `size`, the sum of their sizes, is what is left.
    pub fn same_force(self, [a, b]: [Resultant; 2], size: f64) -> bool {
        a.force.distance(b.force) <= self.fraction() * scale([a, b], size)
    }

    /// Moments are taken about the middle of `bounds`, since a far-off origin would drown any change.
    pub fn same_load(self, pair: [Resultant; 2], size: f64, [low, high]: [DVec3; 2]) -> bool {
        let [a, b] = pair.map(|load| load.at(-low.midpoint(high)).moment);
        let of_forces = scale(pair, size) * (low.distance(high) / 2.0).max(1.0);
        let rounding = 1e-11 * pair[0].moment.length() + 1e-6 * scale(pair, size);
        self.same_force(pair, size)
            && a.distance(b) <= self.fraction() * of_forces.max(a.length()).max(b.length()) + rounding
    }

    pub fn same_part(self, [old, new]: [&GroupSummary; 2], part: Part) -> bool {
        let size = if part == Part::Actions { old.totals.size.max(new.totals.size) } else { 0.0 };
        self.same_load(
            [part.of(&old.totals), part.of(&new.totals)],
            size,
            old.bounds.or(new.bounds).unwrap_or_default(),
        )
    }
}

fn scale([a, b]: [Resultant; 2], size: f64) -> f64 {
    a.force.length().max(b.force.length()).max(1e-3 * size).max(1e-3)
}
