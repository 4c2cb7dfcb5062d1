//! What a whole run came to: counts by code, the table of files, the loading and the verdict.

use std::cmp::Reverse;
use std::collections::HashMap;
use std::io::{self, Write};

use loadcheck_diagnostics::{Severity, Status, counted};
use loadcheck_loads::Coverage;

use crate::census::{describe_loading, describe_loadings};
use crate::escape::printable;
use crate::specifications::SpecificationTable;
use crate::style::{self, DIM};
use crate::{FileReport, Terminal};

/// In a longer table the files that need attention would drown, so those that passed are left out.
const MAX_FULL_TABLE: usize = 100;

#[derive(Clone, Copy, Debug, Default, serde::Serialize)]
pub struct BaselineCounts {
    pub accepted: usize,
    /// Findings in the baseline that no longer occur.
    pub gone: usize,
    #[serde(skip)]
    pub is_version_1: bool,
    /// It was written anew with only what it had accepted.
    #[serde(skip)]
    pub is_narrowed: bool,
}

struct Row {
    name: String,
    release: Option<&'static str>,
    entities: usize,
    status: Status,
    errors: usize,
    warnings: usize,
    loading: Option<Coverage>,
}

#[derive(Default)]
pub struct Summary {
    rows: Vec<Row>,
    by_code: HashMap<(&'static str, Severity), usize>,
    pub(crate) specifications: SpecificationTable,
    /// None if no baseline was used.
    pub baseline: Option<BaselineCounts>,
    /// The configuration files that applied to a model, or excluded something.
    pub configurations: Vec<String>,
    /// What would mend the findings that have a fix.
    pub fix_command: String,
    fixable: HashMap<(&'static str, Severity), usize>,
    mending: Vec<String>,
    /// The notes on what was not mended, which even a quiet run must show.
    pub mending_setbacks: Vec<String>,
}

pub fn configuration_note(name: &str) -> String {
    format!("Configuration: {}", printable(name))
}

impl Summary {
    pub fn add(&mut self, file: &FileReport) {
        for tally in &file.tallies {
            *self.by_code.entry((tally.code, tally.severity)).or_default() += tally.total;
            *self.fixable.entry((tally.code, tally.severity)).or_default() += tally.fixable;
        }
        if let Some(mending) = &file.mending {
            self.mending.extend(mending.successes().into_iter().chain(mending.setbacks()));
            self.mending_setbacks.extend(mending.setbacks());
        }
        self.specifications.add(&file.specifications);
        self.rows.push(Row {
            name: file.origin.name(),
            release: file.release,
            entities: file.entities,
            status: file.status,
            errors: file.count(Severity::Error),
            warnings: file.count(Severity::Warning),
            loading: file.loading,
        });
    }

    /// The worst status of any file.
    pub(crate) fn status(&self) -> Status {
        self.rows.iter().map(|row| row.status).max().unwrap_or(Status::Passed)
    }

    pub fn files(&self) -> usize {
        self.rows.len()
    }

    pub(crate) fn files_with(&self, status: Status) -> usize {
        self.rows.iter().filter(|row| row.status == status).count()
    }

    pub(crate) fn count(&self, severity: Severity) -> usize {
        self.by_code.iter().filter(|((_, of), _)| *of == severity).map(|(_, count)| count).sum()
    }

    /// Writes the tables and the closing lines.
    pub fn write(&self, out: &mut dyn Write, terminal: Terminal) -> io::Result<()> {
        self.write_codes(out, terminal)?;
        self.write_files(out, terminal)?;
        self.specifications.write(out, terminal)?;
        self.write_closing(out, terminal)
    }

    pub fn write_closing(&self, out: &mut dyn Write, terminal: Terminal) -> io::Result<()> {
        for note in self.notes() {
            writeln!(out, "{note}")?;
        }
        self.write_verdict(out, terminal)?;
        if let Some(hint) = self.fix_hint() {
            writeln!(out, "{hint}")?;
        }
        Ok(())
    }

    /// What was mended, and what was not.
    pub fn mending_notes(&self) -> &[String] {
        &self.mending
    }

    pub fn fixable(&self) -> usize {
        self.fixable.values().sum()
    }

    pub(crate) fn fix_hint(&self) -> Option<String> {
        let count = Some(self.fixable()).filter(|&count| count > 0)?;
        Some(format!("To mend {count} of them in a copy: {}", printable(&self.fix_command)))
    }

    pub(crate) fn write_verdict(&self, out: &mut dyn Write, terminal: Terminal) -> io::Result<()> {
        writeln!(out, "{}", terminal.paint(style::of_status(self.status()), self.verdict()))
    }

    /// Errors first, and the most frequent of those.
    pub(crate) fn codes(&self) -> Vec<(Severity, usize, &'static str)> {
        let mut codes: Vec<_> = self.by_code.iter().map(|(&(code, of), &count)| (of, count, code)).collect();
        codes.sort_unstable_by_key(|&(severity, count, code)| (Reverse((severity, count)), code));
        codes
    }

    fn write_codes(&self, out: &mut dyn Write, terminal: Terminal) -> io::Result<()> {
        let codes = self.codes();
        for &(severity, count, code) in &codes {
            let mark = match self.fixable[&(code, severity)] {
                0 => String::new(),
                fixable if fixable == count => "  (can be mended)".to_owned(),
                fixable => format!("  ({fixable} can be mended)"),
            };
            let severity = terminal.paint(style::of_severity(severity), severity.as_str());
            writeln!(out, "{count:>7}  {severity:<7}  {code}{}", terminal.paint(DIM, mark))?;
        }
        if codes.is_empty() { Ok(()) } else { writeln!(out) }
    }

    fn write_files(&self, out: &mut dyn Write, terminal: Terminal) -> io::Result<()> {
        let listed = |row: &&Row| self.files() <= MAX_FULL_TABLE || row.status != Status::Passed;
        if self.files() < 2 || !self.rows.iter().any(|row| listed(&row)) {
            return Ok(());
        }
        writeln!(out, "{}", terminal.paint(DIM, "status      errors  warnings  actions  schema       file"))?;
        for row in self.rows.iter().filter(listed) {
            let Row { errors, warnings, .. } = row;
            let status = terminal.paint(style::of_status(row.status), row.status.as_str());
            let actions =
                row.loading.map_or_else(|| "-".to_owned(), |loading| loading.census.actions.to_string());
            let (release, name) = (row.release.unwrap_or("-"), printable(&row.name));
            writeln!(out, "{status:<9}  {errors:>7}  {warnings:>8}  {actions:>7}  {release:<11}  {name}")?;
        }
        writeln!(out)
    }

    /// What a reader must know to judge the verdict.
    pub(crate) fn notes(&self) -> Vec<String> {
        let baseline = self.baseline.map(|BaselineCounts { accepted, gone, is_version_1, is_narrowed }| {
            let remark = match (is_version_1, is_narrowed) {
                (true, _) => {
                    "; this version 1 file can hide a second fault on a group, so add --write-baseline once"
                }
                (_, true) => "; only those were written, since --baseline was given too",
                _ => "",
            };
            format!("Baseline: {} accepted, {gone} gone{remark}", counted(accepted, "finding"))
        });
        let configurations = self.configurations.iter().map(|name| configuration_note(name));
        self.mending
            .iter()
            .cloned()
            .chain([self.loading()])
            .chain(self.specifications.note())
            .chain(configurations)
            .chain(baseline)
            .collect()
    }

    fn loading(&self) -> String {
        if let [row] = &self.rows[..] {
            return format!("Loading: {}", describe_loading(row.loading));
        }
        format!("Loading: {}", describe_loadings(self.rows.iter().map(|row| row.loading)))
    }

    pub(crate) fn verdict(&self) -> String {
        let errors = counted(self.count(Severity::Error), "error");
        let warnings = counted(self.count(Severity::Warning), "warning");
        let outcome = match &self.rows[..] {
            [row] if row.status == Status::Unchecked => "1 file could not be checked".to_owned(),
            [Row { status, release: Some(release), entities, .. }] => {
                let noun = if *entities == 1 { "entity" } else { "entities" };
                format!("1 file {} ({release}, {entities} {noun})", status.as_str())
            }
            [row] => format!("1 file {}", row.status.as_str()),
            rows => {
                let counts =
                    [Status::Passed, Status::Failed, Status::Unchecked].map(|of| (self.files_with(of), of));
                let counts = counts.iter().filter(|(count, _)| *count > 0);
                let counts: Vec<_> = counts.map(|(count, of)| format!("{count} {}", of.as_str())).collect();
                format!("{} files, {}", rows.len(), counts.join(", "))
            }
        };
        format!("{outcome}: {errors}, {warnings}")
    }
}
