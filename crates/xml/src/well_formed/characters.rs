//! The characters that XML allows in text and in names, and the references that stand for them.

use std::borrow::Cow;

use loadcheck_spf::with_best_instructions;
use quick_xml::escape::{resolve_xml_entity, unescape};
use quick_xml::events::attributes::Attribute;
use quick_xml::events::{BytesRef, Event};
use quick_xml::name::QName;
use quick_xml::{Reader, XmlVersion};

pub(super) fn is_allowed(character: char) -> bool {
    matches!(character, '\t' | '\n' | '\r' | ' '..='\u{fffd}' | '\u{10000}'..)
}

pub(crate) fn is_space(character: char) -> bool {
    matches!(character, ' ' | '\t' | '\n' | '\r')
}

/// The offset of the first character from `from` on that is not allowed, or the length of the text.
pub(super) fn next_forbidden(xml: &str, from: usize) -> usize {
    const BLOCK: usize = 128;
    // U+FFFE and U+FFFF start with the byte EF.
    let is_suspect =
        |byte: u8| (byte < b' ') & (byte != b'\t') & (byte != b'\n') & (byte != b'\r') | (byte == 0xEF);
    let forbidden_in = |start: usize, block: &[u8]| {
        (start..)
            .zip(block)
            .find(|&(at, &byte)| is_suspect(byte) && !xml[at..].starts_with(is_allowed))
            .map(|(at, _)| at)
    };
    let (blocks, rest) = xml.as_bytes()[from..].as_chunks::<BLOCK>();
    let mut blocks = (from..).step_by(BLOCK).zip(blocks);
    // Without branches, the compiler tests a whole block at once.
    let next_suspect = || {
        with_best_instructions(
            #[inline(always)]
            || loop {
                let (start, block) = blocks.next()?;
                if block.iter().fold(0, |found, &byte| found | u8::from(is_suspect(byte))) != 0 {
                    break Some((start, &block[..]));
                }
            },
        )
    };
    let mut suspects = std::iter::from_fn(next_suspect).chain([(xml.len() - rest.len(), rest)]);
    suspects.find_map(|(start, block)| forbidden_in(start, block)).unwrap_or(xml.len())
}

/// Beyond ASCII, XML's fifth edition also allows symbols such as `€`. Most parsers keep to the letters of the fourth.
fn starts_name(character: char) -> bool {
    match character {
        'A'..='Z' | 'a'..='z' | '_' => true,
        '\u{c0}'..='\u{2ff}' | '\u{370}'..='\u{1fff}' | '\u{2126}'..='\u{218f}' | '\u{3001}'..='\u{d7ff}' => {
            character.is_alphabetic()
        }
        _ => false,
    }
}

pub(super) fn continues_name(character: char) -> bool {
    starts_name(character)
        || matches!(character, '0'..='9' | '-' | '.' | '\u{b7}' | '\u{300}'..='\u{36f}' | '\u{900}'..='\u{fff}')
}

/// Whether it is a name with no colon.
pub(super) fn is_plain_name(name: &str) -> bool {
    name.starts_with(starts_name) && name.chars().all(continues_name)
}

/// Whether it is ASCII letters, and at least one.
#[inline]
fn are_letters(text: &str) -> bool {
    // Eight bytes are tested at once, and the last eight overlap the others.
    let in_block =
        |block: &[u8; 8]| block.iter().fold(true, |all, byte| all & ((byte | 0x20).wrapping_sub(b'a') < 26));
    match text.as_bytes().last_chunk() {
        Some(last) => in_block(last) && text.as_bytes().as_chunks().0.iter().all(in_block),
        None => !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_alphabetic()),
    }
}

/// The prefix, which may be empty, and the local part. None if it is no name.
pub(super) fn split_name(name: &str) -> Option<(&str, &str)> {
    // Nearly every name is letters, or letters on both sides of a colon.
    if are_letters(name) {
        return Some(("", name));
    }
    match name.bytes().position(|byte| byte == b':') {
        Some(colon) => Some((&name[..colon], &name[colon + 1..])).filter(|&(prefix, local)| {
            [prefix, local].into_iter().all(|part| are_letters(part) || is_plain_name(part))
        }),
        None => is_plain_name(name).then_some(("", name)),
    }
}

/// The character that `&name;` stands for, if it is one that XML allows.
pub(super) fn referenced(name: &str) -> Option<char> {
    match BytesRef::new(name).resolve_char_ref().ok()? {
        Some(character) => Some(character).filter(|&character| is_allowed(character)),
        None => resolve_xml_entity(name)?.chars().next(),
    }
}

/// The name in the reference that `text` starts with. None if no `;` closes it.
pub(super) fn reference_name(text: &str) -> Option<&str> {
    let rest = text.strip_prefix('&')?;
    let end = rest.find(|character| character != '#' && !continues_name(character))?;
    rest[end..].starts_with(';').then(|| &rest[..end])
}

/// What an attribute's value says. None if it has a reference that stands for no character.
pub fn attribute_value(raw: &str) -> Option<Cow<'_, str>> {
    if raw.bytes().fold(true, |is_plain, byte| is_plain & (byte >= b' ') & (byte != b'&')) {
        return Some(raw.into());
    }
    Attribute { key: QName(""), value: raw.into() }.normalized_value(XmlVersion::Implicit1_0).ok()
}

/// The text that stands directly in an element. None if it has a reference that stands for no character.
pub fn element_text(content: &str) -> Option<Cow<'_, str>> {
    if !content.bytes().any(|byte| matches!(byte, b'<' | b'&' | b'\r')) {
        return Some(content.into());
    }
    // The reader would drop U+FEFF at the start, as a byte order mark.
    let rest = content.trim_start_matches('\u{feff}');
    let (mut reader, mut text) = (Reader::from_str(rest), content[..content.len() - rest.len()].to_owned());
    loop {
        match reader.read_event().ok()? {
            Event::Text(part) => text.push_str(&part.xml10_content()),
            Event::CData(part) => text.push_str(&part.xml10_content()),
            Event::GeneralRef(name) => text.push_str(&unescape(&format!("&{};", name.into_inner())).ok()?),
            Event::Start(child) => {
                reader.read_to_end(child.name()).ok()?;
            }
            Event::Eof => return Some(text.into()),
            _ => {}
        }
    }
}
