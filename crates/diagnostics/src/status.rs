//! What the findings of a model come to.

use crate::finding::{Category, Finding, Severity};

/// From best to worst.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    #[default]
    Passed,
    Failed,
    Unchecked,
}

impl Status {
    pub fn of(findings: &[Finding], deny_warnings: bool) -> Self {
        findings.iter().map(|finding| Self::after(finding, deny_warnings)).max().unwrap_or(Self::Passed)
    }

    pub fn after(finding: &Finding, deny_warnings: bool) -> Self {
        if finding.category == Category::File {
            Self::Unchecked
        } else if deny_warnings || finding.severity == Severity::Error {
            Self::Failed
        } else {
            Self::Passed
        }
    }

    pub fn as_str(self) -> &'static str {
        match self {
            Self::Passed => "passed",
            Self::Failed => "failed",
            Self::Unchecked => "unchecked",
        }
    }
}
