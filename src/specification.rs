//! How a model stands against one specification of an IDS, as the library shows it.

use loadcheck_diagnostics::{Compliance, Standing};

/// The verdict on one specification.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum SpecificationStatus {
    /// It has no finding.
    Passed,
    /// It has a finding.
    Failed,
    /// It is optional and applies to nothing, or it was not checked.
    Skipped,
}

/// One specification of an IDS, with the model's result.
#[derive(Clone, Debug)]
pub struct Specification(pub(crate) Compliance);

impl Specification {
    /// The path or the name under which its IDS was given.
    pub fn ids(&self) -> &str {
        &self.0.ids
    }

    /// Its name.
    pub fn name(&self) -> &str {
        &self.0.name
    }

    /// Its identifier, if the IDS gives one.
    pub fn identifier(&self) -> Option<&str> {
        self.0.identifier.as_deref()
    }

    /// The verdict.
    pub fn status(&self) -> SpecificationStatus {
        match self.0.standing() {
            Standing::Passed => SpecificationStatus::Passed,
            Standing::Failed => SpecificationStatus::Failed,
            Standing::Skipped => SpecificationStatus::Skipped,
        }
    }

    /// How many entities it applies to.
    pub fn applicable(&self) -> usize {
        self.0.applicable
    }

    /// How many of those have a finding.
    pub fn failed(&self) -> usize {
        self.0.failed()
    }
}
