//! Tries the fixes of an ordinary check, so that it calls no finding mendable whose fix would be dropped.

use foldhash::HashSet;
use loadcheck_check::{Checked, check_without_positions};
use loadcheck_diagnostics::Finding;
use loadcheck_engine::Options;
use loadcheck_input::Buffer;
use loadcheck_spf::Source;

use crate::harm::key;
use crate::rounds::mend;
use crate::version::Version;

/// A trial takes three checks' time, which nobody notices up to this size.
const ALWAYS_TRIED: usize = 256 << 10;

/// These make a value readable, which may uncover any other fault. The rules of all other fixes test what those need.
const UNCOVERING: [&str; 3] = ["syntax/number", "syntax/keyword-case", "schema/attribute-type"];

/// As [`check_without_positions`], where `source` was decoded from `bytes`.
pub fn check_and_try_fixes<'s>(bytes: &Buffer, source: &'s Source, options: &Options) -> Checked<'s> {
    let mut checked = check_without_positions(source, options);
    let tallied = checked.unworded.iter().filter(|tally| tally.fixable > 0).map(|tally| tally.code);
    let mut fixable = checked.findings.iter().filter(|it| it.fix.is_some()).map(|it| it.code).chain(tallied);
    if !fixable.any(|code| bytes.as_ref().len() <= ALWAYS_TRIED || UNCOVERING.contains(&code)) {
        return checked;
    }
    let plain =
        Options { shown_per_code: None, wants_overview: false, wants_scene: false, ..options.clone() };
    let mut left = HashSet::default();
    mend(&Version::new(bytes.clone(), options), &plain, &mut |_, copy, _| {
        left.extend(copy.findings.iter().map(key))
    });
    if checked.unworded.iter().any(|tally| tally.fixable > 0 && left.iter().any(|key| key.0 == tally.code)) {
        checked = check_without_positions(source, &Options { shown_per_code: None, ..options.clone() });
    }
    // One record may have several findings of a code, and keep only those that never had a fix.
    let unfixable: HashSet<_> = checked.findings.iter().filter(|it| it.fix.is_none()).map(key).collect();
    let is_kept = |finding: &Finding| !left.contains(&key(finding)) || unfixable.contains(&key(finding));
    for finding in checked.findings.iter_mut().filter(|finding| !is_kept(finding)) {
        finding.fix = None;
    }
    checked
}
