//! One fault is reported once: what already has a finding never makes a rule FALSE.

use super::broken;
use super::records::{Home, parse, rules_with_examples};
use crate::testing::file_of;

/// Each attribute of a record, and each value within its brackets.
fn parts(value: &str) -> impl Iterator<Item = &str> {
    let is_item = |part: &&str| !part.is_empty() && !part.starts_with("IFC") && value.contains('(');
    value.split(['(', ',', ')']).filter(is_item).chain([value])
}

#[test]
fn a_spoiled_value_in_a_right_example_breaks_no_rule() {
    for &(rule, Home { release, code, .. }) in rules_with_examples() {
        let right = rule.doc.right;
        for part in parse(right).flat_map(|line| line.values).flat_map(parts) {
            let start = part.as_ptr().addr() - right.as_ptr().addr();
            let spoiled = format!("{}IFCNOTHING({part}){}", &right[..start], &right[start + part.len()..]);
            assert_eq!(broken(release, code, &spoiled), [], "{code} on\n{spoiled}");
        }
    }
}

#[test]
fn a_broken_or_lost_record_in_a_right_example_breaks_no_rule() {
    for &(rule, Home { release, code, .. }) in rules_with_examples() {
        let whole = file_of(release, rule.doc.right);
        for line in rule.doc.right.lines() {
            let cut = &whole[..whole.find(line).unwrap()];
            for damaged in [&whole.replace(line, &line.replacen('(', "(=", 1)), cut] {
                assert_eq!(broken(release, code, damaged), [], "{code} on\n{damaged}");
            }
        }
    }
}
