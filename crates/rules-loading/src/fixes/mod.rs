//! The fixes that take more than a few edits.

mod moving;
mod shared_placement;
mod unwrapping;

pub(crate) use self::shared_placement::{equal_placement, share_placement};
pub(crate) use self::unwrapping::Unwrapping;
