//! The jobs of ifc-loadcheck: named bytes and settings go in, and a report comes out.
//!
//! | Job | Entry |
//! |---|---|
//! | Check | [`Check::file`], and a [`Run`] to add the files up. [`Check::report`] does both |
//! | Mend | [`Check::mend`], or [`Check::diff`] for the changes alone |
//! | Weigh | [`weigh`], or [`weigh_to_save`] for the JSON |
//! | Compare | [`Compare`] |
//!
//! Each takes one [`Input`] at a time and keeps nothing of its bytes, so the caller decides how many files are in
//! memory. Nothing here or below knows a file system, a command line or a terminal.

mod baseline;
mod check;
mod compare;
mod config;
mod diff;
mod ids;
mod input;
mod mend;
pub mod names;
pub mod patterns;
mod policy;
mod run;
pub mod saved_text;
mod settings;
mod weigh;

pub use baseline::{Baseline, Disk};
pub use check::{Check, Judged};
pub use compare::{Compare, Comparisons, DEFAULT_TOLERANCE, Keyed, TOLERANCES};
pub use config::{CONFIG_NAME, Config};
pub use diff::{Diff, DiffTarget};
pub use ids::{Ids, MAX_IDS_BYTES, read_ids};
pub use input::Input;
pub use mend::Mended;
pub use run::Run;
pub use settings::{ReportSettings, Settings, View, parse_release, parse_selector, report_settings};
pub use weigh::{Weighed, weigh, weigh_to_save};
