//! Seeded property tests of the parser.

use loadcheck_spf::{Document, Kind, Node, Symbol, Vocabulary, parse, parse_in_pieces};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

struct OneLetter;

impl Vocabulary for OneLetter {
    fn keyword(&self, word: &[u8]) -> Option<Symbol> {
        matches!(word, [b'A'..=b'Z']).then(|| Symbol(word[0].into()))
    }

    fn item(&self, word: &[u8]) -> Option<Symbol> {
        self.keyword(word)
    }
}

#[derive(Clone, Debug, PartialEq)]
enum Tree {
    Unset,
    Derived,
    Spoiled,
    Integer(i64),
    Real(f64),
    Text(String),
    Item(u8),
    Reference(u64),
    Typed(u8, Box<Tree>),
    List(Vec<Tree>),
}

fn trees() -> impl Strategy<Value = Tree> {
    let pieces = prop::sample::select(vec!["a", "'", "\\", "ä", "🏗", ";#7=A(", "/*", "*/", ",", ")"]);
    let integers = || any::<i64>().prop_map(Tree::Integer);
    let reals = || prop::num::f64::NORMAL.prop_map(Tree::Real);
    let leaves = prop_oneof![
        Just(Tree::Unset),
        Just(Tree::Derived),
        integers(),
        reals(),
        prop::collection::vec(integers(), 1..4).prop_map(Tree::List),
        prop::collection::vec(reals(), 1..4).prop_map(Tree::List),
        prop::collection::vec(pieces, 0..6).prop_map(|pieces| Tree::Text(pieces.concat())),
        (b'A'..=b'Z').prop_map(Tree::Item),
        (any::<u64>(), 0..64).prop_map(|(id, shift)| Tree::Reference(id >> shift)),
    ];
    leaves.prop_recursive(4, 24, 5, |inner| {
        prop_oneof![
            prop::collection::vec(inner.clone(), 0..5).prop_map(Tree::List),
            (b'A'..=b'Z', inner).prop_map(|(keyword, tree)| Tree::Typed(keyword, tree.into())),
        ]
    })
}

fn write(tree: &Tree, gap: &str) -> String {
    let escape = |c: char| match c {
        '\'' | '\\' => format!("{c}{c}"),
        ' '..='~' => c.to_string(),
        _ => format!("\\X4\\{:08X}\\X0\\", c as u32),
    };
    let body = match tree {
        Tree::Unset => "$".into(),
        Tree::Derived => "*".into(),
        Tree::Spoiled => "NaN".into(),
        Tree::Integer(integer) => integer.to_string(),
        Tree::Real(real) => format!("{real:.17E}"),
        Tree::Text(text) => format!("'{}'", text.chars().map(escape).collect::<String>()),
        Tree::Item(item) => format!(".{}.", char::from(*item)),
        Tree::Reference(id) => format!("#{id}"),
        Tree::Typed(keyword, inner) => format!("{}{gap}({})", char::from(*keyword), write(inner, gap)),
        Tree::List(items) => {
            format!("({})", items.iter().map(|item| write(item, gap)).collect::<Vec<_>>().join(","))
        }
    };
    format!("{gap}{body}{gap}")
}

fn read(node: Node, nodes: &[Node], text: &[u8]) -> Tree {
    match node.kind() {
        Kind::Unset => Tree::Unset,
        Kind::Derived => Tree::Derived,
        Kind::Integer => node.integer(text).map_or(Tree::Spoiled, Tree::Integer),
        Kind::Real => Tree::Real(node.number(text).unwrap()),
        Kind::String | Kind::EscapedString => Tree::Text(node.string(text).unwrap().into()),
        Kind::Enumeration => Tree::Item(node.item().unwrap().0 as u8),
        Kind::Reference => Tree::Reference(node.id(text).unwrap()),
        Kind::Typed => node
            .typed(nodes)
            .map(|(key, at)| Tree::Typed(key.0 as u8, read(nodes[at], nodes, text).into()))
            .unwrap(),
        Kind::List | Kind::Reals | Kind::Integers => {
            Tree::List(node.items(nodes, text).unwrap().map(|item| read(item, nodes, text)).collect())
        }
        Kind::Spoiled | Kind::Binary | Kind::Link => Tree::Spoiled,
    }
}

fn records(document: &Document, text: &[u8]) -> Vec<(u64, Vec<Tree>)> {
    let record = |index| {
        let (record, piece) = document.arena.get(index);
        let values = (0..record.count())
            .map(|slot| read(record.attribute(slot, &piece.nodes).unwrap(), &piece.nodes, text));
        (record.id(text), values.collect())
    };
    (0..document.arena.len() as u32).map(record).collect()
}

fn files() -> impl Strategy<Value = (Vec<Vec<Tree>>, String)> {
    let gaps = prop::sample::select(vec!["", " ", "\r\n", "/* ';\n#8=B(); */"]);
    (prop::collection::vec(prop::collection::vec(trees(), 0..4), 1..12), gaps).prop_map(|(records, gap)| {
        let record = |(id, values): (u64, &Vec<Tree>)| {
            format!("#{id}{gap}={gap}A{};{gap}", write(&Tree::List(values.clone()), gap))
        };
        let data: String = (1..).zip(&records).map(record).collect();
        let header = "FILE_DESCRIPTION((''),'');FILE_NAME('','',(''),(''),'','','');FILE_SCHEMA(('S'));";
        (records, format!("ISO-10303-21;HEADER;{header}ENDSEC;DATA;{data}ENDSEC;END-ISO-10303-21;"))
    })
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(21), failure_persistence: None, ..Default::default() })]

    #[test]
    fn what_is_written_is_read_back((written, text) in files()) {
        let document = parse(text.as_bytes(), &OneLetter);
        prop_assert_eq!(&document.faults, &[]);
        prop_assert_eq!(records(&document, text.as_bytes()), (1..).zip(written).collect::<Vec<_>>());
    }

    #[test]
    fn splitting_anywhere_changes_nothing(
        (_, text) in files(),
        damage in prop::collection::vec((any::<prop::sample::Index>(), prop::sample::select(b"'();,/*#= ".to_vec())), 0..3),
        piece_bytes in 4..80_usize,
    ) {
        let mut text = text.into_bytes();
        for (at, byte) in damage {
            *at.get_mut(&mut text) = byte;
        }
        let (whole, split) = (parse(&text, &OneLetter), parse_in_pieces(&text, &OneLetter, piece_bytes));
        prop_assert_eq!(records(&whole, &text), records(&split, &text));
        prop_assert_eq!((whole.faults, whole.skipped), (split.faults, split.skipped));
    }
}

#[test]
fn an_unset_value_keeps_its_slot_and_its_place_in_a_record_of_any_length() {
    let long = format!("'{}'", "x".repeat(1100));
    for (count, pattern) in (1..40).flat_map(|count| (0..64).map(move |pattern| (count, pattern))) {
        for other in ["#1", &long] {
            let values: Vec<_> =
                (0..count).map(|slot| if pattern >> (slot % 6) & 1 == 1 { "$" } else { other }).collect();
            let head = "ISO-10303-21;HEADER;ENDSEC;DATA;#1=A(";
            let text = format!("{head}{});ENDSEC;END-ISO-10303-21;", values.join(","));
            let document = parse(text.as_bytes(), &OneLetter);
            let ((record, piece), mut start) = (document.arena.get(0), head.len());
            assert_eq!(record.count(), count);
            for (slot, value) in values.iter().enumerate() {
                let extent = record.attribute(slot, &piece.nodes).unwrap().extent(text.as_bytes());
                assert_eq!(extent.range(), start..start + value.len());
                start += value.len() + 1;
            }
        }
    }
}

#[test]
fn every_id_is_found_in_any_order_and_however_the_pieces_fall() {
    let ascending: Vec<u64> = (1..60).map(|id| id * 7).collect();
    let far_apart = [&ascending[..], &[1 << 40, (1 << 40) + 1, u64::MAX]].concat();
    for ids in [&ascending, &far_apart, &[&ascending[30..], &ascending[..30]].concat()] {
        let data: String = ids.iter().map(|id| format!("#{id}=A();\n")).collect();
        let text = format!("ISO-10303-21;HEADER;ENDSEC;DATA;\n{data}ENDSEC;END-ISO-10303-21;");
        for piece_bytes in [12, 50, 100_000] {
            let document = parse_in_pieces(text.as_bytes(), &OneLetter, piece_bytes);
            let found: Vec<_> = ids.iter().map(|&id| document.ids.get(id)).collect();
            assert_eq!(found, (0..ids.len() as u32).map(Some).collect::<Vec<_>>());
            assert_eq!((document.ids.get(8), document.ids.get(1 << 39)), (None, None));
        }
    }
}
