//! Writes reports, baselines and mended copies, so that no file of the user's is lost.

mod access;
pub mod copies;
pub mod copy;
mod interruption;
pub mod output;
pub mod protect;
mod stamp;
mod temporary;
