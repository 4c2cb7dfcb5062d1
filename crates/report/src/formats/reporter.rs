//! What the formats have in common.

use std::io::{self, Write};

use loadcheck_diagnostics::{Finding, Tally};
use loadcheck_spf::Position;

use crate::escape::printable;
use crate::file::FileReport;
use crate::origin::Origin;
use crate::summary::Summary;

/// Writes one report. Formats that can do so write each file as it comes.
pub trait Reporter {
    fn begin(&mut self, _out: &mut dyn Write) -> io::Result<()> {
        Ok(())
    }

    fn file(&mut self, out: &mut dyn Write, file: &FileReport) -> io::Result<()>;

    fn finish(&mut self, out: &mut dyn Write, summary: &Summary) -> io::Result<()>;

    /// Markdown for the page of a CI job, if the format's host has one.
    fn job_summary(&self, _summary: &Summary) -> Option<String> {
        None
    }
}

/// Where a finding is, for the formats that must name a line even for an unreadable file.
pub(super) fn position_or_start(finding: &Finding) -> Position {
    finding.primary.as_ref().map_or(Position::START, |label| label.position)
}

/// The message, and the help on a second line.
pub(super) fn message_with_help(origin: &Origin, finding: &Finding) -> String {
    let message = printable(&origin.qualify(&finding.message)).into_owned();
    match &finding.help {
        Some(help) => format!("{message}\nhelp: {}", printable(help)),
        None => message,
    }
}

pub(super) fn and_more(tally: &Tally) -> String {
    format!("and {} more of {} (--max-per-rule 0 shows all)", tally.omitted(), tally.code)
}
