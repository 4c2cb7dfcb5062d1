//! Diagnostics with snippets, for people.

use std::io::{self, Write};

use miette::{GraphicalReportHandler, GraphicalTheme, ThemeCharacters, ThemeStyles};
use textwrap::{WordSeparator, WordSplitter};

use super::diagnostic::Diagnostic;
use super::reporter::{Reporter, and_more};
use crate::escape::printable;
use crate::settings::Settings;
use crate::style::BOLD;
use crate::{FileReport, Summary};

pub(super) struct Text<'a> {
    settings: &'a Settings,
    handler: GraphicalReportHandler,
}

impl<'a> Text<'a> {
    pub fn new(settings: &'a Settings) -> Self {
        let styles = if settings.terminal.color { ThemeStyles::ansi() } else { ThemeStyles::none() };
        let theme = GraphicalTheme { characters: ThemeCharacters::unicode(), styles };
        let handler = GraphicalReportHandler::new_themed(theme)
            .with_context_lines(0)
            .with_wrap_lines(settings.terminal.width.is_some())
            .with_width(settings.terminal.width.unwrap_or_default().max(40))
            .with_break_words(false)
            .with_word_separator(WordSeparator::AsciiSpace)
            .with_word_splitter(WordSplitter::NoHyphenation);
        Self { settings, handler }
    }
}

impl Reporter for Text<'_> {
    fn file(&mut self, out: &mut dyn Write, file: &FileReport) -> io::Result<()> {
        let name = file.origin.name();
        let name = printable(&name);
        let mut rendered = String::new();
        for (finding, snippet) in file.findings.iter().zip(&file.snippets) {
            rendered.clear();
            let diagnostic = Diagnostic::new(&name, finding, snippet, self.settings.terminal.width);
            self.handler.render_report(&mut rendered, &diagnostic).map_err(io::Error::other)?;
            writeln!(out, "{rendered}")?;
        }
        for tally in file.capped() {
            writeln!(out, "{name}: {}", self.settings.terminal.paint(BOLD, and_more(tally)))?;
        }
        if file.capped().next().is_some() { writeln!(out) } else { Ok(()) }
    }

    fn finish(&mut self, out: &mut dyn Write, summary: &Summary) -> io::Result<()> {
        if self.settings.quiet { Ok(()) } else { summary.write(out, self.settings.terminal) }
    }
}
