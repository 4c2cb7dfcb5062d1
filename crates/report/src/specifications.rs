//! The table of the specifications of an IDS, for one model or added up over several.

use std::io::{self, Write};

use indexmap::IndexMap;
use loadcheck_diagnostics::{Compliance, Standing, Status, counted, listing};
use serde::Serialize;

use crate::Terminal;
use crate::escape::printable;
use crate::style::{self, DIM};

#[derive(Default)]
pub(crate) struct SpecificationTable {
    /// By the name of the IDS, and then in its order.
    documents: IndexMap<String, Vec<Total>>,
}

#[derive(Default)]
struct Total {
    name: String,
    written_for: Vec<&'static str>,
    applicable: usize,
    passed: usize,
    failed: usize,
    left_out: usize,
    files: usize,
    files_passed: usize,
    files_failed: usize,
    files_unchecked: usize,
}

/// Its texts are printable.
#[derive(Serialize)]
pub(crate) struct Row {
    ids: String,
    name: String,
    status: &'static str,
    passed: usize,
    failed: usize,
    applicable: usize,
    pub note: String,
}

/// With its identifier, if it has one.
pub(crate) fn title(compliance: &Compliance) -> String {
    match compliance.identifier.as_deref().filter(|identifier| !identifier.is_empty()) {
        Some(identifier) => format!("{identifier:.80}: {:.200}", compliance.name),
        None => format!("{:.200}", compliance.name),
    }
}

impl SpecificationTable {
    pub fn of(specifications: &[Compliance]) -> Self {
        let mut table = Self::default();
        table.add(specifications);
        table
    }

    /// `specifications` are those of one model.
    pub fn add(&mut self, specifications: &[Compliance]) {
        for document in specifications.chunk_by(|a, b| a.ids == b.ids) {
            let totals = self.documents.entry(document[0].ids.clone()).or_default();
            let new = document.iter().skip(totals.len());
            totals.extend(new.map(|compliance| Total { name: title(compliance), ..Total::default() }));
            for (total, compliance) in totals.iter_mut().zip(document) {
                total.add(compliance);
            }
        }
    }

    pub fn rows(&self) -> Vec<Row> {
        self.documents.iter().flat_map(|(ids, totals)| totals.iter().map(|total| total.row(ids))).collect()
    }

    /// None without an IDS.
    pub fn note(&self) -> Option<String> {
        let all = || self.documents.values().flatten().map(Total::standing);
        let counts = [Standing::Passed, Standing::Failed, Standing::Skipped]
            .map(|of| (all().filter(|&it| it == of).count(), of));
        let counts: Vec<_> = counts
            .iter()
            .filter(|(count, _)| *count > 0)
            .map(|(count, of)| format!("{count} {}", of.as_str()))
            .collect();
        (!counts.is_empty())
            .then(|| format!("IDS: {}, {}", counted(all().count(), "specification"), counts.join(", ")))
    }

    pub fn write(&self, out: &mut dyn Write, terminal: Terminal) -> io::Result<()> {
        for (ids, totals) in &self.documents {
            let heading = format!("status    passed   failed       of  specification in {}", printable(ids));
            writeln!(out, "{}", terminal.paint(DIM, heading))?;
            for total in totals {
                let Row { name, status, passed, failed, applicable, note, .. } = total.row(ids);
                let style = match total.standing() {
                    Standing::Passed => style::of_status(Status::Passed),
                    Standing::Failed => style::of_status(Status::Failed),
                    Standing::Skipped => DIM,
                };
                write!(
                    out,
                    "{:<7}  {passed:>7}  {failed:>7}  {applicable:>7}  {name}",
                    terminal.paint(style, status)
                )?;
                if note.is_empty() {
                    writeln!(out)
                } else {
                    writeln!(out, "  {}", terminal.paint(DIM, format!("({note})")))
                }?;
            }
            writeln!(out)?;
        }
        Ok(())
    }
}

impl Total {
    fn add(&mut self, compliance: &Compliance) {
        if self.written_for.is_empty() {
            self.written_for.clone_from(&compliance.written_for);
        }
        self.applicable += compliance.applicable;
        self.passed += compliance.applicable.saturating_sub(compliance.faults);
        self.failed += compliance.failed();
        self.left_out += compliance.left_out();
        self.files += 1;
        self.files_passed += usize::from(compliance.standing() == Standing::Passed);
        self.files_failed += usize::from(compliance.standing() == Standing::Failed);
        self.files_unchecked += usize::from(!compliance.is_checked);
    }

    fn standing(&self) -> Standing {
        match (self.files_failed, self.files_passed) {
            (1.., _) => Standing::Failed,
            (0, 1..) => Standing::Passed,
            (0, 0) => Standing::Skipped,
        }
    }

    fn row(&self, ids: &str) -> Row {
        let share = |count: usize| {
            if self.files > 1 { format!(" in {count} of {} files", self.files) } else { String::new() }
        };
        let notes = [
            (self.files > 1 && self.files_failed > 0).then(|| format!("fails{}", share(self.files_failed))),
            (self.files_unchecked > 0).then(|| format!("not checked{}", share(self.files_unchecked))),
            (self.applicable == 0 && self.files_unchecked < self.files)
                .then(|| "applies to nothing".to_owned()),
            (self.left_out > 0)
                .then(|| format!("{} in the baseline or not selected", counted(self.left_out, "failure"))),
            (!self.written_for.is_empty())
                .then(|| format!("written for {}", listing(&self.written_for, "and"))),
        ];
        Row {
            ids: printable(ids).into_owned(),
            name: printable(&self.name).into_owned(),
            status: self.standing().as_str(),
            passed: self.passed,
            failed: self.failed,
            applicable: self.applicable,
            note: notes.into_iter().flatten().collect::<Vec<_>>().join("; "),
        }
    }
}
