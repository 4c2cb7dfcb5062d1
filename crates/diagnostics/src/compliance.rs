//! How a model stands against one specification of an IDS.

use foldhash::HashSet;

use crate::finding::Finding;
use crate::status::Status;

#[derive(Clone, Debug, Default)]
pub struct Compliance {
    /// The name of the IDS.
    pub ids: String,
    pub name: String,
    pub identifier: Option<String>,
    /// The releases that it names, if the model's is not among them.
    pub written_for: Vec<&'static str>,
    pub is_optional: bool,
    /// What each requirement asks, to follow the name of an entity.
    pub requirements: Vec<String>,
    /// False if the model could not be read, or none of the specification's codes is selected.
    pub is_checked: bool,
    /// How many entities it applies to.
    pub applicable: usize,
    /// How many of them fail it, whether or not that is reported. One if it lacks an entity to apply to.
    pub faults: usize,
    /// How many of those have only findings that were counted and not worded.
    pub unworded: usize,
    /// How many of the faults are reported. See [`Self::count_reported`].
    pub reported: usize,
    /// Whether a finding of it fails the model, and is no mere warning.
    pub fails_model: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Standing {
    Passed,
    Failed,
    Skipped,
}

impl Standing {
    pub fn as_str(self) -> &'static str {
        match self {
            Self::Passed => "passed",
            Self::Failed => "failed",
            Self::Skipped => "skipped",
        }
    }
}

impl Compliance {
    /// Counts the findings that the selection and the baseline have left.
    pub fn count_reported(all: &mut [Self], findings: &[Finding], deny_warnings: bool) {
        if all.is_empty() {
            return;
        }
        for compliance in all.iter_mut() {
            (compliance.reported, compliance.fails_model) = (compliance.unworded, compliance.unworded > 0);
        }
        let mut seen = HashSet::default();
        for finding in findings {
            let Some(number) = finding.demanded().map(|demanded| demanded.specification) else { continue };
            all[number].reported +=
                usize::from(seen.insert((number, finding.subject.as_ref().map(|it| it.id))));
            all[number].fails_model |= Status::after(finding, deny_warnings) != Status::Passed;
        }
    }

    pub fn standing(&self) -> Standing {
        match self.reported {
            1.. => Standing::Failed,
            0 if !self.is_checked || self.is_optional && self.applicable == 0 => Standing::Skipped,
            0 => Standing::Passed,
        }
    }

    /// How many entities have a finding.
    pub fn failed(&self) -> usize {
        self.reported.min(self.applicable)
    }

    /// How many faults a baseline or a selection has taken out.
    pub fn left_out(&self) -> usize {
        self.faults - self.reported
    }
}
