//! `--loads`: the totals, the load hierarchy and the table of combinations, as text, JSON or CSV.

mod actions;
mod cells;
mod csv;
mod json;
mod loading;
pub(crate) mod page;
mod record_lines;
pub(crate) mod records;
mod rows;
mod saved;
pub(crate) mod saved_places;
mod saved_structure;
pub(crate) mod sheet;
pub(crate) mod stability;
mod table;
pub(crate) mod take_off;
mod text;
mod totals;
mod tree;

use loadcheck_diagnostics::UnitSystem;

use crate::{Format, Terminal};

pub use loading::{Loading, LoadsWriter};
pub use saved::{Saved, read_saved};

/// None for a format that is for findings only.
pub fn writer(
    format: Format,
    terminal: Terminal,
    units: Option<UnitSystem>,
    by_action: bool,
) -> Option<Box<dyn LoadsWriter>> {
    match format {
        Format::Csv if by_action => Some(Box::new(actions::Actions { units })),
        _ if by_action => None,
        Format::Text => Some(Box::new(text::Text { terminal, units, started: false })),
        Format::Json => Some(Box::<json::Json>::default()),
        Format::Csv => Some(Box::new(csv::Csv { units })),
        _ => None,
    }
}
