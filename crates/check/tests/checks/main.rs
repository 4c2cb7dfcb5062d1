//! Breaks a sound model in one way at a time, and expects exactly the findings that this calls for.

mod breaks;
mod bsi;
mod canopy;
mod catalog;
mod factors;
mod graphs;
mod identity;
mod input;
mod loading;
mod mending;
mod properties;
mod propositions;
mod repeats;
mod rings_and_indices;
mod schema;
mod selection;
mod slips;
mod stability;
mod testing;
mod weighing;
mod where_rules;
// Only a debug build counts its work.
#[cfg(debug_assertions)]
mod work;
mod xml;
