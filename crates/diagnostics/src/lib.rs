//! Findings as plain data, free of any rule or format, and the wording that all share.

mod amounts;
mod compliance;
mod entry;
mod finding;
mod fix;
mod identity;
mod status;
mod tally;
mod wording;

pub use amounts::{UnitSystem, figure, short_figure};
pub use compliance::{Compliance, Standing};
pub use entry::{Doc, Entry};
pub use finding::{Category, Demanded, Details, Finding, Label, Original, Severity, Site, Subject, Text};
pub use fix::{Dropped, Edit, Fix, Mending, Patch, Spare};
pub use identity::Identity;
pub use status::Status;
pub use tally::{Tally, cap_repeats};
pub use wording::{counted, listing, nearest, rounded};
