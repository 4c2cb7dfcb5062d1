//! The form that a report is to take.

use std::path::PathBuf;

use loadcheck_diagnostics::Entry;

use crate::style::Terminal;

/// The columns left of a snippet in the text report.
pub(crate) const GUTTER: usize = 10;

/// The columns kept free right of a snippet, for the label of a value at its end.
pub(crate) const LABEL_ROOM: usize = 16;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub enum Format {
    /// Each finding with its line of the model and what to do, and a summary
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
    /// One page for a browser, with the loads drawn on the structure
    Html,
    /// BCF 2.1, for BIM viewers
    Bcf,
    /// Totals and factors for a spreadsheet; only with --loads
    Csv,
}

#[derive(Clone, Debug)]
pub struct Settings {
    pub format: Format,
    /// Findings shown per code and file. Zero is all; None is the format's default.
    pub max_per_rule: Option<usize>,
    /// Leave the summary out of the formats that end with one in words.
    pub quiet: bool,
    pub terminal: Terminal,
    /// The folder that code hosts resolve paths against.
    pub repository: PathBuf,
    /// What each code means.
    pub catalog: fn() -> &'static [Entry],
}

impl Settings {
    /// How many findings of each code a file shows.
    pub fn cap(&self) -> usize {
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

    /// Whether the format follows findings from run to run.
    pub fn needs_identities(&self) -> bool {
        matches!(self.format, Format::Sarif | Format::Gitlab)
    }

    /// Whether the format shows the loading beside the findings.
    pub fn needs_overview(&self) -> bool {
        self.format == Format::Html
    }

    pub(crate) fn entry(&self, code: &str) -> Option<&'static Entry> {
        (self.catalog)().iter().find(|entry| entry.code == code)
    }
}
