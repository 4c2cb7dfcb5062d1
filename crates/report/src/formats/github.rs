//! Workflow commands, which GitHub Actions turns into annotations.

use std::io::{self, Write};

use super::reporter::{Reporter, and_more, message_with_help};
use crate::escape::printable;
use crate::settings::Settings;
use crate::{FileReport, Summary};

pub(super) struct Github<'a>(pub &'a Settings);

impl Reporter for Github<'_> {
    fn file(&mut self, out: &mut dyn Write, file: &FileReport) -> io::Result<()> {
        let link = property(&printable(&file.origin.link_text(&self.0.repository)));
        for finding in &file.findings {
            write!(out, "::{} file={link}", finding.severity.as_str())?;
            // The log shows the message alone, so the place is repeated in it.
            let mut place = printable(&file.origin.path.to_string_lossy()).into_owned();
            if let Some(label) = &finding.primary {
                write!(out, ",line={},col={}", label.position.line, label.position.column)?;
                place = format!("{place}:{}:{}", label.position.line, label.position.column);
            }
            let message = data(&format!("{place}: {}", message_with_help(&file.origin, finding)));
            writeln!(out, ",title={}::{message}", property(finding.code))?;
        }
        for tally in file.capped() {
            let message = data(&format!("{}: {}", printable(&file.origin.name()), and_more(tally)));
            writeln!(out, "::notice file={link},title={}::{message}", property(tally.code))?;
        }
        Ok(())
    }

    fn finish(&mut self, out: &mut dyn Write, summary: &Summary) -> io::Result<()> {
        // The closing lines quote no name or path, so none of them can be taken for a command.
        if self.0.quiet { Ok(()) } else { summary.write_closing(out, self.0.terminal) }
    }
}

/// Escapes a message. Its only control characters are our own line breaks.
fn data(text: &str) -> String {
    text.replace('%', "%25").replace('\n', "%0A")
}

fn property(text: &str) -> String {
    data(text).replace(':', "%3A").replace(',', "%2C")
}
