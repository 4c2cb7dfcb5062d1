//! Any bytes are read without a panic. A translation maps back into the XML, and hides no fault.

#![no_main]

use libfuzzer_sys::fuzz_target;
use loadcheck_model::parse;
use loadcheck_spf::{FaultKind, Source, Span};

fuzz_target!(|bytes: &[u8]| {
    let source = loadcheck_xml::decode(bytes.to_vec(), None);
    let document = parse(&source);
    let written = str::from_utf8(source.written()).expect("a source is UTF-8");
    let values = document.arena.pieces().iter().flat_map(|piece| {
        piece
            .records
            .iter()
            .flat_map(|record| &piece.nodes[record.stored()])
            .map(|node| node.span(source.text()))
    });
    for span in document.faults.iter().map(|fault| fault.span).chain(values).chain([Span::default()]) {
        assert!(written.get(source.written_span(span).range()).is_some(), "{span:?}");
    }
    if source.is_translated() && !document.is_refused() {
        // The parser's own faults are dropped, so it may have only those that the translation plants.
        let plain = Source::decode(source.text().to_vec());
        for fault in parse(&plain).faults {
            let (before, found) =
                (&plain.text()[..fault.span.range().start], &plain.text()[fault.span.range()]);
            let is_planted = match fault.kind {
                FaultKind::Number(_) => found == b"NaN",
                FaultKind::Unexpected { .. } => before.ends_with(b"=("),
                FaultKind::Truncated => !document.faults.is_empty(),
                FaultKind::KeywordCase | FaultKind::DuplicateId { .. } | FaultKind::Header { .. } => true,
                _ => false,
            };
            assert!(is_planted, "{fault:?} in {}", String::from_utf8_lossy(plain.text()));
        }
    }
});
