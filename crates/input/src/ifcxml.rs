//! Tells ifcXML from other XML by its root element.

use std::io::Read;

use quick_xml::Reader;
use quick_xml::events::Event;

const ROOTS: [&str; 3] = ["ifcxml", "iso_10303_28", "uos"];

/// Whether the first bytes of a file may be those of ifcXML: its root is there, or they end before any root.
pub fn starts_like_ifcxml(start: &[u8]) -> bool {
    // With more text in front it may be a report that quotes a model.
    const MOST_STRAY_BYTES: usize = 16;
    let text = letters(start);
    text.trim_start().find('<').is_some_and(|stray| stray <= MOST_STRAY_BYTES)
        && has_root(&text).unwrap_or(true)
}

/// Whether an XML file is ifcXML. It is read as far as its root. If that cannot be done, it may be a model.
pub(crate) fn is_in(mut file: impl Read) -> bool {
    const MOST_BYTES: usize = 16 << 20;
    let mut start = Vec::new();
    while start.len() < MOST_BYTES {
        let more = start.len().max(4096) as u64;
        let Ok(added) = file.by_ref().take(more).read_to_end(&mut start) else { break };
        let text = letters(&start);
        match has_root(&text) {
            Some(answer) => return answer,
            None if added == 0 => return names_root(&text),
            None => {}
        }
    }
    true
}

/// What is left is the same with or without a byte order mark, in UTF-16 and in every encoding that extends ASCII.
fn letters(bytes: &[u8]) -> String {
    bytes.iter().filter(|byte| byte.is_ascii() && **byte != 0).map(|&byte| char::from(byte)).collect()
}

/// None if no start tag can be read.
fn has_root(text: &str) -> Option<bool> {
    let mut reader = Reader::from_str(text);
    reader.config_mut().allow_dangling_amp = true;
    loop {
        match reader.read_event().ok()? {
            Event::Start(root) | Event::Empty(root) => return Some(is_root(root.local_name().into_inner())),
            Event::Eof => return None,
            _ => {}
        }
    }
}

/// For XML that is broken before or in the tag of its root.
fn names_root(text: &str) -> bool {
    let names = text.split('<').skip(1).filter_map(|tag| tag.split([' ', '\t', '\r', '\n', '>']).next());
    names.filter_map(|name| name.rsplit(':').next()).any(is_root)
}

fn is_root(name: &str) -> bool {
    ROOTS.iter().any(|root| name.eq_ignore_ascii_case(root))
}

#[test]
fn the_root_is_found_behind_whatever_may_stand_before_it() {
    let long = format!("<!-- {} -->", "<Tool> ".repeat(2000));
    for before in
        ["", "<!-- by <Tool> -->", "<?app <Tool> ?>", "<!DOCTYPE a [<!ENTITY b '<Tool>'>]>", "x\n", &long]
    {
        for (root, is_model) in [("<ifc:ifcXML a='>'>", true), ("<notes><ifcXML/>", false)] {
            let text = format!("{before}{root}");
            let wide: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
            assert_eq!(
                [is_in(text.as_bytes()), is_in(&wide[..]), starts_like_ifcxml(&wide)],
                [is_model; 3],
                "{text:.80}"
            );
        }
    }
    assert!(starts_like_ifcxml(&long.as_bytes()[..4096]) && is_in(&b"<!-- never closed <ifcXML>"[..]));
    assert!(!is_in(&b""[..]) && !starts_like_ifcxml(b"a.ifcxml:2:1: error: <ifcXML> holds text"));
}
