use indexmap::IndexMap;
use loadcheck_check::CATALOG;
use loadcheck_diagnostics::{Category, Doc, Entry, Finding};
use loadcheck_schema::Release;

use crate::testing::findings_with;

/// What an example may show because it leaves records out and shortens GlobalIds.
const EXCUSED: [&str; 3] = ["schema/dangling-reference", "schema/inverse-count", "schema/global-id"];

/// Whether, in this release, the wrong example breaks the rule and the right one is sound and keeps it.
fn examples_hold(entries: &[&Entry], release: Release) -> bool {
    let is_ours = |code: &str| entries.iter().any(|entry| entry.code == code);
    let doc = entries[0].doc;
    let spoils = |finding: &Finding| {
        is_ours(finding.code) || finding.category <= Category::Schema && !EXCUSED.contains(&finding.code)
    };
    // A rule on request runs alone on its wrong example, where a check that it restates would speak for it.
    let (alone, beside): (&[_], &[_]) =
        if entries[0].is_default { (&[], &[]) } else { (&[entries[0].code], &["*", entries[0].code]) };
    findings_with(release, doc.wrong, alone).iter().any(|finding| is_ours(finding.code))
        && !findings_with(release, doc.right, beside).iter().any(spoils)
}

#[test]
fn each_rule_fails_its_wrong_example_and_passes_its_right_one() {
    // Tests of the command cover these, which no text can show.
    const WITHOUT_EXAMPLES: [&str; 2] = ["file/limit", "file/unreadable"];
    let mut by_doc: IndexMap<*const Doc, Vec<&Entry>> = IndexMap::new();
    for entry in CATALOG.entries().iter().filter(|entry| entry.never_false.is_none()) {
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
    assert!(CATALOG.entries().windows(2).all(|pair| pair[0].code != pair[1].code));
    for entry in CATALOG.entries() {
        assert!(entry.doc.summary.ends_with('.') && entry.doc.why.ends_with('.'), "{}", entry.code);
    }
}
