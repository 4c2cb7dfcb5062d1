use indexmap::IndexMap;
use loadcheck_check::{CATALOG, check, selector};
use loadcheck_diagnostics::{Category, Doc, Entry, Finding};
use loadcheck_engine::{Options, Selection};
use loadcheck_schema::Release;
use loadcheck_spf::{Source, Translation};

use crate::testing::{file_of, findings_with};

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
    // Tests of the command cover these, which no text can show, and the codes that need an IDS.
    const WITHOUT_EXAMPLES: [&str; 2] = ["file/limit", "file/unreadable"];
    let mut by_doc: IndexMap<*const Doc, Vec<&Entry>> = IndexMap::new();
    for entry in CATALOG
        .entries()
        .iter()
        .filter(|entry| entry.never_false.is_none() && entry.category != Category::Ids)
    {
        by_doc.entry(entry.doc).or_default().push(entry);
    }
    let untested = by_doc.values().filter(|entries| {
        entries[0].doc.right.is_empty()
            || !Release::ALL.into_iter().any(|release| examples_hold(entries, release))
    });
    assert_eq!(untested.map(|entries| entries[0].code).collect::<Vec<_>>(), WITHOUT_EXAMPLES);
}

/// Whether a word is one that only STEP text has: `$`, `.CONST.` or `IFCLABEL`.
fn is_of_step(word: &str) -> bool {
    let is_item = word
        .strip_prefix('.')
        .and_then(|rest| rest.split_once('.'))
        .is_some_and(|(item, _)| item.starts_with(char::is_alphabetic) && item == item.to_uppercase());
    word == "$"
        || is_item
        || word.strip_prefix("IFC").is_some_and(|rest| rest.starts_with(char::is_alphabetic))
}

#[test]
fn no_rule_speaks_step_to_a_user_of_ifcxml() {
    let mut said = std::collections::BTreeSet::new();
    // An unknown entity is quoted as the example spells it.
    for entry in CATALOG
        .entries()
        .iter()
        .filter(|entry| entry.category > Category::Syntax && entry.code != "schema/unknown-entity")
    {
        let Some(release) = entry.releases.iter().last() else { continue };
        let text = file_of(release, entry.doc.wrong).into_bytes();
        let as_it_is = Translation {
            text: text.clone(),
            back: Box::new(|span| span),
            faults: Vec::new(),
            skipped: Vec::new(),
            missing_ids: Vec::new(),
        };
        let selection = Selection { select: vec![selector(entry.code).unwrap()], ..Selection::default() };
        let options =
            Options { selection, bridge_view: entry.category == Category::View, ..Options::default() };
        for finding in check(&Source::decode(text).translated(as_it_is), &options).findings {
            // The alphabet of a GlobalId has a $ in both.
            said.insert(
                format!("{} {}", finding.message, finding.help.unwrap_or_default()).replace("_ and $", ""),
            );
        }
    }
    assert!(said.len() > 300, "{}", said.len());
    said.retain(|text| text.split([' ', ',', ';']).any(is_of_step));
    assert!(said.is_empty(), "{said:#?}");
}

#[test]
fn codes_are_distinct_and_explained() {
    assert!(CATALOG.entries().windows(2).all(|pair| pair[0].code != pair[1].code));
    for entry in CATALOG.entries() {
        assert!(entry.doc.summary.ends_with('.') && entry.doc.why.ends_with('.'), "{}", entry.code);
    }
}
