//! String literals: where one ends, whether its escapes are sound, and what it says.

use std::ops::Range;

use encoding_rs::{
    Encoding, ISO_8859_2, ISO_8859_3, ISO_8859_4, ISO_8859_5, ISO_8859_6, ISO_8859_7, ISO_8859_8,
    WINDOWS_1252, WINDOWS_1254,
};

use crate::{StringFault, scan};

pub(crate) struct Scanned {
    /// With both quotes. None if the input ends first.
    pub length: Option<usize>,
    /// The first thing wrong in it.
    pub fault: Option<(StringFault, Range<usize>)>,
}

/// Reads the literal at the start of `input`, and hands its text to `emit` as UTF-8.
/// What cannot be decoded of a bad escape stands for itself.
pub(crate) fn scan(input: &[u8], emit: impl FnMut(&[u8])) -> Scanned {
    let mut scanner = Scanner {
        input,
        at: 1,
        decoded_to: 1,
        has_small_digits: false,
        page: WINDOWS_1252,
        fault: None,
        emit,
    };
    let length = scanner.literal();
    Scanned { length, fault: scanner.fault }
}

/// The length of the literal at the start of `input`, with both quotes. None if anything is wrong in it.
pub(crate) fn sound_length(input: &[u8]) -> Option<usize> {
    scan_usual(input, |_| {}).or_else(|| {
        let scanned = scan(input, |_| {});
        scanned.length.filter(|_| scanned.fault.is_none())
    })
}

/// As [`scan`], for a sound literal whose escapes are each one letter like `\X2\00E4\X0\`, as nearly all are.
/// For any other it gives None, perhaps after emitting a part.
#[inline(always)]
fn scan_usual(input: &[u8], mut emit: impl FnMut(&[u8])) -> Option<usize> {
    let digit = |byte: &u8| match byte {
        b'0'..=b'9' => Some(u32::from(byte - b'0')),
        b'A'..=b'F' => Some(u32::from(byte - b'A' + 10)),
        _ => None,
    };
    let mut rest = &input[1..];
    loop {
        let (plain, special) = rest.split_at(plain_length(rest));
        emit(plain);
        match special {
            [b'\\', b'X', b'2', b'\\', b'0', a, b, c, b'\\', b'X', b'0', b'\\', after @ ..] => {
                let letter = char::from_u32(digit(a)? << 8 | digit(b)? << 4 | digit(c)?)?;
                emit(letter.encode_utf8(&mut [0; 4]).as_bytes());
                rest = after;
            }
            [b'\'', after @ ..] if matches!(after, [b',' | b')', ..]) => {
                return Some(input.len() - after.len());
            }
            _ => return None,
        }
    }
}

/// Puts the text of the literal at the start of `input` into `text`, in place of what was there.
pub(crate) fn decode_into(input: &[u8], text: &mut Vec<u8>) {
    text.clear();
    text.reserve(64);
    if scan_usual(input, |part| text.extend_from_slice(part)).is_none() {
        text.clear();
        scan(input, |part| text.extend_from_slice(part));
    }
}

/// The text of the literal at the start of `input`.
pub(crate) fn decode(input: &[u8]) -> String {
    let mut text = Vec::new();
    decode_into(input, &mut text);
    String::from_utf8(text).unwrap_or_else(|error| String::from_utf8_lossy(error.as_bytes()).into_owned())
}

/// How many bytes stand for themselves: all up to a quote, a backslash or a control character.
#[inline(always)]
pub(crate) fn plain_length(input: &[u8]) -> usize {
    scan::length_before(input, |run| run.equal(b'\'') | run.equal(b'\\') | run.below(b' '))
}

/// The upper halves of ISO 8859-1 to -9. The two Windows pages agree with theirs from 0xA0 up.
fn code_page(letter: u8) -> Option<&'static Encoding> {
    let pages = [
        WINDOWS_1252,
        ISO_8859_2,
        ISO_8859_3,
        ISO_8859_4,
        ISO_8859_5,
        ISO_8859_6,
        ISO_8859_7,
        ISO_8859_8,
        WINDOWS_1254,
    ];
    pages.get(usize::from(letter.checked_sub(b'A')?)).copied()
}

struct Scanner<'a, F> {
    input: &'a [u8],
    at: usize,
    /// How far the escape that is being read has given characters.
    decoded_to: usize,
    has_small_digits: bool,
    page: &'static Encoding,
    fault: Option<(StringFault, Range<usize>)>,
    emit: F,
}

impl<F: FnMut(&[u8])> Scanner<'_, F> {
    fn literal(&mut self) -> Option<usize> {
        loop {
            let plain = plain_length(&self.input[self.at..]);
            (self.emit)(&self.input[self.at..self.at + plain]);
            let start = self.at + plain;
            self.at = start + 1;
            match *self.input.get(start)? {
                b'\'' if self.eat(b"'") => (self.emit)(b"'"),
                b'\'' => return Some(self.at),
                b'\\' => {
                    self.decoded_to = start;
                    match self.escape() {
                        Err(fault) => self.bad_escape(fault, start),
                        Ok(()) if self.has_small_digits => {
                            self.fault.get_or_insert((StringFault::LowerCaseHex, start..self.at));
                        }
                        Ok(()) => {}
                    }
                }
                b'\r' | b'\n' => {}
                b'\t' => (self.emit)(b"\t"),
                _ => {
                    self.fault.get_or_insert((StringFault::ControlCharacter, start..self.at));
                }
            }
        }
    }

    #[cold]
    fn bad_escape(&mut self, fault: StringFault, start: usize) {
        self.fault.get_or_insert((fault, start..self.at));
        self.input[self.decoded_to..self.at].split(|byte| b"\r\n".contains(byte)).for_each(&mut self.emit);
    }

    /// Takes the next byte if `accept` makes something of it. Line breaks are not part of a string.
    #[inline]
    fn take<T>(&mut self, accept: impl FnOnce(u8) -> Option<T>) -> Option<T> {
        let mut at = self.at;
        while matches!(self.input.get(at)?, b'\r' | b'\n') {
            std::hint::cold_path();
            at += 1;
        }
        let taken = accept(self.input[at])?;
        self.at = at + 1;
        Some(taken)
    }

    #[inline(always)]
    fn eat(&mut self, expected: &[u8]) -> bool {
        if self.input[self.at..].starts_with(expected) {
            self.at += expected.len();
            return true;
        }
        let start = self.at;
        let found = expected.iter().all(|&wanted| self.take(|byte| (byte == wanted).then_some(())).is_some());
        if !found {
            self.at = start;
        }
        found
    }

    /// What follows a backslash.
    fn escape(&mut self) -> Result<(), StringFault> {
        if self.eat(b"\\") {
            (self.emit)(b"\\");
            Ok(())
        } else if self.eat(b"X2\\") {
            self.wide_characters(4)
        } else if self.eat(b"X4\\") {
            self.wide_characters(8)
        } else if self.eat(b"X\\") {
            let code = self.hex(2)?;
            self.character(code)
        } else if self.eat(b"S\\") {
            self.upper_half_character()
        } else if self.eat(b"N\\") || self.eat(b"F\\") {
            // Hints for a printer, with no content.
            Ok(())
        } else {
            self.page_switch()
        }
    }

    fn page_switch(&mut self) -> Result<(), StringFault> {
        let start = self.at;
        if self.eat(b"P")
            && let Some(page) = self.take(code_page)
            && self.eat(b"\\")
        {
            self.page = page;
            return Ok(());
        }
        self.at = start;
        Err(StringFault::LoneBackslash)
    }

    fn upper_half_character(&mut self) -> Result<(), StringFault> {
        let byte = self.take(|byte| matches!(byte, b' '..=b'~').then(|| [byte + 128]));
        let byte = byte.ok_or(StringFault::BrokenEscape)?;
        let text = self.page.decode_without_bom_handling_and_without_replacement(&byte);
        (self.emit)(text.ok_or(StringFault::NoSuchCharacter)?.as_bytes());
        Ok(())
    }

    fn wide_characters(&mut self, digits: usize) -> Result<(), StringFault> {
        loop {
            let mut code = self.hex(digits)?;
            if digits == 4 && (0xD800..0xDC00).contains(&code) {
                let low = self.hex(4).ok().filter(|low| (0xDC00..0xE000).contains(low));
                code = 0x10000 + ((code - 0xD800) << 10) + low.ok_or(StringFault::NoSuchCharacter)? - 0xDC00;
            }
            self.character(code)?;
            if self.eat(b"\\X0\\") {
                return Ok(());
            }
        }
    }

    fn hex(&mut self, digits: usize) -> Result<u32, StringFault> {
        (0..digits).try_fold(0, |code, _| {
            let digit = self.take(|byte| char::from(byte).to_digit(16)).ok_or(StringFault::BrokenEscape)?;
            self.has_small_digits |= self.input[self.at - 1].is_ascii_lowercase();
            Ok(code << 4 | digit)
        })
    }

    fn character(&mut self, code: u32) -> Result<(), StringFault> {
        let character = char::from_u32(code).ok_or(StringFault::NoSuchCharacter)?;
        (self.emit)(character.encode_utf8(&mut [0; 4]).as_bytes());
        self.decoded_to = self.at;
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_escape_decodes() {
        for (literal, text) in [
            (r"'it''s'", "it's"),
            (r"'C:\\S\\'", r"C:\S\"),
            (r"'a\S\'b'", "a§b"),
            (r"'\PE\\S\P\PA\\S\d'", "аä"),
            (r"'\PI\\S\p'", "ğ"),
            (r"'\X\E4\X\0A'", "ä\n"),
            (r"'\X2\00C400D6\X0\\S\''", "ÄÖ§"),
            (r"'T\X2\00E4\X0\\X2\0041\X0\r\X2\0E01\X0\'", "TäArก"),
            (r"'\X2\00E4\X0\''s'", "ä's"),
            (r"'\X2\D83CDFD7\X0\'", "🏗"),
            (r"'\X4\0001F3D7\X0\'", "🏗"),
            ("'a\r\nb\\X\n2\\00\rC4\\X0\n\\'\n'c'", "abÄ'c"),
            ("'Träger und mehr'", "Träger und mehr"),
        ] {
            let scanned = scan(literal.as_bytes(), |_| {});
            assert_eq!((scanned.length, scanned.fault), (Some(literal.len()), None), "{literal}");
            assert_eq!(decode(literal.as_bytes()), text);
            assert_eq!(decode(format!("{literal},'next')").as_bytes()), text);
        }
    }

    #[test]
    fn a_bad_escape_does_not_move_the_end() {
        for (literal, fault) in [
            (r"'D:\jobs\'", StringFault::LoneBackslash),
            (r"'\PZ\'", StringFault::LoneBackslash),
            (r"'\X2\00C4'", StringFault::BrokenEscape),
            (r"'\X2\00C\X0\'", StringFault::BrokenEscape),
            (r"'\X\'", StringFault::BrokenEscape),
            (r"'\X2\00e4\X0\'", StringFault::LowerCaseHex),
            (r"'\X2\D83C\X0\'", StringFault::NoSuchCharacter),
            (r"'\X4\FFFFFFFF\X0\'", StringFault::NoSuchCharacter),
            ("'a\0'", StringFault::ControlCharacter),
        ] {
            let scanned = scan(format!("{literal},'next'").as_bytes(), |_| {});
            assert_eq!(scanned.length, Some(literal.len()), "{literal}");
            assert_eq!(scanned.fault.unwrap().0, fault, "{literal}");
        }
    }
}
