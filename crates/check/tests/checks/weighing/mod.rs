//! Resultants against hand calculation, and the checks that need them.

mod actions;
mod checks;
mod growth;
mod members;
mod outlines;
mod sections;
pub mod sketch;
mod stages;
mod unsound;
