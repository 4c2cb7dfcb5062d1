//! The demands that rules are made of. Each gives a violation only if it is known not to be met.

mod dimensions;
mod kinds;
mod numbers;
mod presence;
mod relations;
mod stating;
mod words;

pub(super) use self::dimensions::*;
pub(super) use self::kinds::*;
pub(super) use self::numbers::*;
pub(super) use self::presence::*;
pub(super) use self::relations::*;
pub(super) use self::stating::{shown, unfit};
pub(super) use self::words::*;
