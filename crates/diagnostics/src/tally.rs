//! Counts findings by code, and caps the repeats.

use indexmap::IndexMap;

use crate::finding::{Finding, Severity};

/// How often one code occurs in one file.
#[derive(Clone, Copy, Debug)]
pub struct Tally {
    pub code: &'static str,
    pub severity: Severity,
    pub total: usize,
    pub shown: usize,
    /// How many have a fix.
    pub fixable: usize,
}

impl Tally {
    pub fn new(code: &'static str, severity: Severity) -> Self {
        Self { code, severity, total: 0, shown: 0, fixable: 0 }
    }

    pub fn omitted(&self) -> usize {
        self.total - self.shown
    }
}

/// Keeps the first `cap` findings of each code. The tallies come in order of first appearance.
/// `unworded` counts further ones, which come after at least `cap` of their code.
pub fn cap_repeats(findings: &mut Vec<Finding>, cap: usize, unworded: &[Tally]) -> Vec<Tally> {
    let mut tallies: IndexMap<(&str, Severity), Tally> = IndexMap::new();
    let mut recent = 0;
    findings.retain(|&Finding { code, severity, ref fix, .. }| {
        // Repeats come in runs, which spares most of the hashing.
        if tallies.get_index(recent).is_none_or(|(key, _)| *key != (code, severity)) {
            let entry = tallies.entry((code, severity));
            recent = entry.index();
            entry.or_insert(Tally::new(code, severity));
        }
        let tally = &mut tallies[recent];
        tally.total += 1;
        tally.fixable += usize::from(fix.is_some());
        tally.shown = tally.total.min(cap);
        tally.total <= cap
    });
    for more in unworded {
        tallies.entry((more.code, more.severity)).and_modify(|tally| {
            tally.total += more.total;
            tally.fixable += more.fixable;
        });
    }
    findings.shrink_to_fit();
    tallies.into_values().collect()
}
