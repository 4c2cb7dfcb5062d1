//! The releases in which a code applies.

use loadcheck_diagnostics::Entry;

pub(super) fn releases(entry: &Entry) -> Vec<&'static str> {
    entry.releases.iter().map(|release| release.name()).collect()
}
