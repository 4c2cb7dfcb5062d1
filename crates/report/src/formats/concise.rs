//! `path:line:column: severity[code]: message`, as editors and grep like it.

use std::io::{self, Write};

use loadcheck_diagnostics::Severity;

use super::reporter::{Reporter, and_more};
use crate::escape::printable;
use crate::settings::Settings;
use crate::{FileReport, Summary, style};

pub(super) struct Concise<'a>(pub &'a Settings);

impl Reporter for Concise<'_> {
    fn file(&mut self, out: &mut dyn Write, file: &FileReport) -> io::Result<()> {
        let name = file.origin.name();
        let name = printable(&name);
        let painted = |of: Severity| self.0.terminal.paint(style::of_severity(of), of.as_str()).to_string();
        let (error, warning) = (painted(Severity::Error), painted(Severity::Warning));

        // There may be a million lines, so they are put together without the formatting machinery.
        let (mut line, mut digits) = (String::new(), itoa::Buffer::new());
        for finding in &file.findings {
            line.clear();
            line.push_str(&name);
            for number in
                finding.primary.iter().flat_map(|label| [label.position.line, label.position.column])
            {
                line.extend([":", digits.format(number)]);
            }
            let severity = if finding.severity == Severity::Error { &error } else { &warning };
            line.extend([": ", severity, "[", finding.code, "]: ", &printable(&finding.message), "\n"]);
            out.write_all(line.as_bytes())?;
        }
        file.capped().try_for_each(|tally| writeln!(out, "{name}: {}", and_more(tally)))
    }

    fn finish(&mut self, out: &mut dyn Write, summary: &Summary) -> io::Result<()> {
        if self.0.quiet { Ok(()) } else { summary.write_closing(out, self.0.terminal) }
    }
}
