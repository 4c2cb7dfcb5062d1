//! The rules and the labels in the schema tables match, one for one.

use std::collections::BTreeSet;
use std::ptr;

use loadcheck_engine::Where;
use loadcheck_rules_where::{GROUPS, find};
use loadcheck_schema::Release;

#[test]
fn each_label_has_a_rule_of_the_kind_that_the_engine_runs_there() {
    for release in Release::ALL {
        for (declarer, code) in release.rules() {
            let is_of_its_kind = match find(code).unwrap_or_else(|| panic!("{code} has no rule")).check {
                Where::Entity(_) | Where::Fixable { .. } | Where::Family(_) => release.has_entity(declarer),
                Where::Shallow(check) => {
                    matches!(check, Where::Entity(_) | Where::Fixable { .. }) && release.has_entity(declarer)
                }
                Where::Value(_) => !release.has_entity(declarer),
                Where::Global(_) => false,
                Where::NeverFalse(reason) => !reason.is_empty(),
            };
            assert!(is_of_its_kind, "{code} in {release}");
        }
        for code in release.global_rules() {
            assert!(
                matches!(find(code).map(|rule| rule.check), Some(Where::Global(_))),
                "{code} in {release}"
            );
        }
    }
}

#[test]
fn each_code_is_bound_once_and_names_a_label() {
    let of_release = |release: Release| release.rules().map(|(_, code)| code).chain(release.global_rules());
    let labels: BTreeSet<&str> = Release::ALL.into_iter().flat_map(of_release).collect();
    let mut bound = BTreeSet::new();
    for &rule in GROUPS.iter().copied().flatten() {
        for code in rule.codes {
            assert!(bound.insert(code), "{code} is bound twice");
            let takes = |label: &&str| match code.strip_prefix('*') {
                Some(ending) => {
                    label.ends_with(ending) && find(label).is_some_and(|found| ptr::eq(found, rule))
                }
                None => label == code,
            };
            assert!(labels.iter().any(takes), "no release has {code}");
        }
    }
}
