//! Applies the patches that do not overlap.

use std::borrow::Cow;

use loadcheck_input::Buffer;
use loadcheck_model::Model;
use loadcheck_spf::{Encoding, Span, after_gap};

use crate::edits::Edits;
use crate::proposal::Proposal;
use crate::unused::unused_records;
use crate::version::Version;

/// The bytes of the new file. None if they would be the same, or if the ids run out.
pub(crate) fn rewrite(
    Version { bytes, source }: &Version,
    model: Option<&Model>,
    proposals: &[&Proposal],
) -> Option<Buffer> {
    let (model, text) = (model?, source.text());
    let (mut edits, mut records, mut applied) = (Edits::default(), Vec::new(), Vec::new());
    for patch in proposals.iter().map(|proposal| &*proposal.patch) {
        if patch.edits.iter().any(|edit| edits.overlap(edit.span)) {
            continue;
        }
        applied.push(patch);
        if patch.records.is_empty() {
            edits.0.extend(patch.edits.iter().map(|edit| (edit.span, Cow::from(&edit.text))));
            continue;
        }
        let first = model.mentions().highest_id.checked_add(records.len() as u64 + 1)?;
        let ids = first..first.checked_add(patch.records.len() as u64)?;
        records.extend(
            ids.zip(&patch.records).map(|(id, record)| format!("#{id}={}", patch.numbered(record, first))),
        );
        edits.0.extend(patch.edits.iter().map(|edit| (edit.span, patch.numbered(&edit.text, first).into())));
    }
    for index in unused_records(model, &edits, &records, &applied) {
        edits.delete(with_its_line(text, model.statement(index)));
    }
    if !records.is_empty() {
        let last = model.statement(model.arena().len().checked_sub(1)? as u32);
        let (end, line_end) = (after_gap(text, last.end as usize), line_end(text));
        edits.0.insert(Span::new(end, end), (records.join(line_end) + line_end).into());
    }

    let (written, mut from) = (source.written(), 0);
    let mut parts = Vec::with_capacity(2 * edits.0.len() + 1);
    for (&span, text) in &edits.0 {
        let span = source.written_span(span).range();
        parts.extend([written.get(from..span.start)?, text.as_bytes()]);
        from = span.end;
    }
    parts.push(&written[from..]);
    let is_as_written = matches!(source.encoding(), Encoding::Ascii | Encoding::Utf8);
    let new = if is_as_written || applied.iter().any(|patch| patch.drops_encoding) {
        Buffer::joined(&parts)
    } else {
        Buffer::new(source.encode(bytes.as_ref(), parts.concat()))
    };
    (new.as_ref() != bytes.as_ref()).then_some(new)
}

fn line_end(text: &[u8]) -> &'static str {
    match memchr::memchr2(b'\r', b'\n', text).map(|at| &text[at..]) {
        Some([b'\r', b'\n', ..]) => "\r\n",
        Some([b'\r', ..]) => "\r",
        Some(_) => "\n",
        None => "",
    }
}

/// With its line end, if the record has the line to itself.
fn with_its_line(text: &[u8], record: Span) -> Span {
    let length = match (text[..record.start as usize].last(), &text[record.end as usize..]) {
        (Some(b'\r' | b'\n'), [b'\r', b'\n', ..]) => 2,
        (Some(b'\r' | b'\n'), [b'\r' | b'\n', ..]) => 1,
        _ => 0,
    };
    Span { end: record.end + length, ..record }
}
