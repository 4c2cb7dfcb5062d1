//! Why a load that was added up may still be wrong.

use loadcheck_geometry::{Measure, Why};

/// Such a load goes into the totals as it was read, and makes them incomplete.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Doubt {
    Unit(Measure),
    OffItem,
    /// All its values are zero or subnormal.
    LostValue,
    /// No model that analyses it has its item.
    OutsideModel,
}

impl Doubt {
    pub fn reason(self) -> Why {
        match self {
            Self::Unit(_) => "a unit that it needs is missing, so its size is a guess",
            Self::OffItem => "it does not lie on its item, so its size and place are in doubt",
            Self::LostValue => "its only value is too small to be a load, so the true one is lost",
            Self::OutsideModel => "its item is in no model that analyses it",
        }
    }
}
