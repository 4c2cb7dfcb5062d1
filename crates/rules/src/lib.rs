//! The rule engine and the rules.

mod finding;

pub use finding::{Category, Finding, Label, Severity, Subject, Text};
