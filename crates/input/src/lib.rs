//! The models in the bytes of one file, which may be a zip archive.

mod archive;
mod buffer;
mod ifcxml;
mod models;
mod namesakes;
mod read;
mod repack;

pub use archive::holds_model;
pub use buffer::{Buffer, Bytes, MAX_BYTES, Member, ReadError};
#[cfg(target_os = "linux")]
pub use buffer::{HUGE_PAGE, huge_pages};
pub use ifcxml::starts_like_ifcxml;
pub use models::{Models, has_model_extension};
pub use read::{at_most, within_limit};
pub use repack::zipped;
