//! The standard's informal propositions on structural analysis, and this tool's own checks of the loading.

mod examples;
mod fixes;
mod loading;
mod propositions;
mod view;
mod weighed;

use loadcheck_engine::Rule;

pub const CHECKS: &[&[&Rule]] = &[loading::RULES, weighed::RULES, view::RULES];
pub use propositions::GROUPS as PROPOSITIONS;
