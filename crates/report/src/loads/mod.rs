//! `--loads`: the load hierarchy and the table of combinations, as text, JSON or CSV.

mod csv;
mod json;
mod loading;
mod page;
mod rows;
mod table;
mod text;
mod tree;

use crate::{Format, Terminal};

pub use loading::{Loading, LoadsWriter};

/// None for a format that is for findings only.
pub fn writer(format: Format, terminal: Terminal) -> Option<Box<dyn LoadsWriter>> {
    match format {
        Format::Text => Some(Box::new(text::Text { terminal, started: false })),
        Format::Json => Some(Box::<json::Json>::default()),
        Format::Csv => Some(Box::new(csv::Csv)),
        _ => None,
    }
}
