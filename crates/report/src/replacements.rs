//! The fixes that an editor can apply by itself.

use loadcheck_diagnostics::{Edit, Finding, Fix};
use loadcheck_spf::{Position, Source};

/// A longer fix is better left to `--fix-to`, which checks the result.
const MOST_EDITS: usize = 16;

pub(crate) struct Replacement {
    pub start: Position,
    pub end: Position,
    pub text: String,
}

/// For each finding. None has any unless its fix only puts text in place of text.
pub(crate) fn replacements(source: &Source, findings: &[Finding]) -> Vec<Vec<Replacement>> {
    let mut cursor = source.cursor();
    let mut locate = |Edit { span, text }: Edit| {
        let span = source.written_span(span);
        Replacement { start: cursor.position(span.start), end: cursor.position(span.end), text }
    };
    findings
        .iter()
        .map(|finding| plain_edits(finding).into_iter().flatten().map(&mut locate).collect())
        .collect()
}

fn plain_edits(finding: &Finding) -> Option<Vec<Edit>> {
    match finding.fix.as_ref()? {
        Fix::Replace(text) => Some(vec![Edit::new(finding.primary.as_ref()?.span, *text)]),
        Fix::Patches(patches) => {
            let [patch] = &patches[..] else { return None };
            let is_plain = patch.records.is_empty() && patch.spare.is_empty() && !patch.drops_encoding;
            (is_plain && patch.edits.len() <= MOST_EDITS).then(|| patch.edits.clone())
        }
        Fix::With(_) | Fix::Deferred => None,
    }
}
