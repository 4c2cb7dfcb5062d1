//! What the library says of one model.

use loadcheck_jobs::Judged;
use loadcheck_loads::{Gap, Overview};

use crate::{Finding, Load, Specification};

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

impl Status {
    pub(crate) fn of(status: loadcheck_diagnostics::Status) -> Self {
        match status {
            loadcheck_diagnostics::Status::Passed => Self::Passed,
            loadcheck_diagnostics::Status::Failed => Self::Failed,
            loadcheck_diagnostics::Status::Unchecked => Self::Unchecked,
        }
    }
}

/// The result of checking one model.
#[derive(Clone, Debug)]
pub struct Report {
    member: Option<String>,
    release: Option<&'static str>,
    status: Status,
    findings: Vec<Finding>,
    specifications: Vec<Specification>,
    loads: Vec<Load>,
    not_weighed: Vec<Gap>,
}

impl Report {
    pub(crate) fn new(Judged { status, file, overview, .. }: Judged) -> Self {
        let Overview { groups, not_weighed, .. } = overview.unwrap_or_default();
        let loads = groups.into_iter().filter_map(Load::of).collect();
        Self {
            member: file.origin.member,
            release: file.release,
            status: Status::of(status),
            loads,
            not_weighed,
            specifications: file.specifications.into_iter().map(Specification).collect(),
            findings: file.findings.into_iter().map(Finding).collect(),
        }
    }

    /// The model's name in a zip archive that holds several.
    pub fn member(&self) -> Option<&str> {
        self.member.as_deref()
    }

    /// The release that the model was checked against, such as `IFC4`.
    pub fn schema(&self) -> Option<&str> {
        self.release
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

    /// The specifications of each [IDS](crate::Checker::ids_path), in their order.
    pub fn specifications(&self) -> &[Specification] {
        &self.specifications
    }

    /// The findings, in source order.
    pub fn findings(&self) -> &[Finding] {
        &self.findings
    }
}
