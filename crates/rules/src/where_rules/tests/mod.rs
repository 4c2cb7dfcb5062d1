//! The rules as a whole. Each rule's own two examples are run by the catalog's test.

mod bindings;

use loadcheck_schema::Release;

use crate::testing::findings_in;

/// The ids of the entities that break a rule, with 0 for the file.
fn broken(release: Release, code: &str, records: &str) -> Vec<u64> {
    let findings = findings_in(release, records).into_iter().filter(|finding| finding.code == code);
    findings.map(|finding| finding.subject.map_or(0, |subject| subject.id)).collect()
}
