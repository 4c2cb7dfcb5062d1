//! Mends a model: applies the fixes that do not overlap, checks the result, and repeats until nothing changes.

mod file;
mod harm;
mod rewrite;
mod rounds;
mod search;
mod unused;

pub use file::{Outcome, mend_file};
