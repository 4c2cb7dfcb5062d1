//! Whether two supports, or two hinges, hold the same.

use loadcheck_geometry::{DMat3, DVec3};

use super::structure_change::{Alteration, Uncompared};
use super::tolerance::Tolerance;
use crate::layout::Fixity;

/// Directions within about a tenth of a degree are the same.
const ASKEW: f64 = 2e-3;

/// None if they are the same. An error says what kept them from being compared in full.
pub(super) fn alteration(
    pair: [Option<&Fixity>; 2],
    tolerance: Tolerance,
) -> Result<Option<Alteration>, Uncompared> {
    let [Some(old), Some(new)] = pair else { return Err(Uncompared::UnreadJoint) };
    let is_half_known = old.axes.is_some() != new.axes.is_some();
    let mut found = None;
    for first in [0, 3] {
        let [a, b] = [old, new].map(|fixity| {
            let mut values = [0, 1, 2].map(|axis| fixity.stiffness[first + axis]);
            if is_half_known {
                values.sort_by(f64::total_cmp);
            }
            (values, fixity.axes.filter(|_| !is_half_known).unwrap_or(DMat3::IDENTITY))
        });
        let differ = |weight: &dyn Fn(f64) -> f64| {
            let [a, b] = [a, b].map(|(values, axes)| {
                axes * DMat3::from_diagonal(DVec3::from(values.map(weight))) * axes.transpose()
            });
            !a.abs_diff_eq(b, ASKEW)
        };
        if differ(&|value| f64::from(value != 0.0)) {
            return Ok(Some(Alteration::Directions));
        }
        // Each spring by itself, so that a soft one is not lost beside a stiff one.
        let springs = a.0.into_iter().chain(b.0).filter(|value| value.is_normal());
        let is_known = !a.0.iter().chain(&b.0).any(|value| value.is_nan());
        if differ(&|value| f64::from(value.is_infinite()))
            || is_known && { springs }.any(|spring| {
                differ(&|value| f64::from(value.is_finite() && tolerance.same_number(value, spring)))
            })
        {
            found = Some(Alteration::Stiffness);
        }
    }
    match found {
        None if old.stiffness.iter().chain(&new.stiffness).any(|value| value.is_nan()) => {
            Err(Uncompared::SpringUnit)
        }
        None if is_half_known => Err(Uncompared::JointAxes),
        found => Ok(found),
    }
}
