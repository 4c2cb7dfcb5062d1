//! The formats, and what they have in common.

mod bcf;
mod concise;
mod diagnostic;
mod github;
mod gitlab;
mod html;
mod json;
mod junit;
mod sarif;
mod text;

use std::io::{self, Write};
use std::path::PathBuf;

use loadcheck_rules::Finding;
use loadcheck_spf::Position;

use crate::escape::printable;
use crate::tally::Tally;
use crate::{FileReport, Origin, Summary, Terminal};

/// The columns left of a snippet in the text report.
const GUTTER: usize = 10;
/// The columns kept free right of a snippet, for the label of a value at its end.
const LABEL_ROOM: usize = 16;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub enum Format {
    /// Diagnostics with source snippets, and a summary
    #[default]
    Text,
    /// One line a finding
    Concise,
    /// For scripts
    Json,
    /// SARIF 2.1.0, for code scanning
    Sarif,
    /// JUnit XML, for the test view of a CI server
    Junit,
    /// GitHub Actions annotations
    Github,
    /// GitLab Code Quality report
    Gitlab,
    /// One self-contained page
    Html,
    /// BCF 2.1, for BIM viewers
    Bcf,
    /// The table of factors; only with --loads
    Csv,
}

#[derive(Clone, Debug, Default)]
pub struct Settings {
    pub format: Format,
    /// Findings shown per code and file. Zero is all; None is the format's default.
    pub max_per_rule: Option<usize>,
    /// Leave the summary out of the formats that end with one in words.
    pub quiet: bool,
    pub terminal: Terminal,
    /// The folder that code hosts resolve paths against.
    pub repository: PathBuf,
}

/// Writes one report. Formats that can do so write each file as it comes.
pub trait Reporter {
    fn begin(&mut self, _out: &mut dyn Write) -> io::Result<()> {
        Ok(())
    }

    fn file(&mut self, out: &mut dyn Write, file: &FileReport) -> io::Result<()>;

    fn finish(&mut self, out: &mut dyn Write, summary: &Summary) -> io::Result<()>;
}

impl Settings {
    /// None for a format that does not hold findings.
    pub fn reporter(&self) -> Option<Box<dyn Reporter + '_>> {
        Some(match self.format {
            Format::Text => Box::new(text::Text::new(self)),
            Format::Concise => Box::new(concise::Concise(self)),
            Format::Json => Box::<json::Json>::default(),
            Format::Sarif => Box::new(sarif::Sarif::new(self)),
            Format::Junit => Box::<junit::Junit>::default(),
            Format::Github => Box::new(github::Github(self)),
            Format::Gitlab => Box::new(gitlab::Gitlab::new(self)),
            Format::Html => Box::<html::Html>::default(),
            Format::Bcf => Box::new(bcf::Bcf::new(self)),
            Format::Csv => return None,
        })
    }

    pub(crate) fn cap(&self) -> usize {
        match (self.max_per_rule, self.format) {
            (None, Format::Text | Format::Github) => 5,
            (None | Some(0), _) => usize::MAX,
            (Some(cap), _) => cap,
        }
    }

    pub(crate) fn snippet_width(&self) -> usize {
        match (self.format, self.terminal.width) {
            (Format::Html, _) => 125,
            (_, Some(width)) => width.saturating_sub(GUTTER + LABEL_ROOM).clamp(40, 200),
            (_, None) => 110,
        }
    }
}

/// Where a finding is, for the formats that must name a line even for an unreadable file.
fn position_or_start(finding: &Finding) -> Position {
    finding.primary.as_ref().map_or(Position::START, |label| label.position)
}

/// The message, and the help on a second line.
fn message_with_help(origin: &Origin, finding: &Finding) -> String {
    let message = printable(&origin.qualify(&finding.message)).into_owned();
    match &finding.help {
        Some(help) => format!("{message}\nhelp: {}", printable(help)),
        None => message,
    }
}

fn and_more(tally: &Tally) -> String {
    format!("and {} more of {} (--max-per-rule 0 shows all)", tally.omitted(), tally.code)
}

/// Puts the commas between the items of a JSON array that is written piece by piece, one item a line.
#[derive(Default)]
pub(crate) struct Items {
    started: bool,
}

impl Items {
    fn next(&mut self, out: &mut dyn Write) -> io::Result<()> {
        out.write_all(if std::mem::replace(&mut self.started, true) { b",\n" } else { b"\n" })
    }

    /// Serialises into `buffer` first: a call through `dyn Write` for every token would be slow.
    pub fn write(
        &mut self,
        out: &mut dyn Write,
        buffer: &mut Vec<u8>,
        item: &impl serde::Serialize,
    ) -> io::Result<()> {
        buffer.clear();
        serde_json::to_writer(&mut *buffer, item)?;
        self.next(out)?;
        out.write_all(buffer)
    }
}
