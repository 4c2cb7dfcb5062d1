//! Resultants against hand calculation, and the checks that need them.

mod actions;
mod checks;
mod members;
mod sections;
mod sketch;
