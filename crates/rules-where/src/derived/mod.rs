//! Derived attributes, worked out so that deep or widely shared input stays linear.

mod dimension;
mod equality;

pub(crate) use self::dimension::{Dim, dim, dimensions};
pub(crate) use self::equality::{are_equal, fingerprint_of_simple};
