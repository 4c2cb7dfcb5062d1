//! All that a report needs of one model, kept after its source is dropped.

use std::collections::HashMap;

use loadcheck_rules::{Category, Census, Checked, Finding, Severity, identify, locate};

use crate::fingerprint::fingerprints;
use crate::hierarchy::Hierarchy;
use crate::snippet::Snippet;
use crate::tally::{Tally, cap_repeats};
use crate::{Format, Origin, Settings};

/// Snippets are most of a page's weight, and nobody reads more than this of one rule in one file.
const HTML_SNIPPETS_PER_RULE: usize = 100;

/// From best to worst.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    Passed,
    Failed,
    Unchecked,
}

impl Status {
    pub fn of(findings: &[Finding], deny_warnings: bool) -> Self {
        findings.iter().map(|finding| Self::after(finding, deny_warnings)).max().unwrap_or(Self::Passed)
    }

    pub(crate) fn after(finding: &Finding, deny_warnings: bool) -> Self {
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

pub struct FileReport {
    pub(crate) origin: Origin,
    pub(crate) release: Option<&'static str>,
    pub(crate) entities: usize,
    pub(crate) status: Status,
    pub(crate) deny_warnings: bool,
    pub(crate) loading: Option<Census>,
    /// These cover the findings that were capped, too.
    pub(crate) tallies: Vec<Tally>,
    pub(crate) findings: Vec<Finding>,
    /// One for each finding, in the formats that quote the source.
    pub(crate) snippets: Vec<Snippet>,
    /// One for each finding, in the formats that track findings.
    pub(crate) fingerprints: Vec<u128>,
    pub(crate) hierarchy: Option<Hierarchy>,
}

impl FileReport {
    /// Takes from the model and its `source` only what the format will show.
    pub fn new(
        origin: Origin,
        checked: Checked,
        source: &[u8],
        deny_warnings: bool,
        settings: &Settings,
    ) -> Self {
        let Checked { release, entities, mut findings, loading, model, .. } = checked;
        let status = Status::of(&findings, deny_warnings);
        let drawn = model.as_ref().filter(|_| settings.format == Format::Html);
        let hierarchy = drawn.and_then(|model| Hierarchy::of(model, &findings));
        let tallies = cap_repeats(&mut findings, settings.cap());
        locate(&mut findings, source);

        let width = settings.snippet_width();
        let snippets = match settings.format {
            Format::Text => snippets(source, &findings, width, usize::MAX),
            Format::Html => snippets(source, &findings, width, HTML_SNIPPETS_PER_RULE),
            _ => Vec::new(),
        };
        let fingerprints = if matches!(settings.format, Format::Sarif | Format::Gitlab) {
            fingerprints(&origin.key(&settings.repository), &findings, &identify(model.as_ref(), &findings))
        } else {
            Vec::new()
        };
        let release = release.map(|release| release.name());
        Self {
            origin,
            release,
            entities,
            status,
            deny_warnings,
            loading,
            tallies,
            findings,
            snippets,
            fingerprints,
            hierarchy,
        }
    }

    pub(crate) fn count(&self, severity: Severity) -> usize {
        self.tallies.iter().filter(|tally| tally.severity == severity).map(|tally| tally.total).sum()
    }

    /// The codes of which some findings are not shown.
    pub(crate) fn capped(&self) -> impl Iterator<Item = &Tally> {
        self.tallies.iter().filter(|tally| tally.omitted() > 0)
    }
}

fn snippets(source: &[u8], findings: &[Finding], width: usize, per_rule: usize) -> Vec<Snippet> {
    let mut seen = HashMap::new();
    let cut = |finding: &Finding| {
        let count = seen.entry(finding.code).or_insert(0);
        *count += 1;
        if *count <= per_rule { Snippet::cut(source, finding, width) } else { Snippet::default() }
    };
    findings.iter().map(cut).collect()
}
