//! Turns findings into reports, one module a format.
//!
//! A worker condenses each checked model into a [`FileReport`], which needs the source no longer.
//! A [`Reporter`] then takes those in path order, and closes with the [`Summary`].

pub mod escape;
mod file;
mod fingerprint;
mod formats;
mod hierarchy;
pub mod loads;
mod origin;
pub mod reference;
mod snippet;
mod style;
mod summary;
mod tally;

pub use file::{FileReport, Status};
pub use formats::{Format, Reporter, Settings};
pub use origin::Origin;
pub use style::Terminal;
pub use summary::{BaselineCounts, Summary};

const TOOL: &str = "ifc-loadcheck";
const VERSION: &str = env!("CARGO_PKG_VERSION");
