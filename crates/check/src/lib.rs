//! The pipeline for one model: read it, bind it, and run the catalogue of rules.

mod catalog;
mod fixes;
mod identity;
mod order;
mod pipeline;

pub use catalog::{CATALOG, selector};
pub use fixes::withdraw_fixes;
pub use identity::{Identifier, identify, member_of, told_apart_by};
pub use pipeline::{Checked, check, check_without_positions, locate, read, read_with};
