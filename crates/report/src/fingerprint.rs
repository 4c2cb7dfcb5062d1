//! Names for findings that let a code host follow them from one commit to the next.

use std::collections::HashMap;

use loadcheck_diagnostics::{Finding, Identity};
use xxhash_rust::xxh3::xxh3_128;

/// Hashes `parts` so that their boundaries count.
pub(crate) fn digest(parts: &[&str]) -> u128 {
    xxh3_128(parts.join("\0").as_bytes())
}

/// One fingerprint a finding. Hosts drop repeated fingerprints, so equal findings are numbered.
pub(crate) fn fingerprints(file: &str, findings: &[Finding], identities: &[Identity]) -> Vec<u128> {
    let mut seen = HashMap::new();
    let fingerprint = |(finding, identity): (&Finding, &Identity)| {
        let occurrence = seen.entry((finding.code, *identity)).or_insert(0_usize);
        *occurrence += 1;
        digest(&[file, finding.code, &identity.to_string(), &occurrence.to_string()])
    };
    findings.iter().zip(identities).map(fingerprint).collect()
}
