//! Line breaks inside tokens. The parser reads a copy without them, so that no token needs to expect one.

use std::ops::Range;

use crate::parse::token::is_word_byte;
use crate::{Document, Span, header};

fn is_break(byte: &u8) -> bool {
    matches!(byte, b'\r' | b'\n')
}

/// The runs of line breaks that split a token and start in `within`.
/// Those in strings and comments may be among them, where they mean nothing either.
fn splitting(text: &[u8], within: Range<usize>) -> impl Iterator<Item = Range<usize>> {
    let breaks = memchr::memchr2_iter(b'\r', b'\n', &text[within.clone()]).map(move |at| within.start + at);
    breaks.filter_map(|start| {
        let before = text[..start].last().filter(|byte| !is_break(byte))?;
        let end = start + text[start..].iter().position(|byte| !is_break(byte))?;
        joins(*before, &text[end..]).then_some(start..end)
    })
}

fn joins(before: u8, after: &[u8]) -> bool {
    let is_inner = |byte| is_word_byte(byte) || b".+-\\".contains(&byte);
    match (before, after[0]) {
        (b'/', b'*') | (b'*', b'/') => true,
        // `1.#INF`
        (b'.', b'#') => after[1..].iter().find(|byte| !is_break(byte)).is_some_and(u8::is_ascii_alphabetic),
        (_, next) => {
            (is_inner(before) || b"#!@".contains(&before)) && is_inner(next) && !starts_statement(after)
        }
    }
}

/// The line before such a word lacks its `;` or is a `//` comment. Joining the two would hide that.
fn starts_statement(text: &[u8]) -> bool {
    let mut words = ["HEADER;", "DATA;", "ENDSEC;", "END-ISO"].into_iter().chain(header::entity_names());
    words.any(|word| text.starts_with(word.as_bytes()))
}

/// Whether a split token may explain a fault. One always causes a fault, so a sound file is never searched.
pub(crate) fn may_explain(document: &Document, text: &[u8]) -> bool {
    const REACH: usize = 128;
    let around =
        |span: Span| span.range().start.saturating_sub(REACH)..text.len().min(span.range().end + REACH);
    let faults = document.faults.iter().map(|fault| fault.span);
    let whole = (document.truncated && !document.is_refused()).then(|| Span::new(0, text.len()));
    let mut suspects = faults.chain(document.skipped.iter().copied()).chain(whole);
    suspects.any(|span| splitting(text, around(span)).next().is_some())
}

/// The text without such breaks, and the way back. None if it has none.
pub(crate) fn remove(text: &[u8]) -> Option<(Vec<u8>, impl Fn(Span) -> Span + use<>)> {
    let (mut joined, mut from) = (Vec::new(), 0);
    // Where in `joined` each run was, and how many bytes are gone up to there.
    let mut seams: Vec<(u32, u32)> = Vec::new();
    for run in splitting(text, 0..text.len()) {
        joined.reserve_exact(text.len() - joined.len());
        joined.extend_from_slice(&text[from..run.start]);
        seams.push((joined.len() as u32, (run.end - joined.len()) as u32));
        from = run.end;
    }
    seams.first()?;
    joined.extend_from_slice(&text[from..]);
    let back = move |span: Span| {
        let gone =
            |at: u32| seams[..seams.partition_point(|seam| seam.0 <= at)].last().map_or(0, |seam| seam.1);
        let last = span.start.max(span.end.saturating_sub(1));
        Span { start: span.start + gone(span.start), end: span.end + gone(last) }
    };
    Some((joined, back))
}
