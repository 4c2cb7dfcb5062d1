//! Breaks a sound model in one way at a time, and expects exactly the findings that this calls for.

mod canopy;
mod factors;
mod graphs;
mod input;
mod loading;
mod properties;
mod propositions;
mod schema;
mod selection;
