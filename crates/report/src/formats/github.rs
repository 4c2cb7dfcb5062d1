//! Workflow commands, which GitHub Actions turns into annotations.

use std::io::{self, Write};

use loadcheck_diagnostics::{Severity, counted};
use loadcheck_spf::Position;

use super::job_summary::{self, MAX_ROWS};
use super::reporter::{Reporter, and_more, message_with_help};
use super::sample::fair_sample;
use crate::escape::printable;
use crate::settings::Settings;
use crate::{FileReport, Summary};

/// GitHub shows this many errors of a step, and as many warnings. It drops the rest without a word.
const MAX_ANNOTATIONS: usize = 10;

/// The findings are held back, because the last file has the same claim to an annotation as the first.
pub(super) struct Github<'a> {
    settings: &'a Settings,
    /// Each file as GitHub looks it up.
    links: Vec<String>,
    findings: Vec<Held>,
    /// A line for each code of a file that has more findings than are shown.
    capped: Vec<String>,
}

struct Held {
    file: usize,
    code: &'static str,
    severity: Severity,
    position: Option<Position>,
    place: String,
    message: String,
}

impl<'a> Github<'a> {
    pub fn new(settings: &'a Settings) -> Self {
        Self { settings, links: Vec::new(), findings: Vec::new(), capped: Vec::new() }
    }

    /// The positions of up to `limit` errors, and then of as many warnings.
    fn choose(&self, limit: usize) -> Vec<usize> {
        let of_severity = |severity| {
            let findings = self.findings.iter().enumerate().filter(|(_, held)| held.severity == severity);
            fair_sample(findings.map(|(index, held)| (index, (held.file, held.code))), limit)
        };
        [Severity::Error, Severity::Warning].map(of_severity).concat()
    }

    fn annotate(&self, out: &mut dyn Write, held: &Held) -> io::Result<()> {
        write!(out, "::{} file={}", held.severity.as_str(), self.links[held.file])?;
        if let Some(Position { line, column }) = held.position {
            write!(out, ",line={line},col={column}")?;
        }
        // The log shows the message alone, so the place is repeated in it.
        writeln!(out, ",title={}::{}: {}", property(held.code), data(&held.place), data(&held.message))
    }
}

impl Reporter for Github<'_> {
    fn file(&mut self, _: &mut dyn Write, file: &FileReport) -> io::Result<()> {
        let path = printable(&file.origin.path.to_string_lossy()).into_owned();
        self.findings.extend(file.findings.iter().map(|finding| {
            let position = finding.primary.as_ref().map(|label| label.position);
            Held {
                file: self.links.len(),
                code: finding.code,
                severity: finding.severity,
                position,
                place: position
                    .map_or_else(|| path.clone(), |at| format!("{path}:{}:{}", at.line, at.column)),
                message: message_with_help(&file.origin, finding),
            }
        }));
        self.links.push(property(&printable(&file.origin.link_text(&self.settings.repository))));
        let name = file.origin.name();
        self.capped
            .extend(file.capped().map(|tally| format!("In {}: {}", printable(&name), and_more(tally))));
        Ok(())
    }

    fn finish(&mut self, out: &mut dyn Write, summary: &Summary) -> io::Result<()> {
        let mut chosen = self.choose(MAX_ANNOTATIONS);
        chosen.sort_unstable();
        for &index in &chosen {
            self.annotate(out, &self.findings[index])?;
        }

        let wants_all = self.settings.max_per_rule == Some(0);
        for (_, held) in self.findings.iter().enumerate().filter(|(index, _)| !chosen.contains(index)) {
            if wants_all {
                self.annotate(out, held)?;
            } else {
                let Held { severity, code, place, message, .. } = held;
                log(out, &format!("{}[{code}] {place}: {message}", severity.as_str()))?;
            }
        }
        for line in &self.capped {
            log(out, line)?;
        }
        let others = summary.count(Severity::Error) + summary.count(Severity::Warning) - chosen.len();
        if others > 0 && !wants_all {
            let others = counted(others, "more finding");
            writeln!(out, "::notice::{others} without an annotation; see the job summary")?;
        }
        if self.settings.quiet {
            return Ok(());
        }
        for note in summary.notes() {
            log(out, &note)?;
        }
        summary.write_verdict(out, self.settings.terminal)
    }

    fn job_summary(&self, summary: &Summary) -> Option<String> {
        let findings = self.choose(MAX_ROWS).into_iter().map(|index| &self.findings[index]);
        let rows = findings.map(|held| [held.severity.as_str(), held.code, &held.place, &held.message]);
        Some(job_summary::markdown(summary, rows))
    }
}

/// Writes lines that start with words of our own. The runner's older commands, `##[name]`, act anywhere in one.
fn log(out: &mut dyn Write, text: &str) -> io::Result<()> {
    writeln!(out, "{}", text.replace("##[", r"##\x5b"))
}

/// Escapes a message. Its only control characters are our own line breaks.
fn data(text: &str) -> String {
    text.replace('%', "%25").replace('\n', "%0A")
}

fn property(text: &str) -> String {
    data(text).replace(':', "%3A").replace(',', "%2C")
}
