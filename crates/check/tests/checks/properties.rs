use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::canopy::{Text, canopy, codes, findings};

pub fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(10303),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

/// Has a finding of each category that the data can have.
fn faulty() -> Text {
    canopy()
        .edit(31, "-0.4", "1.#IND")
        .edit(20, "0.12", "-0.12")
        .edit(60, ".PERMANENT_G.", "*")
        .edit(51, "#30", "#30,#21")
        .without(44)
}

#[test]
fn any_truncation_gives_that_finding_alone() {
    let text = canopy().0;
    for length in 0..text.trim_end().len() {
        let expected = if length < "ISO-10303-21".len() { "syntax/not-spf" } else { "syntax/truncated" };
        assert_eq!(codes(&findings(&text.as_bytes()[..length])), [expected], "{}", &text[..length]);
    }
}

#[test]
fn losing_a_mark_of_the_grammar_never_passes() {
    let text = canopy().0;
    let data = text.find("DATA;").unwrap();
    for (at, _) in text.match_indices(['\'', '(', ')', ';', '=']).filter(|&(at, _)| at > data) {
        let damaged = [&text[..at], &text[at + 1..]].concat();
        assert!(
            findings(damaged.as_bytes()).iter().any(|finding| finding.code.starts_with("syntax/")),
            "{damaged}"
        );
    }
}

/// Rewrites each `#id` outside strings, and puts `gap` around each mark of punctuation there.
fn relaid(record: &str, renumber: impl Fn(u64) -> u64, gap: &str) -> String {
    let outside = |part: &str| {
        let mut pieces = part.split('#');
        let first = pieces.next().unwrap().to_owned();
        let numbered = pieces.fold(first, |done, piece| {
            let rest = piece.trim_start_matches(|c: char| c.is_ascii_digit());
            let id = piece[..piece.len() - rest.len()].parse().map(|id| renumber(id).to_string());
            format!("{done}#{}{rest}", id.unwrap_or_default())
        });
        numbered
            .chars()
            .map(|c| if "(),=;".contains(c) { format!("{gap}{c}{gap}") } else { c.to_string() })
            .collect()
    };
    let parts = record
        .split('\'')
        .enumerate()
        .map(|(at, part)| if at % 2 == 0 { outside(part) } else { part.to_owned() });
    parts.collect::<Vec<String>>().join("'")
}

fn records() -> Vec<String> {
    faulty().0.lines().filter(|line| line.starts_with('#')).map(str::to_owned).collect()
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn changed_bytes_give_findings_that_lie_in_the_text(
        changes in prop::collection::vec((any::<prop::sample::Index>(), prop_oneof![
            any::<u8>(),
            prop::sample::select(b"'()#=;,.$*/\\\"019E-".to_vec()),
        ]), 1..5),
    ) {
        let mut bytes = faulty().0.into_bytes();
        for (at, byte) in changes {
            *at.get_mut(&mut bytes) = byte;
        }
        let source = loadcheck_spf::Source::decode(bytes.clone());
        let text = str::from_utf8(source.text()).unwrap();
        let found = findings(&bytes);
        prop_assert!(!found.is_empty());
        for label in found.iter().flat_map(|finding| finding.primary.iter().chain(&finding.related)) {
            prop_assert!(text.get(label.span.range()).is_some(), "{label:?}");
        }
    }

    #[test]
    fn layout_order_and_ids_never_change_the_findings(
        records in Just(records()).prop_shuffle(),
        gap in prop::sample::select(vec!["", " ", "\r\n", "\t\r", "/**/", " /* ';#1=X( */\n"]),
        (start, stride) in (0..u64::from(u32::MAX), prop::sample::select(vec![0, 1, 1000, 1 << 50])),
    ) {
        let renumber = |id: u64| if stride == 0 { 100 - id } else { start + id * stride };
        let original = faulty();
        let header = &original.0[..original.0.find("#1=").unwrap()];
        let data: String = records.iter().map(|record| relaid(record, renumber, gap)).collect();
        let mut expected = original.findings();
        prop_assert_eq!(expected.len(), 5);
        expected.iter_mut().flat_map(|finding| &mut finding.subject).for_each(|subject| subject.id = renumber(subject.id));
        prop_assert_eq!(codes(&Text(format!("{header}{data}ENDSEC;END-ISO-10303-21;")).findings()), codes(&expected));
    }
}
