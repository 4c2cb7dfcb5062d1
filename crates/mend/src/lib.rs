//! Mends a model: applies the fixes that do not overlap, checks the result, and repeats until nothing changes.

mod edits;
mod file;
mod harm;
mod proposal;
mod rewrite;
mod rounds;
mod search;
mod trial;
mod unused;
mod version;

pub use file::{Outcome, mend_file};
pub use trial::check_and_try_fixes;
