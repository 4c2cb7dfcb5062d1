//! The output of `crates/schema-gen`. Each table is sorted by name.

#[rustfmt::skip]
pub(crate) mod entities;
#[rustfmt::skip]
pub(crate) mod names;
#[rustfmt::skip]
pub(crate) mod types;
