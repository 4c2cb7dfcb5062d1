//! A number that a file may leave out, or may fail to state.

use loadcheck_model::Value;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Stated {
    #[default]
    Omitted,
    Known(f64),
    /// Malformed, out of its place, or too large for a double.
    Unreadable,
}

impl Stated {
    #[inline]
    pub fn of(value: Value) -> Self {
        if value.is_unset() {
            return Self::Omitted;
        }
        match value.number() {
            Some(number) if number.is_finite() => Self::Known(number),
            _ => Self::Unreadable,
        }
    }

    pub fn known(self) -> Option<f64> {
        if let Self::Known(number) = self { Some(number) } else { None }
    }

    /// None if it is unreadable.
    pub fn or(self, default: f64) -> Option<f64> {
        if self == Self::Omitted { Some(default) } else { self.known() }
    }
}
