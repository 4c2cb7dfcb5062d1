//! Every code, with what it means.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use loadcheck_schema::{Release, Releases};

use crate::rule::{Rule, Where};
use crate::{Category, Doc, Severity, file, loading, propositions, schema, syntax, view, where_rules};

#[derive(Debug)]
pub struct Entry {
    pub code: &'static str,
    pub category: Category,
    pub severity: Severity,
    pub releases: Releases,
    /// Codes that state the same idea share one.
    pub doc: &'static Doc,
    /// Why no file can break this rule, if none can.
    pub never_false: Option<&'static str>,
}

/// Every rule that is not a WHERE rule.
pub(crate) fn rules() -> impl Iterator<Item = &'static Rule> {
    let groups = [file::RULES, syntax::RULES, schema::RULES, loading::RULES, view::RULES];
    groups.into_iter().chain(propositions::GROUPS.iter().copied()).flatten().copied()
}

impl Rule {
    pub(crate) fn releases(&self) -> Releases {
        if Category::of(self.code) == Category::Proposition { Releases::SINCE_IFC4 } else { Releases::ALL }
    }
}

static CATALOG: LazyLock<Vec<Entry>> = LazyLock::new(|| {
    let mut where_codes: BTreeMap<&str, Releases> = BTreeMap::new();
    for release in Release::ALL {
        for code in release.rules().map(|(_, code)| code).chain(release.global_rules()) {
            where_codes.entry(code).or_default().insert(release);
        }
    }
    let where_entries = where_codes.into_iter().filter_map(|(code, releases)| {
        let rule = where_rules::find(code)?;
        let never_false = if let Where::NeverFalse(reason) = rule.check { Some(reason) } else { None };
        Some(Entry {
            code,
            category: Category::Where,
            severity: Severity::Error,
            releases,
            doc: &rule.doc,
            never_false,
        })
    });
    let other_entries = rules().map(|rule| Entry {
        code: rule.code,
        category: Category::of(rule.code),
        severity: rule.severity,
        releases: rule.releases(),
        doc: &rule.doc,
        never_false: None,
    });
    let mut entries: Vec<_> = where_entries.chain(other_entries).collect();
    entries.sort_by_key(|entry| (entry.category, entry.code));
    entries
});

/// Sorted by category, then by code.
pub fn catalog() -> &'static [Entry] {
    &CATALOG
}

/// Takes the code in any letter case.
pub fn entry(code: &str) -> Option<&'static Entry> {
    catalog().iter().find(|entry| entry.code.eq_ignore_ascii_case(code))
}

#[cfg(test)]
mod tests {
    use indexmap::IndexMap;

    use super::*;
    use crate::testing::findings_in;

    /// What an example may show because it leaves records out and shortens GlobalIds.
    const EXCUSED: [&str; 3] = ["schema/dangling-reference", "schema/inverse-count", "schema/global-id"];

    /// Whether, in this release, the wrong example breaks the rule and the right one is sound and keeps it.
    fn examples_hold(entries: &[&Entry], release: Release) -> bool {
        let is_ours = |code: &str| entries.iter().any(|entry| entry.code == code);
        let doc = entries[0].doc;
        let spoils = |finding: &crate::Finding| {
            is_ours(finding.code) || finding.category <= Category::Schema && !EXCUSED.contains(&finding.code)
        };
        findings_in(release, doc.wrong).iter().any(|finding| is_ours(finding.code))
            && !findings_in(release, doc.right).iter().any(spoils)
    }

    #[test]
    fn each_rule_fails_its_wrong_example_and_passes_its_right_one() {
        // Tests of the command cover these, which no text can show.
        const WITHOUT_EXAMPLES: [&str; 2] = ["file/limit", "file/unreadable"];
        let mut by_doc: IndexMap<*const Doc, Vec<&Entry>> = IndexMap::new();
        for entry in catalog().iter().filter(|entry| entry.never_false.is_none()) {
            by_doc.entry(entry.doc).or_default().push(entry);
        }
        let untested = by_doc.values().filter(|entries| {
            entries[0].doc.right.is_empty()
                || !Release::ALL.into_iter().any(|release| examples_hold(entries, release))
        });
        assert_eq!(untested.map(|entries| entries[0].code).collect::<Vec<_>>(), WITHOUT_EXAMPLES);
    }

    #[test]
    fn codes_are_distinct_and_explained() {
        assert!(catalog().windows(2).all(|pair| pair[0].code != pair[1].code));
        for entry in catalog() {
            assert!(entry.doc.summary.ends_with('.') && entry.doc.why.ends_with('.'), "{}", entry.code);
        }
    }
}
