//! The loading for a terminal: its totals, the tree, and the table of factors.

use std::io::{self, Write};

use loadcheck_diagnostics::UnitSystem;

use super::loading::{Loading, LoadsWriter};
use super::page::Page;
use super::rows::shown_rows;
use super::{table, totals, tree};
use crate::Terminal;
use crate::census::in_words;
use crate::escape::printable;
use crate::style::BOLD;

pub(super) struct Text {
    pub terminal: Terminal,
    pub started: bool,
    pub units: Option<UnitSystem>,
}

impl LoadsWriter for Text {
    fn file(&mut self, out: &mut dyn Write, loading: &Loading) -> io::Result<()> {
        if std::mem::replace(&mut self.started, true) {
            writeln!(out)?;
        }
        let name = loading.origin.name();
        let name = printable(&name);
        let name = self.terminal.paint(BOLD, &name);
        let Some(overview) = &loading.overview else { return writeln!(out, "{name}: could not be read") };
        let partly = if loading.problems.is_empty() && overview.lost.is_empty() {
            ""
        } else {
            ", in the part that could be read"
        };
        if overview.census.is_empty() {
            return writeln!(out, "{name}: no structural loading{partly}");
        }
        writeln!(out, "{name}:\n{}{partly}", in_words(overview.census))?;
        let mut page =
            Page { out, terminal: self.terminal, width: self.terminal.width.unwrap_or(80).max(40) };
        totals::write(&mut page, overview, UnitSystem::chosen(self.units, overview.has_us_units))?;
        let rows = shown_rows(overview);
        tree::write(&mut page, overview, &rows)?;
        table::write(&mut page, overview, &rows)
    }
}
