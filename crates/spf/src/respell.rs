//! The standard's spelling of what was written another way. None wherever the meaning is in doubt.

use std::fmt::Write;

use crate::lexemes::{Lexeme, lexemes};
use crate::position::Span;
use crate::string;

/// A stretch of text, and what to write there.
pub type Respelling = (Span, String);

/// A real with the same digits: `1.E5` for `1e5`.
pub fn real(written: &str) -> Option<String> {
    let (mantissa, exponent) = written.split_at(written.find(['e', 'E', 'd', 'D']).unwrap_or(written.len()));
    let (sign, digits) = mantissa.split_at(usize::from(mantissa.starts_with(['+', '-'])));
    let (whole, fraction) = digits.split_once('.').unwrap_or((digits, ""));
    let exponent = exponent.get(1..).map_or_else(String::new, |power| format!("E{power}"));
    let spelt = format!("{sign}{whole:0>1}.{fraction}{exponent}");
    let has_digits = digits.bytes().any(|byte| byte.is_ascii_digit());
    (has_digits && spelt.parse::<f64>().is_ok_and(f64::is_finite)).then_some(spelt)
}

/// The rest of a string from its first fault at `start`, with lone backslashes doubled and digits in capitals.
pub fn string_from(text: &[u8], start: usize) -> Option<Respelling> {
    let before = &text[memchr::memrchr(b'\'', &text[..start])?..start];
    let mut end = start + memchr::memchr(b'\'', &text[start..])?;
    while text.get(end + 1) == Some(&b'\'') {
        end += 2 + memchr::memchr(b'\'', &text[end + 2..])?;
    }
    let (_, earlier) = respell_escapes(str::from_utf8(before).ok()?);
    let (spelt, own) = respell_escapes(str::from_utf8(&text[start..end]).ok()?);
    // Whoever wrote `\\server\New` escapes nothing, so what looks like an escape may be none.
    let is_path = own.has_lone || before.ends_with(b":");
    let is_doubtful = is_path && (own.has_lookalike || earlier.has_lookalike);
    let is_sound = string::scan(format!("'{spelt}'").as_bytes(), |_| {}).fault.is_none();
    (is_sound && !is_doubtful).then_some((Span::new(start, end), spelt))
}

#[derive(Default)]
struct Backslashes {
    has_lone: bool,
    /// An escape that could as well be part of a path, or the reverse.
    has_lookalike: bool,
}

fn respell_escapes(mut rest: &str) -> (String, Backslashes) {
    let (mut spelt, mut seen) = (String::new(), Backslashes::default());
    while let Some(at) = rest.find('\\') {
        spelt.push_str(&rest[..at]);
        rest = &rest[at..];
        let digits = |from: usize| rest.bytes().skip(from).take_while(u8::is_ascii_hexdigit).count();
        let length = match rest.as_bytes() {
            [_, b'X', b'2' | b'4', b'\\', ..] => 4 + digits(4),
            [_, b'X', b'0', b'\\', ..] => 4,
            [_, b'X', b'\\', ..] => 3 + digits(3).min(2),
            [_, b'\\', ..] => 2,
            [_, b'S' | b'N' | b'F', b'\\', ..] => 3,
            [_, b'P', b'A'..=b'I', b'\\', ..] => 4,
            _ => 1,
        };
        seen.has_lone |= length == 1;
        seen.has_lookalike |=
            length > 1 && ![r"\X0", r"\X2", r"\X4"].iter().any(|wide| rest.starts_with(wide));
        seen.has_lookalike |= [r"\x\", r"\x2\", r"\x4\"].iter().any(|small| rest.starts_with(small));
        spelt.push_str(&if length == 1 { r"\\".to_owned() } else { rest[..length].to_ascii_uppercase() });
        rest = &rest[length..];
    }
    (spelt + rest, seen)
}

/// An escape for each run of characters beyond ASCII in the strings and comments of a file.
pub fn in_ascii(text: &[u8]) -> Option<Vec<Respelling>> {
    let mut respellings = Vec::new();
    for lexeme in lexemes(text) {
        let (Lexeme::String(span) | Lexeme::Comment(span)) = lexeme else { continue };
        let written = &text[span.range()];
        if written.is_ascii() {
            continue;
        }
        // After a lone backslash, an escape would read as something else.
        if matches!(lexeme, Lexeme::String(_)) && string::scan(written, |_| {}).fault.is_some() {
            return None;
        }
        let mut at = span.start as usize;
        for run in written.chunk_by(|a, b| a.is_ascii() == b.is_ascii()) {
            if !run[0].is_ascii() {
                respellings.push((Span::new(at, at + run.len()), escaped(str::from_utf8(run).ok()?)));
            }
            at += run.len();
        }
    }
    Some(respellings)
}

fn escaped(characters: &str) -> String {
    let bytes = if characters.chars().all(|character| character.len_utf16() == 1) { 2 } else { 4 };
    let mut escape = format!(r"\X{bytes}\");
    for character in characters.chars() {
        // Writing to a string cannot fail.
        let _ = write!(escape, "{:01$X}", u32::from(character), 2 * bytes);
    }
    escape + r"\X0\"
}

/// Whether a run of characters that were read as Windows-1252 was more likely written in another code page.
pub fn is_unlikely_western(text: &[u8], run: Span) -> bool {
    let characters = String::from_utf8_lossy(&text[run.range()]);
    let bytes = encoding_rs::WINDOWS_1252.encode(&characters).0;
    let ends_word = !text.get(run.end as usize).is_some_and(u8::is_ascii_lowercase);
    let is_usual = |character: char| {
        character >= 'À' && character.is_alphabetic()
            || "°§µ×±·©®€£–—‘’“”„«»\u{a0}".contains(character)
            || ends_word && "²³½¼¾ºª".contains(character) && bytes.len() == 1
    };
    bytes.len() > 2 || str::from_utf8(&bytes).is_ok() || !characters.chars().all(is_usual)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_real_keeps_its_digits() {
        for (written, spelt) in
            [("1e5", "1.E5"), ("-.50", "-0.50"), ("2E-03", "2.E-03"), ("1.5d+2", "1.5E+2")]
        {
            assert_eq!(real(written).as_deref(), Some(spelt));
        }
        for unclear in ["1.2.3", "1e", "e5", "-.", "-1.#IND", "nan", "inf", "1e999", "5kN", "0x1F", "+-1"] {
            assert_eq!(real(unclear), None, "{unclear}");
        }
    }

    #[test]
    fn a_string_is_respelt_only_if_it_has_one_reading() {
        let respelt = |literal: &str| {
            let start = string::scan(literal.as_bytes(), |_| {}).fault.unwrap().1.start;
            let (span, spelt) = string_from(literal.as_bytes(), start)?;
            Some(format!("{}{spelt}{}", &literal[..start], &literal[span.end as usize..]))
        };
        assert_eq!(respelt(r"'D:\jobs\it''s\'").unwrap(), r"'D:\\jobs\\it''s\\'");
        assert_eq!(respelt(r"'\X2\00e4\X0\b\a'").unwrap(), r"'\X2\00E4\X0\b\\a'");
        assert_eq!(respelt(r"'\X\e4e'").unwrap(), r"'\X\E4e'");
        for unclear in [
            r"'\\server\share'",
            r"'C:\X\data'",
            r"'C:\temp\X\ab1'",
            r"'C:\a\N\b'",
            r"'\x2\00e4\x0\'",
            r"'a\b\X2\00E'",
        ] {
            assert_eq!(respelt(unclear), None, "{unclear}");
        }
    }

    #[test]
    fn raw_characters_become_escapes() {
        let escapes = in_ascii("A('Größe 🏗')/* ä */".as_bytes()).unwrap();
        let escapes: Vec<_> = escapes.iter().map(|(_, escape)| escape).collect();
        assert_eq!(escapes, [r"\X2\00F600DF\X0\", r"\X4\0001F3D7\X0\", r"\X2\00E4\X0\"]);
        assert_eq!(in_ascii(r"'D:\ä'".as_bytes()), None);
    }
}
