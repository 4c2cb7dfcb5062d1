//! Gets the bytes of models out of files, streams and zip archives.

mod archive;
mod buffer;
mod models;
mod namesakes;
mod read;
mod repack;

pub use archive::{holds_model, starts_like_ifcxml};
pub use buffer::{Buffer, Bytes, MAX_BYTES, Member, ReadError};
pub use models::{Models, has_model_extension};
pub use read::cannot_read;
pub use repack::zipped;
