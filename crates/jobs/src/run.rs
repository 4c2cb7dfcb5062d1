//! Adds the checked models up to the verdict and the summary of a whole run.

use std::io::{self, Write};

use loadcheck_diagnostics::Status;
use loadcheck_report::{FileReport, Summary};

use crate::baseline::{Accepted, Baseline};
use crate::check::{Check, Judged};
use crate::input::Input;

#[derive(Default)]
pub struct Run {
    /// The worst of any model so far.
    pub status: Status,
    pub summary: Summary,
    /// The text of the baseline that this run has recorded, once it is [closed](Self::close).
    pub new_baseline: Option<String>,
    accepted: Vec<Accepted>,
}

impl Run {
    /// Counts a model, and gives its part of the report back for a [`loadcheck_report::Reporter`].
    pub fn add(&mut self, judged: Judged) -> FileReport {
        self.status = self.status.max(judged.status);
        self.summary.add(&judged.file);
        self.accepted.extend(judged.accepted);
        judged.file
    }

    /// After the last model, and before the summary is written.
    pub fn close(&mut self, baseline: Option<&Baseline>) {
        if let Some(baseline) = baseline {
            self.summary.baseline = Some(baseline.counts(&self.accepted));
            self.new_baseline = baseline.recorded(std::mem::take(&mut self.accepted));
        }
    }
}

impl Check<'_> {
    /// Checks the inputs one after the other, and writes the whole report.
    ///
    /// `how_to_mend` is what the report tells its reader to do about the findings that have a fix.
    pub fn report(
        &self,
        inputs: impl IntoIterator<Item = Input>,
        how_to_mend: &str,
        out: &mut dyn Write,
    ) -> io::Result<Run> {
        let mut reporter = self.report.reporter().ok_or(io::Error::other("this format holds no findings"))?;
        let (mut run, mut configurations) = (Run::default(), std::collections::BTreeSet::new());
        reporter.begin(out)?;
        for judged in inputs.into_iter().flat_map(|input| self.file(input)) {
            configurations.extend(judged.file.configuration.clone());
            reporter.file(out, &run.add(judged))?;
        }
        if run.summary.files() == 0 {
            return Err(io::Error::other("there is no model to check"));
        }
        run.close(self.baseline);
        run.summary.configurations = configurations.into_iter().collect();
        how_to_mend.clone_into(&mut run.summary.fix_command);
        reporter.finish(out, &run.summary)?;
        Ok(run)
    }
}
