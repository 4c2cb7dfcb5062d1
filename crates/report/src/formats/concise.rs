//! `path:line:column: severity[code]: message`, as editors and grep like it.

use std::io::{self, Write};

use loadcheck_diagnostics::{Finding, Severity};
use rayon::prelude::*;

use super::reporter::{Reporter, and_more};
use crate::escape::printable;
use crate::settings::Settings;
use crate::{FileReport, Summary, style};

/// The number of findings whose lines are put together while the ones before are written.
const BATCH: usize = 4096;

/// The number that one thread takes at a time.
const SHARE: usize = 256;

pub(super) struct Concise<'a>(pub &'a Settings);

impl Reporter for Concise<'_> {
    fn file(&mut self, out: &mut dyn Write, file: &FileReport) -> io::Result<()> {
        let name = file.origin.name();
        let name = printable(&name);
        let painted = |of: Severity| self.0.terminal.paint(style::of_severity(of), of.as_str()).to_string();
        let (error, warning) = (painted(Severity::Error), painted(Severity::Warning));

        // There may be a million lines, so they are put together without the formatting machinery.
        let set_lines = |(findings, text): (&[Finding], &mut String)| {
            let mut digits = itoa::Buffer::new();
            text.clear();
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
        let (first, others) = file.findings.split_at(file.findings.len().min(BATCH / 4));
        let (mut ready, mut next) = (vec![String::new()], Vec::new());
        let mut write = |texts: &[String]| texts.iter().try_for_each(|text| out.write_all(text.as_bytes()));
        set_lines((first, &mut ready[0]));
        for batch in others.chunks(BATCH) {
            next.resize(batch.len().div_ceil(SHARE), String::new());
            rayon::in_place_scope(|scope| {
                scope.spawn(|_| batch.par_chunks(SHARE).zip(&mut next).for_each(set_lines));
                write(&ready)
            })?;
            std::mem::swap(&mut ready, &mut next);
        }
        write(&ready)?;
        file.capped().try_for_each(|tally| writeln!(out, "{name}: {}", and_more(tally)))
    }

    fn finish(&mut self, out: &mut dyn Write, summary: &Summary) -> io::Result<()> {
        if self.0.quiet { Ok(()) } else { summary.write_closing(out, self.0.terminal) }
    }
}
