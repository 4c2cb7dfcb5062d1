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
