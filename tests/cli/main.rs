//! Runs the built command as a user would.

mod archives;
mod baseline;
mod bcf;
mod bsi;
mod compare;
mod config;
mod copies;
mod diagnostics;
mod diffs;
mod docs;
mod formats;
mod hosts;
mod ids;
mod inputs;
mod jobs;
mod library;
mod loads;
mod mending;
mod output;
mod overwriting;
mod patterns;
mod reference;
mod selection;
mod support;
mod xml;
