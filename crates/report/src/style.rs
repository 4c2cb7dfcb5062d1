//! Colours and wording shared by the reports that people read.

use std::fmt::{self, Display};

use anstyle::{AnsiColor, Style};
use loadcheck_diagnostics::{Severity, Status};

/// What the destination of a report can show.
#[derive(Clone, Copy, Debug, Default)]
pub struct Terminal {
    pub color: bool,
    /// None in a file or a pipe, where prose is left unwrapped so that it can be searched.
    pub width: Option<usize>,
}

impl Terminal {
    pub(crate) fn paint(self, style: Style, text: impl Display) -> impl Display {
        let style = if self.color { style } else { Style::new() };
        fmt::from_fn(move |f| {
            write!(f, "{style}")?;
            text.fmt(f)?;
            write!(f, "{style:#}")
        })
    }
}

pub(crate) const BOLD: Style = Style::new().bold();
pub(crate) const DIM: Style = Style::new().dimmed();

pub(crate) fn of_severity(severity: Severity) -> Style {
    match severity {
        Severity::Error => AnsiColor::Red.on_default(),
        Severity::Warning => AnsiColor::Yellow.on_default(),
    }
}

pub(crate) fn of_status(status: Status) -> Style {
    let color = match status {
        Status::Passed => AnsiColor::Green,
        Status::Failed => AnsiColor::Red,
        Status::Unchecked => AnsiColor::Magenta,
    };
    color.on_default().bold()
}
