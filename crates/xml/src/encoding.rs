//! The text of an XML file, by its byte order mark and the encoding that it declares.

use std::borrow::Cow;

use encoding_rs::{DecoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use loadcheck_spf::FaultClass;
use quick_xml::Reader;
use quick_xml::events::Event;

use crate::flaw::Flaw;

const SAVE_AS_UTF8: &str = "save it as UTF-8 and declare that, or declare the encoding that it is saved in";

pub struct Decoded<'b> {
    /// Without the byte order mark.
    pub text: Cow<'b, str>,
    pub flaw: Option<Flaw>,
}

/// The places in the text of the bytes that stand for no character.
type Gaps = Vec<usize>;

pub fn decode_text(bytes: &[u8]) -> Decoded<'_> {
    let (shown, body) = shown_by_bytes(bytes);
    let head = shown.decode_without_bom_handling(&body[..body.len().min(2048)]).0;
    let label = declared(&head);
    let named = label.as_deref().and_then(|label| Encoding::for_label_no_replacement(label.as_bytes()));
    let is_utf16 = |encoding| encoding == UTF_16LE || encoding == UTF_16BE;
    let is_open = shown == UTF_8 && body.len() == bytes.len();
    let (used, (text, gaps)) = match (label.as_deref(), named) {
        (Some(label), Some(named)) if is_open && named != UTF_8 && !is_utf16(named) => {
            (label, as_labelled(body, label, named))
        }
        _ if shown == UTF_8 => ("UTF-8", as_utf8(body)),
        _ => ("UTF-16", convert(body, shown)),
    };
    let at_label = |class, message| {
        let at = label.as_deref().and_then(|label| text.find(label)).unwrap_or(0);
        Some(Flaw::new(class, &text, at, message, SAVE_AS_UTF8))
    };
    let flaw = match (label.as_deref(), named) {
        (Some(label), None) => at_label(
            FaultClass::IllFormed,
            format!("'{label:.40}' is not a known encoding; the file is read as {used}"),
        ),
        _ if let Some(&first) = gaps.first() => {
            let others =
                if gaps.len() > 1 { format!(", here and at {} more", gaps.len() - 1) } else { String::new() };
            Some(Flaw::slip(&text, first, &format!("it has bytes that are not {used}{others}"), SAVE_AS_UTF8))
        }
        (Some(label), Some(named))
            if used != label
                && named != shown
                && !(is_utf16(shown) && label.eq_ignore_ascii_case("UTF-16")) =>
        {
            // .NET declares UTF-16 whenever it writes XML to a string, however that is saved later.
            let is_harmless = shown == UTF_8 && (is_utf16(named) || text.is_ascii());
            let class = if is_harmless { FaultClass::Encoding } else { FaultClass::IllFormed };
            at_label(class, format!("the file declares the encoding {label}, but is {}", shown.name()))
        }
        _ => None,
    };
    Decoded { text, flaw }
}

/// The encoding by the first bytes, and what follows the byte order mark.
fn shown_by_bytes(bytes: &[u8]) -> (&'static Encoding, &[u8]) {
    match (Encoding::for_bom(bytes), bytes) {
        (Some((encoding, length)), _) => (encoding, &bytes[length..]),
        (None, [1..=127, 0, 1..=127, 0, ..]) => (UTF_16LE, bytes),
        (None, [0, 1..=127, 0, 1..=127, ..]) => (UTF_16BE, bytes),
        (None, _) => (UTF_8, bytes),
    }
}

/// A declaration that something stands before still tells how to read the file.
fn declared(head: &str) -> Option<String> {
    let Event::Decl(declaration) = Reader::from_str(&head[head.find('<')?..]).read_event().ok()? else {
        return None;
    };
    Some(declaration.encoding()?.ok()?.into_owned())
}

/// Other bytes are read as Windows-1252, which is what they mostly are.
fn as_utf8(bytes: &[u8]) -> (Cow<'_, str>, Gaps) {
    match str::from_utf8(bytes) {
        Ok(text) => return (text.into(), Gaps::new()),
        // The file is cut off inside a character, and gets its finding for that.
        Err(error) if error.error_len().is_none() => return (String::from_utf8_lossy(bytes), Gaps::new()),
        Err(_) => {}
    }
    let (mut text, mut gaps) = (String::with_capacity(bytes.len()), Gaps::new());
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        if !chunk.invalid().is_empty() {
            gaps.push(text.len());
            text.push_str(&WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0);
        }
    }
    (text.into(), gaps)
}

/// encoding_rs follows the browsers, which read ASCII and Latin-1 as Windows-1252, and fill the holes of code pages.
fn as_labelled<'b>(bytes: &'b [u8], label: &str, named: &'static Encoding) -> (Cow<'b, str>, Gaps) {
    let label = label.to_ascii_lowercase();
    let lacking = |text: Cow<'b, str>, lacks: fn(char) -> bool| {
        let gaps = text.match_indices(lacks).map(|(at, _)| at).collect();
        (text, gaps)
    };
    if label.contains("ascii") || label.starts_with("ansi") {
        lacking(as_utf8(bytes).0, |character| !character.is_ascii())
    } else if named.name().strip_prefix("windows-").is_some_and(|page| label.ends_with(page)) {
        lacking(convert(bytes, named).0, |character| matches!(character, '\u{80}'..='\u{9f}' | '\u{fffd}'))
    } else if named == WINDOWS_1252 {
        (encoding_rs::mem::decode_latin1(bytes), Gaps::new())
    } else {
        convert(bytes, named)
    }
}

fn convert(mut bytes: &[u8], encoding: &'static Encoding) -> (Cow<'static, str>, Gaps) {
    let mut decoder = encoding.new_decoder_without_bom_handling();
    let (mut text, mut gaps) = (String::with_capacity(bytes.len()), Gaps::new());
    // The decoder touches all the room that it is given, on each call.
    let mut piece = String::with_capacity(4096);
    loop {
        piece.clear();
        let (result, read) = decoder.decode_to_string_without_replacement(bytes, &mut piece, true);
        bytes = &bytes[read..];
        text.push_str(&piece);
        match result {
            DecoderResult::InputEmpty => return (text.into(), gaps),
            DecoderResult::OutputFull => {}
            DecoderResult::Malformed(..) => {
                gaps.push(text.len());
                text.push(char::REPLACEMENT_CHARACTER);
            }
        }
    }
}
