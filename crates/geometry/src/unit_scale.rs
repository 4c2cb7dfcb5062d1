//! One unit, apart from the file's assignment of units.

use loadcheck_model::Entity;

use crate::si::in_si;

/// What `unit` is in metres, kilograms, seconds and radians.
pub fn si_scale(unit: Entity) -> Option<f64> {
    in_si(unit, None).map(|(scale, _)| scale)
}
