//! Presents a finding to miette, which sees only the excerpts and never the whole source.

use std::borrow::Cow;
use std::fmt::{self, Display};
use std::ops::Range;

use loadcheck_diagnostics::{Finding, Severity};
use miette::{LabeledSpan, MietteError, MietteSpanContents, SourceCode, SourceSpan, SpanContents};

use crate::escape::printable;
use crate::settings::{GUTTER, LABEL_ROOM};
use crate::snippet::{Excerpt, Mark, Snippet};

#[derive(Debug)]
pub(super) struct Diagnostic<'a> {
    file: &'a str,
    finding: &'a Finding,
    /// The excerpts, each ended by a line break.
    text: String,
    /// Each excerpt with its bytes in `text`.
    lines: Vec<(Range<usize>, &'a Excerpt)>,
    /// The terminal's, if there is one.
    width: Option<usize>,
}

impl<'a> Diagnostic<'a> {
    pub fn new(file: &'a str, finding: &'a Finding, snippet: &'a Snippet, width: Option<usize>) -> Self {
        let (mut text, mut lines) = (String::new(), Vec::new());
        for excerpt in &snippet.lines {
            let start = text.len();
            text.extend([&excerpt.text, "\n"]);
            lines.push((start..text.len(), excerpt));
        }
        Self { file, finding, text, lines, width }
    }

    /// miette wraps the message and the help, but would let a label run off the terminal.
    fn wrapped_label(&self, excerpt: &Excerpt, mark: &Mark) -> String {
        const ARROW: usize = 4;
        let Some(width) = self.width else { return mark.label.clone() };
        let middle = excerpt.text.floor_char_boundary(mark.range.start.midpoint(mark.range.end));
        let room = width.saturating_sub(GUTTER + excerpt.text[..middle].chars().count() + ARROW);
        textwrap::fill(&mark.label, textwrap::Options::new(room.max(LABEL_ROOM - ARROW)).break_words(false))
    }
}

impl Display for Diagnostic<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // With no snippet, nothing else would name the file.
        if self.lines.is_empty() {
            write!(f, "{}: ", self.file)?;
        }
        f.write_str(&printable(&self.finding.message))
    }
}

impl std::error::Error for Diagnostic<'_> {}

impl miette::Diagnostic for Diagnostic<'_> {
    fn code(&self) -> Option<Box<dyn Display + '_>> {
        Some(Box::new(self.finding.code))
    }

    fn severity(&self) -> Option<miette::Severity> {
        Some(match self.finding.severity {
            Severity::Error => miette::Severity::Error,
            Severity::Warning => miette::Severity::Warning,
        })
    }

    fn help(&self) -> Option<Box<dyn Display + '_>> {
        let help: Cow<str> = printable(self.finding.help.as_ref()?);
        Some(Box::new(if self.finding.fix.is_some() { help + "\n--fix-to can mend this" } else { help }))
    }

    fn source_code(&self) -> Option<&dyn SourceCode> {
        Some(self)
    }

    fn labels(&self) -> Option<Box<dyn Iterator<Item = LabeledSpan> + '_>> {
        Some(Box::new(self.lines.iter().flat_map(move |(line, excerpt)| {
            excerpt.marks.iter().map(move |mark| {
                let label = (!mark.label.is_empty()).then(|| self.wrapped_label(excerpt, mark));
                let span = line.start + mark.range.start..line.start + mark.range.end;
                if mark.primary {
                    LabeledSpan::new_primary_with_span(label, span)
                } else {
                    LabeledSpan::new_with_span(label, span)
                }
            })
        })))
    }
}

impl SourceCode for Diagnostic<'_> {
    /// Gives the whole excerpts that `span` touches, under the line and column they have in the file.
    fn read_span(
        &self,
        span: &SourceSpan,
        _: usize,
        _: usize,
    ) -> Result<Box<dyn SpanContents<'_> + '_>, MietteError> {
        let range = span.offset()..span.offset() + span.len().max(1);
        let touched: Vec<_> =
            self.lines.iter().filter(|(line, _)| line.start < range.end && range.start < line.end).collect();
        // miette numbers the lines of one box itself. Refusing makes it draw two.
        let is_one_box = touched.windows(2).all(|pair| pair[0].1.line + 1 == pair[1].1.line);
        let (Some((first, excerpt)), Some((last, _)), true) = (touched.first(), touched.last(), is_one_box)
        else {
            return Err(MietteError::OutOfBounds);
        };
        let mark = excerpt.marks.iter().find(|mark| first.start + mark.range.start == span.offset());
        Ok(Box::new(MietteSpanContents::new_named(
            self.file.to_owned(),
            &self.text.as_bytes()[first.start..last.end],
            (first.start..last.end).into(),
            excerpt.line as usize - 1,
            mark.map_or(0, |mark| mark.column as usize - 1),
            touched.len(),
        )))
    }
}
