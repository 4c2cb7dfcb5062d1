//! Rounding that takes away the noise of converting units and axes.

use loadcheck_geometry::DVec3;

/// The digits that are kept of a value.
const DIGITS: i32 = 9;

/// To a whole number of `10^power`. Never -0.
pub fn to_step(number: f64, power: i32) -> f64 {
    // Only powers up to 22 are exact.
    let factor = 10_f64.powi(power.abs().min(22));
    let rounded =
        if power < 0 { (number * factor).round() / factor } else { (number / factor).round() * factor };
    if rounded.is_finite() { rounded + 0.0 } else { number }
}

/// To nine digits of `size`.
pub fn to_digits(number: f64, size: f64) -> f64 {
    if size.is_normal() {
        to_step(number, (size.abs() * 1.000_001).log10().floor() as i32 + 1 - DIGITS)
    } else {
        number + 0.0
    }
}

pub(super) fn value(number: f64) -> f64 {
    to_digits(number, number)
}

pub(super) fn vector(vector: DVec3, size: f64) -> DVec3 {
    vector.map(|part| if part == 0.0 { 0.0 } else { to_digits(part, size) })
}

/// To a millionth: of a metre, or of a direction's length.
pub(super) fn point(point: DVec3) -> DVec3 {
    Some((point * 1e6).round() / 1e6 + 0.0).filter(|rounded| rounded.is_finite()).unwrap_or(point)
}
