//! The outcome of reading geometry.

use loadcheck_model::Value;

/// Why something cannot be worked out, as a clause: "its edge has no length".
pub type Why = &'static str;

pub type Found<T> = Result<T, Why>;

/// Things this close, in metres, touch.
pub const TOUCH: f64 = 1e-3;

/// None for a value that is no number, or too large for a double.
pub fn finite(value: Value) -> Option<f64> {
    value.number().filter(|number| number.is_finite())
}

/// Collects without spare room, which `collect` would leave, and which is slow to give back.
pub(crate) fn all_found<T>(all: impl ExactSizeIterator<Item = Found<T>>) -> Found<Vec<T>> {
    let mut found = Vec::with_capacity(all.len());
    for one in all {
        found.push(one?);
    }
    Ok(found)
}
