//! Whether the loads of one export survive in another.

mod actions;
mod difference;
mod groups;
pub(crate) mod imprint;
mod pairing;
mod side;
mod tolerance;

pub use self::difference::{ActionChange, Change, Comparison, Difference, FactorChange, Part};
pub use self::groups::compare;
pub use self::side::Side;
