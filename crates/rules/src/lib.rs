//! The rule engine and the rules. [`check`] runs them, and [`catalog`] lists them.

mod catalog;
mod check;
mod context;
mod engine;
mod examples;
mod file;
mod finding;
mod geometry;
mod identity;
mod loading;
mod logic;
mod propositions;
mod rule;
mod schema;
mod selection;
mod structural;
mod syntax;
#[cfg(test)]
mod testing;
mod view;
mod violation;
mod where_rules;
mod wording;

pub use catalog::{Entry, catalog, entry};
pub use check::{Checked, Options, check, check_without_positions, locate, read};
pub use engine::run_rules;
pub use file::{too_large, unreadable};
pub use finding::{Category, Finding, Label, Severity, Subject, Text};
pub use identity::{Identity, identify};
pub use loadcheck_loads::Census;
pub use loadcheck_model::is_valid_global_id;
pub use rule::Doc;
pub use selection::{Selection, Selector, UnknownSelector};
