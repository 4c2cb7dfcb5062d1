//! The fixes that an editor can apply by itself.

use loadcheck_diagnostics::{Edit, Finding, Fix};
use loadcheck_spf::{LineIndex, Position, Source};

/// A longer fix is better left to `--fix-to`, which checks the result.
const MOST_EDITS: usize = 16;

pub(crate) struct Replacement {
    pub start: Position,
    pub end: Position,
    pub text: String,
}

/// For each finding. None has any unless its fix only puts text in place of text.
pub(crate) fn replacements(source: &Source, findings: &[Finding]) -> Vec<Vec<Replacement>> {
    let edits: Vec<_> = findings.iter().map(|finding| plain_edits(finding).unwrap_or_default()).collect();
    let last = edits.iter().flatten().map(|edit| source.written_span(edit.span).end).max();
    let lines = LineIndex::new(source.written(), last.unwrap_or(0));
    let locate = |Edit { span, text }: Edit| {
        let span = source.written_span(span);
        Replacement { start: lines.position(span.start), end: lines.position(span.end), text }
    };
    edits.into_iter().map(|edits| edits.into_iter().map(locate).collect()).collect()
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
