//! Whether the loads and the structure of one export survive in another.

mod actions;
mod difference;
mod fixities;
mod groups;
pub(crate) mod imprint;
mod labels;
mod motion;
mod pairing;
mod placed_loads;
mod probing;
mod sections;
mod side;
mod structure;
mod structure_change;
mod switched_off;
mod tolerance;
mod twins;

pub use self::difference::{ActionChange, Change, Comparison, Difference, FactorChange, Part, PlaceChange};
pub use self::groups::compare;
pub use self::motion::motion_between;
pub use self::side::Side;
pub use self::structure_change::{Alteration, StructureChange, StructureComparison, Subject, Uncompared};
pub use self::switched_off::switch_on;
