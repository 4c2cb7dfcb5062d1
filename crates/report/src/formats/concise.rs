//! `path:line:column: severity[code]: message`, as editors and grep like it.

use std::io::{self, Write};

use loadcheck_diagnostics::{Finding, Severity};

use super::reporter::{Reporter, and_more};
use crate::escape::printable;
use crate::settings::Settings;
use crate::{FileReport, Summary, style};

/// The number of findings whose lines are put together while the ones before are written.
const BATCH: usize = 2048;

pub(super) struct Concise<'a>(pub &'a Settings);

impl Reporter for Concise<'_> {
    fn file(&mut self, out: &mut dyn Write, file: &FileReport) -> io::Result<()> {
        let name = file.origin.name();
        let name = printable(&name);
        let painted = |of: Severity| self.0.terminal.paint(style::of_severity(of), of.as_str()).to_string();
        let (error, warning) = (painted(Severity::Error), painted(Severity::Warning));

        // There may be a million lines, so they are put together without the formatting machinery.
        let add_lines = |findings: &[Finding], text: &mut String| {
            let mut digits = itoa::Buffer::new();
            for finding in findings {
                text.push_str(&name);
                for number in
                    finding.primary.iter().flat_map(|label| [label.position.line, label.position.column])
                {
                    text.extend([":", digits.format(number)]);
                }
                let severity = if finding.severity == Severity::Error { &error } else { &warning };
                text.extend([": ", severity, "[", finding.code, "]: ", &printable(&finding.message)]);
                text.push_str(if finding.fix.is_some() { " (can be mended)\n" } else { "\n" });
            }
        };
        let (mut batches, mut ready, mut next) = (file.findings.chunks(BATCH), String::new(), String::new());
        add_lines(batches.next().unwrap_or_default(), &mut ready);
        for batch in batches {
            // Writing one batch takes about as long as putting the next together.
            rayon::in_place_scope(|scope| {
                scope.spawn(|_| add_lines(batch, &mut next));
                out.write_all(ready.as_bytes())
            })?;
            ready.clear();
            std::mem::swap(&mut ready, &mut next);
        }
        out.write_all(ready.as_bytes())?;
        file.capped().try_for_each(|tally| writeln!(out, "{name}: {}", and_more(tally)))
    }

    fn finish(&mut self, out: &mut dyn Write, summary: &Summary) -> io::Result<()> {
        if self.0.quiet { Ok(()) } else { summary.write_closing(out, self.0.terminal) }
    }
}
