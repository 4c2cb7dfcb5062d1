//! Numbers, strings, enumeration items, truth values and binaries.

use std::borrow::Cow;

use loadcheck_schema::{Domain, Shape};
use loadcheck_spf::{FaultClass, Span};

use crate::well_formed::{attribute_value, element_text};
use crate::writer::{Given, Writer};

impl<'x> Writer<'x> {
    /// What a value says, and its place. None if that cannot be told; it is then written as unknown.
    pub fn text(&mut self, given: Given<'x>) -> Option<(Cow<'x, str>, Span)> {
        let (raw, text) = match given {
            Given::Attribute(raw) => (raw, attribute_value(raw)),
            Given::Element(id) if !self.tree.get(id).is_closed => {
                self.out.unknown();
                return None;
            }
            Given::Element(id) => (self.tree.content(id), element_text(self.tree.content(id))),
        };
        let shown = raw.trim_ascii();
        let place = if shown.is_empty() { self.place(given) } else { self.tree.span(shown) };
        // The reader has reported whatever keeps a value from being read.
        let text = text.filter(|_| !self.tree.is_flawed(raw));
        if text.is_none() {
            self.out.mark(place).unknown();
        }
        Some((text?, place))
    }

    pub fn scalar(&mut self, given: Given<'x>, domain: &'static Domain) {
        let Some((text, place)) = self.text(given) else { return };
        match (&domain.shape, given) {
            (Shape::String(_), _) => self.word(&text, place, domain),
            (Shape::Binary(_), Given::Element(id)) => {
                let extra_bits = self.tree.attribute(id, "extraBits").unwrap_or("0".into());
                self.binary(text.trim_ascii(), &extra_bits, place);
            }
            _ => self.word(text.trim_ascii(), place, domain),
        }
    }

    pub fn word(&mut self, word: &str, place: Span, domain: &'static Domain) {
        self.out.mark(place);
        let truth = match word {
            "true" | "1" => Some(".T."),
            "false" | "0" => Some(".F."),
            "unknown" => Some(".U."),
            _ => None,
        };
        let is_name = || {
            word.starts_with(|c: char| c.is_ascii_alphabetic() || c == '_')
                && word.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_')
        };
        match (&domain.shape, truth) {
            (Shape::String(_), _) => write_string(word, &mut self.out.text),
            (Shape::Real | Shape::Integer | Shape::Number, _) => {
                self.number(word, place, matches!(domain.shape, Shape::Real))
            }
            (Shape::Binary(_), _) => self.binary(word, "0", place),
            (Shape::Boolean | Shape::Logical, Some(truth)) => self.out.push(truth),
            (Shape::Boolean | Shape::Logical, None) => {
                let message = format!("'{word:.80}' is not a truth value");
                self.out.spoil(place, FaultClass::Item, message, "write true or false, in small letters");
            }
            (Shape::Enumeration(_), _) if is_name() => {
                self.out.push(".");
                self.out.capitals(word).push(".");
            }
            (Shape::Enumeration(items), _) => {
                let message = format!(
                    "'{word:.80}' is not an item of {}",
                    domain.name.map_or("its enumeration", |ty| ty.name())
                );
                let items: Vec<_> = items.iter().map(|item| item.name().to_ascii_lowercase()).collect();
                self.out.spoil(
                    place,
                    FaultClass::Item,
                    message,
                    format!("write one of {}", items.join(", ")),
                );
            }
            // Text where an element belongs. The schema check says what is expected.
            _ if is_decimal(word) => self.number(word, place, false),
            (_, Some(truth)) => self.out.push(truth),
            (_, None) => write_string(word, &mut self.out.text),
        }
    }

    /// The digits stay as they are, so that the number is the same to the last bit.
    fn number(&mut self, word: &str, place: Span, is_real: bool) {
        if let Some(has_point) = plain_number(word) {
            self.out.push(word);
            if is_real && !has_point {
                self.out.push(".");
            }
            return;
        }
        if !is_decimal(word) {
            let with_point = word.replace(',', ".");
            let help = match word.to_ascii_lowercase() {
                _ if is_decimal(&with_point) => {
                    format!("if the comma is a decimal comma, write {with_point:.80}")
                }
                lower if lower.contains("nan") || lower.contains("inf") || lower.contains(".#") => {
                    "look for degenerate geometry or a division by zero at this place in the source model"
                        .into()
                }
                _ => "write the number that is meant, such as 12 or -1.2E-3".into(),
            };
            return self.out.spoil(place, FaultClass::Number, format!("'{word:.80}' is not a number"), help);
        }
        let (mantissa, exponent) = word.split_once(['e', 'E']).map_or((word, None), |(m, e)| (m, Some(e)));
        let (whole, fraction) = mantissa.split_once('.').map_or((mantissa, None), |(w, f)| (w, Some(f)));
        self.out.push(whole);
        if !whole.ends_with(|c: char| c.is_ascii_digit()) {
            self.out.push("0");
        }
        if is_real || fraction.is_some() || exponent.is_some() {
            self.out.text.extend([".", fraction.unwrap_or_default()]);
            self.out.text.extend(exponent.into_iter().flat_map(|exponent| ["E", exponent]));
        }
    }

    /// XML pads the end to whole bytes, and ISO 10303-21 pads the start. Only the length is ever checked.
    fn binary(&mut self, hex: &str, extra_bits: &str, place: Span) {
        match extra_bits.trim_ascii().parse::<usize>() {
            Ok(extra @ 0..8)
                if extra <= 4 * hex.len() && hex.bytes().all(|byte| byte.is_ascii_hexdigit()) =>
            {
                let digits = hex[..hex.len() - extra / 4].to_ascii_uppercase();
                self.out.mark(place).write(format_args!("\"{}{digits}\"", extra % 4));
            }
            _ => {
                let help = "write hexadecimal digits, with extraBits from 0 to 7";
                self.out.spoil(place, FaultClass::String, "a binary is malformed".into(), help);
            }
        }
    }
}

/// Whether a number such as `-12.5`, which both syntaxes write alike, has a point. None for any other word.
fn plain_number(word: &str) -> Option<bool> {
    let unsigned = word.strip_prefix('-').unwrap_or(word).as_bytes();
    match unsigned.iter().position(|byte| !byte.is_ascii_digit()) {
        None => (!unsigned.is_empty()).then_some(false),
        Some(at) => (at > 0 && unsigned[at] == b'.' && unsigned[at + 1..].iter().all(u8::is_ascii_digit))
            .then_some(true),
    }
}

/// A number as XML Schema writes it, but for INF and NaN.
fn is_decimal(word: &str) -> bool {
    fn unsigned(text: &str) -> &str {
        text.strip_prefix(['+', '-']).unwrap_or(text)
    }
    let digits = |text: &str| text.bytes().all(|byte| byte.is_ascii_digit());
    let (mantissa, exponent) = unsigned(word).split_once(['e', 'E']).unwrap_or((unsigned(word), "0"));
    let ((whole, fraction), exponent) =
        (mantissa.split_once('.').unwrap_or((mantissa, "")), unsigned(exponent));
    whole.len() + fraction.len() > 0
        && !exponent.is_empty()
        && [whole, fraction, exponent].into_iter().all(digits)
}

pub(crate) fn write_string(text: &str, out: &mut String) {
    out.push('\'');
    if text.bytes().fold(true, |is_plain, byte| is_plain & (byte >= b' ') & (byte != b'\'') & (byte != b'\\'))
    {
        out.push_str(text);
    } else {
        for character in text.chars() {
            match character {
                '\'' | '\\' => out.extend([character; 2]),
                '\0'..' ' => out.push_str(&format!("\\X\\{:02X}", u32::from(character))),
                _ => out.push(character),
            }
        }
    }
    out.push('\'');
}
