//! Holds the reader against roxmltree, on documents that are sound and on ones that are damaged at random.

use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;

use super::{Part, Reader, attribute_value, element_text};

const SOUND: &str = "<!-- a <b> -->\n<r xmlns='urn:r' xmlns:p=\"urn:p\" xmlns:q='urn:q'>\r\n <a id='i1' p:id=\"x &amp; y\" \
    xml:id='z'>1 &lt; 2&#x21;<![CDATA[<&>]]></a><p:b q:c='\t&#10;ä'/><?go on?><c xmlns=''>t<d/>u<!--c--></c>\n</r>\n";

#[rustfmt::skip]
const DAMAGE: &[&str] = &[
    "", "<", ">", "/", "&", ";", "'", "\"", "=", " ", "\r", "\n", ":", "-", "--", "]]>", "\u{1}", "\u{c}", "\u{ffff}", "\u{feff}",
    "é", "1", "x", "p:", "n:", "&#1;", "&#0;", "&#32;", "&#x;", "&#xFFFE;", "&e;", "&quot;", "<e>", "</e>", "<e/>", "<n:e/>",
    " id='2'", " q:id='3'", " xmlns:q='urn:p'", " xmlns:n='urn:n'", "<!--", "-->", "<!-- -->", "<![CDATA[", "<![CDATA[ ]]>",
    "<?i j?>", "<?xml version='1.0'?>",
];

/// Each element with its namespace, its attributes and its text. None if the document is not well-formed.
fn ours(xml: &str) -> Option<Vec<String>> {
    let (mut reader, mut elements, mut open) = (Reader::new(xml, 100), Vec::new(), Vec::new());
    loop {
        let part = reader.read().ok().filter(|_| !reader.has_flaws())?;
        let space = |name| attribute_value(reader.namespace(name).unwrap()).unwrap();
        match part {
            Part::Start => {
                let tag = reader.tag();
                let mut said = format!("{{{}}}{}", space(tag.name), tag.name.local);
                for attribute in &tag.attributes {
                    let namespace =
                        if attribute.name.prefix.is_empty() { "".into() } else { space(attribute.name) };
                    said += &format!(
                        " {{{namespace}}}{}={:?}",
                        attribute.name.local,
                        attribute_value(attribute.raw).unwrap()
                    );
                }
                open.push((elements.len(), tag.end, false));
                elements.push(said);
            }
            Part::Text => open.last_mut().unwrap().2 = true,
            Part::End(end) => {
                let (number, start, has_text) = open.pop().unwrap();
                elements[number] += &format!(" {has_text} {:?}", element_text(&xml[start..end]).unwrap());
            }
            Part::Finished => return Some(elements),
        }
    }
}

fn theirs(xml: &str) -> Option<Vec<String>> {
    let describe = |element: roxmltree::Node| {
        let mut said =
            format!("{{{}}}{}", element.tag_name().namespace().unwrap_or(""), element.tag_name().name());
        for attribute in element.attributes() {
            said += &format!(
                " {{{}}}{}={:?}",
                attribute.namespace().unwrap_or(""),
                attribute.name(),
                attribute.value()
            );
        }
        let text: String =
            element.children().filter(|child| child.is_text()).filter_map(|child| child.text()).collect();
        said + &format!(" {} {text:?}", !text.trim_ascii().is_empty())
    };
    Some(
        roxmltree::Document::parse(xml)
            .ok()?
            .descendants()
            .filter(|node| node.is_element())
            .map(describe)
            .collect(),
    )
}

/// roxmltree lets some faults pass: in processing instructions, in declarations, and in names with a colon in front or U+FEFF in them.
fn is_lenient_about(xml: &str) -> bool {
    let has_odd_instruction =
        xml.matches("<?").count() > xml.matches("<?go ").count() + xml.matches("<?i ").count();
    has_odd_instruction
        || xml.matches("xmlns=").count() > 2
        || ["<:", "</:", " :", "\n:", "\r:", "p=\"\"", "q=''"].iter().any(|odd| xml.contains(odd))
        || xml.contains('\u{feff}')
}

#[test]
fn the_sound_document_is_read_alike() {
    assert_eq!(ours(SOUND).unwrap(), theirs(SOUND).unwrap());
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 4000, rng_seed: RngSeed::Fixed(28), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn a_damaged_document_gets_the_same_verdict_and_content(
        edits in prop::collection::vec((any::<Index>(), 0..3usize, select(DAMAGE)), 1..3),
    ) {
        let mut xml = SOUND.to_owned();
        for (place, removed, added) in edits {
            let start = xml.floor_char_boundary(place.index(xml.len() + 1));
            xml.replace_range(start..xml.ceil_char_boundary(start + removed), added);
        }
        // roxmltree keeps a carriage return before a reference, where XML asks for a line feed.
        prop_assume!(!xml.contains("\r&"));
        let (ours, theirs) = (ours(&xml), theirs(&xml));
        if ours.is_some() || !is_lenient_about(&xml) {
            prop_assert_eq!(ours, theirs, "{:?}", xml);
        }
    }
}
