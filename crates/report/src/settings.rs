//! The form that a report is to take.

use loadcheck_diagnostics::Entry;

use crate::origin::Repository;
use crate::style::Terminal;

/// The columns left of a snippet in the text report.
pub(crate) const GUTTER: usize = 10;

/// The columns kept free right of a snippet, for the label of a value at its end.
pub(crate) const LABEL_ROOM: usize = 16;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Format {
    #[default]
    Text,
    Concise,
    Json,
    Sarif,
    Junit,
    Github,
    Gitlab,
    Html,
    Bcf,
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
    pub repository: Repository,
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
