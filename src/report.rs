//! What the library says of one model.

use loadcheck_check::Checked;
use loadcheck_loads::{Gap, Overview};
use loadcheck_schema::Release;

use crate::{Finding, Load};

/// The verdict on a model. Warnings do not fail it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Status {
    /// It has no error.
    Passed,
    /// It has an error.
    Failed,
    /// It could not be checked, and a `file/*` finding says why.
    Unchecked,
}

/// The result of checking one model.
#[derive(Clone, Debug)]
pub struct Report {
    member: Option<String>,
    release: Option<Release>,
    status: Status,
    findings: Vec<Finding>,
    loads: Vec<Load>,
    not_weighed: Vec<Gap>,
}

impl Report {
    pub(crate) fn new(member: Option<String>, Checked { release, findings, overview, .. }: Checked) -> Self {
        let Overview { groups, not_weighed, .. } = overview.unwrap_or_default();
        let loads = groups.into_iter().filter_map(Load::of).collect();
        let status = match loadcheck_diagnostics::Status::of(&findings, false) {
            loadcheck_diagnostics::Status::Passed => Status::Passed,
            loadcheck_diagnostics::Status::Failed => Status::Failed,
            loadcheck_diagnostics::Status::Unchecked => Status::Unchecked,
        };
        Self {
            member,
            release,
            status,
            loads,
            not_weighed,
            findings: findings.into_iter().map(Finding).collect(),
        }
    }

    /// The model's name in a zip archive that holds several.
    pub fn member(&self) -> Option<&str> {
        self.member.as_deref()
    }

    /// The release that the model was checked against, such as `IFC4`.
    pub fn schema(&self) -> Option<&str> {
        self.release.map(|release| release.name())
    }

    /// The verdict.
    pub fn status(&self) -> Status {
        self.status
    }

    /// The cases and combinations, in source order. Empty unless the checker was told to [weigh](crate::Checker::weigh).
    pub fn loads(&self) -> &[Load] {
        &self.loads
    }

    /// The id of each record that is missing from those loads, and the reason.
    pub fn not_weighed(&self) -> impl Iterator<Item = (u64, &str)> {
        self.not_weighed.iter().map(|gap| (gap.entity, &*gap.reason))
    }

    /// The findings, in source order.
    pub fn findings(&self) -> &[Finding] {
        &self.findings
    }
}
