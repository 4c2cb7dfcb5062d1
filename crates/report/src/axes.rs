//! Directions in words.

use loadcheck_diagnostics::short_figure;
use loadcheck_geometry::{DAffine3, DVec3};

/// `-z`, or the three parts of a direction that follows no axis.
pub(crate) fn direction_in_words(direction: DVec3) -> String {
    let unit = direction.normalize_or_zero();
    match (0..3).find(|&axis| unit[axis].abs() > 0.99999) {
        Some(axis) => format!("{}{}", if unit[axis] < 0.0 { '-' } else { '+' }, ["x", "y", "z"][axis]),
        None => format!("({})", unit.to_array().map(short_figure).join(", ")),
    }
}

/// Which way is up in these axes, unless it is their z.
pub(crate) fn unusual_up(axes: &DAffine3) -> Option<String> {
    Some(direction_in_words(axes.matrix3.row(2))).filter(|up| up != "+z")
}
