//! The rules that read coordinates.

pub mod curves;
mod precision;
pub mod profiles;
mod shared;
pub mod shells;

pub use precision::Precisions;
pub use shared::{shown, world};
