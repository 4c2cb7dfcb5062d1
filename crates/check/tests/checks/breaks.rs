//! Line breaks inside tokens.

use loadcheck_check::{check, identify};
use loadcheck_engine::Options;
use loadcheck_spf::Source;

use crate::canopy::{Text, canopy};

/// Has a fault of each kind, a comment before records that matter, and every kind of token.
fn faulty() -> Text {
    let text = canopy().edit(50, ".NOTDEFINED.,$", ".USERDEFINED.,$").edit(61, "#50", "#50,#62");
    let text = text.edit(20, "0.12", "-1.2E-01").edit(43, "-1.", "-1.#IND").edit(42, "$", "IFCLABEL('a')");
    text.swap("#30=", "/* loads */ \\N\\ #30=").swap("#70=", "/* more */#70=")
}

/// All that is said, and the text under each label. Holds each position against the text.
fn report(text: &str) -> Vec<String> {
    let source = Source::decode(text.to_owned());
    let checked = check(&source, &Options::default());
    let mut said = Vec::new();
    for (finding, identity) in
        checked.findings.iter().zip(identify(checked.model.as_ref(), &checked.findings))
    {
        said.push(format!("{} {identity} {}", finding.code, finding.message));
        for label in finding.primary.iter().chain(&finding.related) {
            let span = source.written_span(label.span).range();
            let before = text[..span.start].replace("\r\n", "\n");
            let mut lines = before.split(['\r', '\n']);
            let position = (lines.clone().count(), lines.next_back().unwrap().len() + 1);
            assert_eq!((label.position.line as usize, label.position.column as usize), position);
            assert_eq!(text[span.clone()].trim(), &text[span.clone()]);
            said.push(text[span].replace(['\r', '\n'], ""));
        }
    }
    said
}

#[test]
fn wrapping_at_any_width_changes_only_the_positions() {
    let line = faulty().0.replace('\n', "");
    let expected = report(&line);
    assert!(expected.len() >= 10, "{expected:?}");
    for (width, end) in (1..=80).zip(["\n", "\r\n", "\r", "\n\n"].iter().cycle()) {
        let lines: Vec<_> = line.as_bytes().chunks(width).map(|line| str::from_utf8(line).unwrap()).collect();
        assert_eq!(report(&lines.join(end)), expected, "{width}");
    }
}

#[test]
fn one_break_anywhere_in_a_sound_file_is_no_fault() {
    let text = canopy().swap("#30=", "/* a */#30=").swap("#70=", "/* b */#70=").0;
    for at in 0..text.len() {
        let source = Source::decode(format!("{}\n{}", &text[..at], &text[at..]));
        let document = loadcheck_model::parse(&source);
        assert_eq!((document.faults, document.arena.len()), (vec![], 37), "{}", &text[at..]);
    }
}

#[test]
fn a_file_without_split_tokens_is_not_copied() {
    for text in [canopy(), faulty(), canopy().swap("Cladding", "Clad\nding")] {
        let source = Source::decode(text.0);
        check(&source, &Options::default());
        assert!(std::ptr::eq(source.text(), source.written()));
    }
}

#[test]
fn a_missing_semicolon_does_not_join_two_statements() {
    for (old, new) in [("ENDSEC;\nDATA", "ENDSEC\nDATA"), ("HEADER;", "HEADER"), ("DATA;", "DATA")] {
        assert!(canopy().swap(old, new).gives(&["syntax/unexpected"]).contains("';' is missing"));
    }
}
