//! Runs one rule on a few records.

use loadcheck_schema::Release;

use crate::testing::findings_in;

/// The ids of the entities that break a rule, with 0 for the file.
pub fn broken(release: Release, code: &str, records: &str) -> Vec<u64> {
    let findings = findings_in(release, records).into_iter().filter(|finding| finding.code == code);
    findings.map(|finding| finding.subject.map_or(0, |subject| subject.id)).collect()
}

/// Puts each text in the place of `?`. The rule must hold for the `valid` ones, and for no other.
#[track_caller]
pub fn assert_judges(release: Release, code: &str, template: &str, valid: &[&str], invalid: &[&str]) {
    for (texts, is_valid) in [(valid, true), (invalid, false)] {
        for text in texts {
            let findings = findings_in(release, &template.replace('?', text));
            let is_mistake =
                |code: &str| code.starts_with("syntax/") || code.starts_with("schema/attribute-");
            assert!(
                !findings.iter().any(|finding| is_mistake(finding.code)),
                "{text} does not fit {release}"
            );
            let holds = findings.iter().all(|finding| finding.code != code);
            assert_eq!(holds, is_valid, "{code} in {release} with {text}");
        }
    }
}
