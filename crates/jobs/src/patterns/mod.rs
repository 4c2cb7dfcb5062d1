//! Patterns for paths, which mean the same on every system.

mod globs;
mod wildcard;

pub use globs::{PathGlobs, Pattern};
pub use wildcard::{Wildcard, escape};
