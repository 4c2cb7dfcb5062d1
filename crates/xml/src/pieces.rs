//! Reads a large document in pieces, side by side.
//!
//! Each cut is a guess at the start of a tag, and each piece is read with the namespaces that the first one ends with.
//! Joining them tests both guesses. If one fails, or a later piece has a flaw, the caller reads the document in order.

use std::ops::Range;

use loadcheck_spf::{Spares, map_and_take};

use crate::plain_builder;
use crate::tag_stencils::TagStencils;
use crate::tree::{Element, Id, Tree};
use crate::tree_builder::{Builder, MAX_DEPTH};
use crate::well_formed::{Part, Reader, is_space};

const PIECE_BYTES: usize = 128 << 10;
const USUAL_ELEMENT_BYTES: usize = 48;
const MAX_DEPTH_IN_A_PIECE: usize = MAX_DEPTH / 2;

/// The same tree as reading in order gives, or None.
pub(crate) fn read(xml: &str) -> Option<Tree<'_>> {
    read_pieces(xml, &cut(xml, PIECE_BYTES))
}

fn cut(xml: &str, size: usize) -> Vec<Range<usize>> {
    let (bytes, mut pieces, mut start) = (xml.as_bytes(), Vec::new(), 0);
    while start < bytes.len() {
        let from = bytes.len().min(start + size);
        let mut brackets = memchr::memchr_iter(b'<', &bytes[from..]).map(|at| from + at);
        let end = brackets.find(|at| bytes.get(at + 1).is_some_and(u8::is_ascii_alphabetic));
        pieces.push(start..end.unwrap_or(bytes.len()));
        start = end.unwrap_or(bytes.len());
    }
    pieces
}

fn read_pieces<'x>(xml: &'x str, pieces: &[Range<usize>]) -> Option<Tree<'x>> {
    let (first, later) = pieces.split_first().filter(|(_, later)| !later.is_empty())?;
    let mut first = Builder::new(xml, Reader::of_first_piece(&xml[..first.end], MAX_DEPTH));
    first.read_elements().ok().filter(|()| !first.open.is_empty() && first.foreign_depth == 0)?;
    // A flaw just before the cut belongs to the element after it.
    let last_tag_end = first.tree.elements.last()?.content.start;
    if first.tree.flaws.iter().any(|(flaw, _)| flaw.place.start >= last_tag_end) {
        return None;
    }
    let mut whole = Whole {
        builder: Builder {
            tree: std::mem::take(&mut first.tree),
            open: std::mem::take(&mut first.open),
            ..Builder::new(xml, Reader::new("", 0))
        },
        declaring_depth: first.reader.declaring_depth(),
        has_lost_namespaces: false,
    };
    // Stencils go from one piece to the next.
    let spares = Spares::default();
    let read = |piece| {
        let mut stencils = spares.take();
        let builder = read_later(xml, piece, &first, &mut stencils);
        spares.give_back(stencils);
        builder
    };
    map_and_take(later, read, |piece| whole.join(piece?))?;
    let Builder { mut tree, open, .. } = whole.builder;
    tree.flaws.sort_by_key(|(flaw, _)| flaw.place.start);
    open.is_empty().then_some(tree)
}

fn of_later_piece<'x>(xml: &'x str, piece: Range<usize>, first: &Builder<'x>) -> Builder<'x> {
    let reader = first.reader.of_later_piece(&xml[..piece.end], piece.start, MAX_DEPTH_IN_A_PIECE);
    let namespaces = first.namespaces.for_another_reader();
    let mut builder = Builder { namespaces, outer_parts: Some(Vec::new()), ..Builder::new(xml, reader) };
    builder.tree.elements.reserve(piece.len() / USUAL_ELEMENT_BYTES);
    builder
}

fn read_later<'x>(
    xml: &'x str,
    piece: Range<usize>,
    first: &Builder<'x>,
    stencils: &mut TagStencils,
) -> Option<Builder<'x>> {
    let mut builder = of_later_piece(xml, piece.clone(), first);
    if plain_builder::read_elements(&mut builder, stencils, MAX_DEPTH_IN_A_PIECE).is_none() {
        builder = of_later_piece(xml, piece, first);
        builder.read_elements().ok()?;
    }
    let keeps_namespaces = builder.reader.declaring_depth() == 0 && !builder.has_later_uos;
    (keeps_namespaces && builder.tree.flaws.is_empty() && builder.foreign_depth == 0).then_some(builder)
}

/// The pieces that have been joined so far.
struct Whole<'x> {
    builder: Builder<'x>,
    /// That of the innermost element whose namespaces the later pieces were read with.
    declaring_depth: usize,
    /// Whether that element has ended.
    has_lost_namespaces: bool,
}

impl<'x> Whole<'x> {
    fn join(&mut self, piece: Builder<'x>) -> Option<()> {
        let Builder { tree, open, outer_parts, .. } = piece;
        if self.builder.open.len() + MAX_DEPTH_IN_A_PIECE > MAX_DEPTH {
            return None;
        }
        let (base, mut taken) = (self.builder.tree.elements.len() as Id, 0);
        for (before, part) in outer_parts? {
            self.add(&tree.elements[taken..before as usize], base)?;
            taken = before as usize;
            let &id = self.builder.open.last()?;
            match part {
                Part::End(at) => self.close(id, at)?,
                _ => self.builder.tree.elements[id as usize].has_text = true,
            }
        }
        self.add(&tree.elements[taken..], base)?;
        self.builder.open.extend(open.into_iter().map(|id| base + id));
        self.builder.tree.prefixed.extend(tree.prefixed);
        self.builder.tree.unescaped.extend(tree.unescaped);
        Some(())
    }

    fn add(&mut self, elements: &[Element], base: Id) -> Option<()> {
        let moved = elements.iter().map(|&element| Element { after: base + element.after, ..element });
        self.builder.tree.elements.extend(moved);
        (elements.is_empty() || !self.has_lost_namespaces).then_some(())
    }

    /// None unless the end tag at `at` is that of the element, and nothing follows the root's.
    fn close(&mut self, id: Id, at: usize) -> Option<()> {
        let (xml, head) = (self.builder.tree.xml, self.builder.tree.get(id).head);
        let after_name = xml[at + "</".len()..].strip_prefix(&xml[head.range()]["<".len()..])?;
        let rest = after_name.trim_start_matches(is_space).strip_prefix('>')?;
        self.has_lost_namespaces |= self.builder.open.len() <= self.declaring_depth;
        self.builder.close(id, at);
        (id > 0 || rest.chars().all(is_space)).then_some(())
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::sample::{Index, select};
    use proptest::test_runner::RngSeed;

    use super::*;
    use crate::tag_stencils::MET_OFTEN;
    use crate::tree_builder;

    const SOUND: &str = "<?xml version='1.0'?>\n<ex:iso_10303_28 xmlns:ex='urn:10303' \
        xmlns:xsi='http://www.w3.org/2001/XMLSchema-instance'><uos xmlns='urn:m' xmlns:m='urn:m'>\n\
        <A id='i1' m:Name='x'><B><C ref='i&#50;' xsi:nil='true'/>text<D xsi:type='E'>1 &lt; 2</D></B >more</A>\n\
        <!-- not <F> --><A id='i2'><B pos='0'><![CDATA[<G>]]><C xmlns:n='urn:n' n:v='1'/></B></A>\n\
        <A><B><C><D><E/></D></C></B></A></uos>\n</ex:iso_10303_28>\n";

    #[rustfmt::skip]
    const DAMAGE: &[&str] = &[
        "", "<", ">", "/", "&", "'", " ", "x", "m:", "n:", "\u{1}", "&#32;", "<A>", "</A>", "<A/>", "<n:A/>", "<A>t</A>", "<uos/>",
        "</uos><uos xmlns='urn:o'>", "</uos><A/>", " xmlns='urn:o'", " xmlns:m='urn:o'", " xmlns:n='urn:n'", " xsi:nil='1'",
        "<!--", "-->", "<!---->", "<![CDATA[ ]]>", "<?i?>", "<?xml version='1.0'?>", "<!DOCTYPE a>", "</ex:iso_10303_28>",
    ];

    fn content(tree: &Tree) -> impl PartialEq + std::fmt::Debug + use<> {
        let flaws =
            Vec::from_iter(tree.flaws.iter().map(|(flaw, id)| (flaw.place, flaw.message.clone(), *id)));
        let unescaped = std::collections::BTreeMap::from_iter(tree.unescaped.clone());
        (tree.elements.clone(), flaws, tree.stop.is_some(), tree.prefixed.clone(), unescaped)
    }

    /// Cuts before the tags of the first `uos`'s content that `wanted` picks.
    fn pieces_of(xml: &str, wanted: u32) -> Vec<Range<usize>> {
        let starts = cut(xml, 1)
            .into_iter()
            .skip(3)
            .enumerate()
            .filter(|(number, _)| wanted >> (number % 32) & 1 == 1);
        let cuts =
            Vec::from_iter([0].into_iter().chain(starts.map(|(_, piece)| piece.start)).chain([xml.len()]));
        cuts.windows(2).map(|pair| pair[0]..pair[1]).collect()
    }

    #[test]
    fn only_a_cut_in_a_comment_or_a_cdata_section_fails_in_a_sound_document() {
        let expected = content(&tree_builder::read(SOUND).unwrap());
        for number in 0..14 {
            let pieces = pieces_of(SOUND, 1 << number);
            let is_no_tag = ["<F>", "<G>"].iter().any(|text| SOUND[pieces[1].start..].starts_with(text));
            assert_eq!(
                read_pieces(SOUND, &pieces).map(|tree| content(&tree)).as_ref(),
                (!is_no_tag).then_some(&expected)
            );
        }
    }

    #[test]
    fn nesting_beyond_the_limit_is_left_to_the_reader_of_the_whole() {
        let xml = format!("<ifcXML>{}{}</ifcXML>", "<A>".repeat(MAX_DEPTH), "</A>".repeat(MAX_DEPTH));
        assert!(read_pieces(&xml, &cut(&xml, 300)).is_none());
    }

    const PLAIN: &str = "<A id='i1' m:Name=\"x &amp; y\" Other='é>'>\r\n\t<B-wrapper pos='0'>1 > 0 &lt; 2</B-wrapper>\
        <m:C2 ref=' #i2' xsi:nil=' 1' xsi:type='m:E' o:v='1' id='i3' /><D xsi:other='1' path='p'/></A>text</Outer><E>";

    #[rustfmt::skip]
    const SLIPS: &[&str] = &[
        "", "<", ">", "/", "&", "'", "\"", "=", ":", " ", "\n", "x", "1", "-", "_", ".", "é", "×", "m:", "n:", "o:", "xml:", "xmlns:",
        "\u{1}", "\0", "\u{ffff}", "\u{feff}", "&#32;", "&#49;", "&#1;", "&x;", "]]", "]]>", "<A>", "</A>", "<A/>", "<uos/>", " id='i9'",
        " m:id='i9'", " href='i9'", " ref='i9'", " nil='true'", " xsi:nil='true'", " type='T'", " Name='x'", " xmlns='urn:o'",
        "<!---->", "<?i?>",
    ];

    /// What the quick and the full reader make of a piece. None for one that gives up or stops.
    fn read_both_ways(
        piece: &str,
        stencils: &mut TagStencils,
    ) -> [Option<impl PartialEq + std::fmt::Debug + use<>>; 2] {
        let root = "<ifcXML xmlns='urn:m' xmlns:m='urn:m' xmlns:o='urn:o' \
            xmlns:xsi='http://www.w3.org/2001/XMLSchema-instance'>";
        let xml = format!("{root}<First/>{piece}");
        let mut first = Builder::new(&xml, Reader::of_first_piece(&xml[..root.len()], MAX_DEPTH));
        assert!(first.read_elements().is_ok());
        [true, false].map(|is_quick| {
            let mut builder = of_later_piece(&xml, root.len()..xml.len(), &first);
            match is_quick {
                true => plain_builder::read_elements(&mut builder, stencils, MAX_DEPTH_IN_A_PIECE)?,
                false => builder.read_elements().ok()?,
            }
            let mut outer =
                Vec::from_iter(builder.outer_parts?.into_iter().map(|(before, part)| match part {
                    Part::End(at) => (before, Some(at)),
                    _ => (before, None),
                }));
            outer.dedup();
            Some((content(&builder.tree), builder.open, outer, builder.has_later_uos, builder.foreign_depth))
        })
    }

    #[test]
    fn the_quick_reader_takes_a_usual_piece() {
        let [quick, full] = read_both_ways(PLAIN, &mut TagStencils::default());
        assert!(quick.is_some());
        assert_eq!(quick, full);
    }

    #[test]
    fn the_quick_reader_agrees_with_the_full_one_or_gives_up_after_any_slip() {
        // The stencils need room after a tag.
        let (room, mut taught) = (" ".repeat(200), TagStencils::default());
        for _ in 0..MET_OFTEN {
            read_both_ways(&format!("{PLAIN}{room}"), &mut taught);
        }
        let fits = |tag: &str| taught.find(format!("{tag}{room}").as_bytes().first_chunk()).is_ok();
        assert!(fits("<m:C2 ref=' #x7' xsi:nil=' 1' xsi:type='m:E' o:v='$' id='é' />") && fits("<E>"));
        assert!(!fits("<m:C2 ref=' #i2' xsi:nil=' 0' xsi:type='m:E' o:v='1' id='i3' />") && !fits("<F>"));
        for (at, character) in PLAIN.char_indices() {
            for (slip, rest) in SLIPS.iter().flat_map(|slip| [(slip, at), (slip, at + character.len_utf8())])
            {
                for room in ["", &room] {
                    let piece = format!("{}{slip}{}{room}", &PLAIN[..at], &PLAIN[rest..]);
                    let [quick, full] = read_both_ways(&piece, &mut taught.clone());
                    assert!(quick.is_none() || quick == full, "{piece:?}");
                }
            }
            let [quick, full] = read_both_ways(&PLAIN[..at], &mut taught.clone());
            assert!(quick.is_none() || quick == full, "cut at {at}");
        }
    }

    proptest! {
        #![proptest_config(ProptestConfig { cases: 6000, rng_seed: RngSeed::Fixed(27), failure_persistence: None, ..ProptestConfig::default() })]

        #[test]
        fn pieces_give_the_tree_of_the_whole_or_none(
            edits in prop::collection::vec((any::<Index>(), 0..2usize, select(DAMAGE)), 0..3),
            wanted in (any::<u32>(), any::<u32>()),
        ) {
            let mut xml = SOUND.to_owned();
            for (place, shift, added) in edits {
                let tags = Vec::from_iter(xml.match_indices('>').map(|(at, _)| at));
                xml.insert_str(place.get(&tags) + shift, added);
            }
            if let Some(joined) = read_pieces(&xml, &pieces_of(&xml, wanted.0 & wanted.1)) {
                prop_assert_eq!(Some(content(&joined)), tree_builder::read(&xml).map(|tree| content(&tree)), "{:?}", xml);
            }
        }
    }
}
