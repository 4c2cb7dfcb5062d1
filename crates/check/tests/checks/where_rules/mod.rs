//! The rules as a whole. Each rule's own two examples are also run by the catalog's test.

mod bindings;
mod every_label;
mod faults;
mod geometry;
mod judging;
mod objects;
mod records;
// Only a debug build counts its work.
#[cfg(debug_assertions)]
mod scale;
