//! Turns findings into reports, one module a format.
//!
//! A worker condenses each checked model into a [`FileReport`], which needs the source no longer.
//! A [`Reporter`] then takes those in path order, and closes with the [`Summary`].

mod axes;
mod census;
pub mod compare;
mod diff;
pub mod escape;
mod file;
mod fingerprint;
mod formats;
mod hierarchy;
mod items;
pub mod loads;
mod mending;
mod naming;
mod numbers;
mod origin;
mod picture;
pub mod reference;
mod replacements;
mod settings;
mod snippet;
mod specifications;
mod style;
mod summary;
mod viewpoints;

pub use diff::{DiffForm, write_diff};
pub use file::{FileReport, Outcome};
pub use formats::reporter::Reporter;
pub use hierarchy::Hierarchy;
pub use mending::MendingReport;
pub use origin::{Origin, Repository, without_dots};
pub use picture::Picture;
pub use settings::{Format, Settings};
pub use style::Terminal;
pub use summary::{BaselineCounts, Summary, configuration_note};
pub use viewpoints::Viewpoints;

const TOOL: &str = "ifc-loadcheck";
const VERSION: &str = env!("CARGO_PKG_VERSION");
