//! All that a report needs of one model, kept after its source is dropped.

use std::collections::HashMap;
use std::path::Path;

use loadcheck_diagnostics::{Compliance, Finding, Identity, Severity, Status, Tally};
use loadcheck_loads::Coverage;
use loadcheck_spf::Source;

use crate::fingerprint::fingerprints;
use crate::hierarchy::Hierarchy;
use crate::mending::MendingReport;
use crate::picture::Picture;
use crate::replacements::{Replacement, replacements};
use crate::snippet::Snippet;
use crate::viewpoints::Viewpoints;
use crate::{Format, Origin, Settings};

/// Snippets are most of a page's weight, and nobody reads more than this of one rule in one file.
const HTML_SNIPPETS_PER_RULE: usize = 100;

/// What came of checking one model.
#[derive(Default)]
pub struct Outcome {
    pub release: Option<&'static str>,
    pub entities: usize,
    pub status: Status,
    pub deny_warnings: bool,
    pub loading: Option<Coverage>,
    /// These cover the findings that were capped, too.
    pub tallies: Vec<Tally>,
    pub specifications: Vec<Compliance>,
    /// Those to be shown, with their positions.
    pub findings: Vec<Finding>,
    /// One for each finding, if the settings need them.
    pub identities: Vec<Identity>,
    pub hierarchy: Option<Hierarchy>,
    pub picture: Option<Picture>,
    pub viewpoints: Option<Viewpoints>,
}

pub struct FileReport {
    pub origin: Origin,
    pub release: Option<&'static str>,
    pub(crate) entities: usize,
    pub(crate) status: Status,
    pub(crate) deny_warnings: bool,
    pub(crate) loading: Option<Coverage>,
    /// These cover the findings that were capped, too.
    pub(crate) tallies: Vec<Tally>,
    pub specifications: Vec<Compliance>,
    pub findings: Vec<Finding>,
    /// One for each finding, in the formats that quote the source.
    pub(crate) snippets: Vec<Snippet>,
    /// One for each finding, in the formats that track findings.
    pub(crate) fingerprints: Vec<u128>,
    pub(crate) hierarchy: Option<Hierarchy>,
    pub(crate) picture: Option<Picture>,
    pub(crate) viewpoints: Option<Viewpoints>,
    /// The configuration file that it was checked under.
    pub configuration: Option<String>,
    /// Only if it was to be mended.
    pub mending: Option<MendingReport>,
    /// For each finding, in the formats that carry fixes.
    pub(crate) replacements: Vec<Vec<Replacement>>,
}

impl FileReport {
    /// Takes from `source` only what the format will show.
    pub fn new(origin: Origin, outcome: Outcome, source: &Source, settings: &Settings) -> Self {
        let Outcome {
            release,
            entities,
            status,
            deny_warnings,
            loading,
            tallies,
            specifications,
            findings,
            identities,
            hierarchy,
            picture,
            viewpoints,
        } = outcome;
        let width = settings.snippet_width();
        let snippets = match settings.format {
            Format::Text => snippets(source, &findings, width, usize::MAX),
            Format::Html => snippets(source, &findings, width, HTML_SNIPPETS_PER_RULE),
            _ => Vec::new(),
        };
        let fingerprints = match identities[..] {
            [] => Vec::new(),
            _ => fingerprints(&origin.key(&settings.repository), &findings, &identities),
        };
        let replacements =
            if settings.format == Format::Sarif { replacements(source, &findings) } else { Vec::new() };
        Self {
            replacements,
            mending: None,
            origin,
            release,
            entities,
            status,
            deny_warnings,
            loading,
            tallies,
            specifications,
            findings,
            snippets,
            fingerprints,
            hierarchy,
            picture,
            viewpoints,
            configuration: None,
        }
    }

    /// For a copy that was written after its models were checked.
    pub fn set_copy(&mut self, path: &Path, backup: Option<&Path>) {
        path.clone_into(&mut self.origin.path);
        if let Some(mending) = &mut self.mending {
            mending.copy = Some(self.origin.name());
            mending.backup = backup.map(|path| path.to_string_lossy().into_owned());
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

fn snippets(source: &Source, findings: &[Finding], width: usize, per_rule: usize) -> Vec<Snippet> {
    let mut seen = HashMap::new();
    let cut = |finding: &Finding| {
        let count = seen.entry(finding.code).or_insert(0);
        *count += 1;
        if *count <= per_rule { Snippet::cut(source, finding, width) } else { Snippet::default() }
    };
    findings.iter().map(cut).collect()
}
