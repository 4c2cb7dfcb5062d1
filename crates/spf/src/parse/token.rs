//! The tokens of ISO 10303-21.

use nom::Parser;
use nom::bytes::complete::{take_while, take_while1};
use nom::combinator::{opt, recognize};
use nom::error::{ErrorKind, ParseError};
use nom::sequence::delimited;

use crate::scan::{self, Run};
use crate::{Kind, Span, digits, string};

pub(crate) type Parsed<'s, T> = nom::IResult<&'s [u8], T, Stop>;

/// Where and why the grammar was left.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Stop {
    /// Bytes of input that were left.
    pub left: u32,
    pub reason: Reason,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Reason {
    Expected(Expected),
    MissingSemicolon,
    UnclosedString,
    UnclosedComment,
    IdTooLarge,
    TooDeep,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Expected {
    Record,
    Equals,
    Keyword,
    Open,
    Value,
    CommaOrClose,
    Close,
}

impl Expected {
    pub fn describe(self) -> &'static str {
        match self {
            Self::Record => "a record such as #1=NAME(...); or ENDSEC;",
            Self::Equals => "'='",
            Self::Keyword => "an entity name",
            Self::Open => "'('",
            Self::Value => "a value",
            Self::CommaOrClose => "',' or ')'",
            Self::Close => "')'",
        }
    }

    #[inline(always)]
    pub fn at(self, input: &[u8]) -> nom::Err<Stop> {
        Reason::Expected(self).at(input)
    }
}

impl Reason {
    #[inline(always)]
    pub fn at(self, input: &[u8]) -> nom::Err<Stop> {
        std::hint::cold_path();
        nom::Err::Failure(Stop { left: input.len() as u32, reason: self })
    }
}

impl ParseError<&[u8]> for Stop {
    #[inline]
    fn from_error_kind(input: &[u8], _: ErrorKind) -> Self {
        Self { left: input.len() as u32, reason: Reason::Expected(Expected::Value) }
    }

    fn append(_: &[u8], _: ErrorKind, other: Self) -> Self {
        other
    }
}

/// One byte that `accept` takes. nom's own `satisfy` would decode a `char` first.
#[inline(always)]
fn byte_if(accept: impl Fn(u8) -> bool) -> impl Fn(&[u8]) -> Parsed<'_, u8> {
    move |input| match input {
        [first, rest @ ..] if accept(*first) => Ok((rest, *first)),
        _ => Err(nom::Err::Error(Stop::from_error_kind(input, ErrorKind::Satisfy))),
    }
}

#[inline(always)]
pub(crate) fn byte(wanted: u8) -> impl Fn(&[u8]) -> Parsed<'_, u8> {
    byte_if(move |found| found == wanted)
}

#[inline(always)]
pub(crate) fn is_space(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t'..=b'\r')
}

#[inline(always)]
pub(crate) fn is_word_byte(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_'
}

#[inline(always)]
pub(crate) fn spaces(mut input: &[u8]) -> &[u8] {
    while let [first @ ..=b' ', rest @ ..] = input
        && is_space(*first)
    {
        input = rest;
    }
    input
}

/// Skips spaces, comments and print directives. Stops before a comment that is never closed.
pub(crate) fn separators(mut input: &[u8]) -> &[u8] {
    loop {
        input = match spaces(input) {
            open @ [b'/', b'*', body @ ..] => match comment_end(body) {
                Some(slash) => &body[slash + 1..],
                None => return open,
            },
            [b'\\', b'N' | b'F', b'\\', rest @ ..] => rest,
            rest => return rest,
        }
    }
}

/// A line break may split the `*/`. To miss that would lose the records up to the next one in silence.
fn comment_end(body: &[u8]) -> Option<usize> {
    let follows_star =
        |&slash: &usize| body[..slash].iter().rfind(|byte| !b"\r\n".contains(byte)) == Some(&b'*');
    memchr::memchr_iter(b'/', body).find(follows_star)
}

#[inline(always)]
fn digits0(input: &[u8]) -> Parsed<'_, ()> {
    Ok((&input[scan::length_before(input, Run::non_digits)..], ()))
}

#[inline(always)]
fn signed_digits(input: &[u8]) -> Parsed<'_, ()> {
    let (input, _) = opt(byte_if(|byte| byte == b'-' || byte == b'+')).parse(input)?;
    let (input, _) = byte_if(|byte| byte.is_ascii_digit())(input)?;
    digits0(input)
}

/// The longest integer or real at the start of the input.
#[inline(always)]
pub(crate) fn number(input: &[u8]) -> Parsed<'_, Kind> {
    let (input, ()) = signed_digits(input)?;
    let Ok((input, _)) = byte(b'.')(input) else { return Ok((input, Kind::Integer)) };
    let (input, ()) = digits0(input)?;
    let exponent = byte(b'E')(input).and_then(|(exponent, _)| signed_digits(exponent));
    Ok((exponent.map_or(input, |(rest, ())| rest), Kind::Real))
}

#[inline(always)]
pub(crate) fn is_numeral_byte(byte: u8) -> bool {
    is_word_byte(byte) || matches!(byte, b'.' | b'#' | b'+' | b'-' | 0x80..)
}

/// Whatever was meant as a number: `-1.#IND`, `2E-03`, `-nan(ind).`
pub(crate) fn numeral(input: &[u8]) -> Parsed<'_, &[u8]> {
    let payload = delimited(byte(b'('), take_while(is_word_byte), byte(b')'));
    recognize((take_while1(is_numeral_byte), opt((payload, take_while(is_numeral_byte))))).parse(input)
}

/// Whether the input starts with some C runtime's word for NaN or infinity, as `NaNQ` and `nan0x7ff8` do.
#[cold]
pub(crate) fn starts_non_number(input: &[u8]) -> bool {
    let word = &input[..input.iter().take_while(|byte| byte.is_ascii_alphabetic()).count()];
    let names = ["nan", "nanq", "nans", "qnan", "snan", "ind", "inf", "infinity"];
    names.iter().any(|name| word.eq_ignore_ascii_case(name.as_bytes()))
}

/// `#123`. The id is None if it needs more than 64 bits.
#[inline(always)]
pub(crate) fn instance_name(input: &[u8]) -> Parsed<'_, Option<u64>> {
    let (input, _) = byte(b'#')(input)?;
    if let Some(&[bytes @ .., ninth]) = input.first_chunk::<9>()
        && let (id, count @ 1..=8) = digits::leading(bytes)
        && (count < 8 || !ninth.is_ascii_digit())
    {
        return Ok((&input[count..], Some(id)));
    }
    long_id(input)
}

#[cold]
fn long_id(input: &[u8]) -> Parsed<'_, Option<u64>> {
    let (rest, digits) = take_while1(|byte: u8| byte.is_ascii_digit()).parse(input)?;
    let push = |id: u64, digit: &u8| id.checked_mul(10)?.checked_add(u64::from(digit - b'0'));
    Ok((rest, digits.iter().try_fold(0, push)))
}

/// The id of the record at the start of the input, also where its `#` is missing or stands apart.
pub(crate) fn intended_id(input: &[u8]) -> Option<u64> {
    if let Ok((_, id)) = instance_name(input) {
        return id;
    }
    let digits = spaces(input.strip_prefix(b"#").unwrap_or(input));
    let (rest, id) = nom::character::complete::u64::<_, ()>(digits).ok()?;
    (input[0] == b'#' || spaces(rest).starts_with(b"=")).then_some(id)
}

/// Everything up to a space, a bracket, a dot or the like. If the vocabulary has
/// that word, it needs no closer look.
#[inline(always)]
pub(crate) fn likely_word(input: &[u8]) -> (&[u8], &[u8]) {
    let length = scan::length_before(input, |run| run.below(b'0'));
    (&input[length..], &input[..length])
}

/// A standard or user-defined keyword, in any letter case.
#[inline]
pub(crate) fn keyword(input: &[u8]) -> Parsed<'_, &[u8]> {
    let first = byte_if(|byte| byte.is_ascii_alphabetic() || byte == b'_');
    recognize((opt(byte(b'!')), first, take_while(is_word_byte))).parse(input)
}

/// `.ITEM.`, giving what stands between the dots.
#[inline]
pub(crate) fn enumeration(input: &[u8]) -> Parsed<'_, &[u8]> {
    delimited(byte(b'.'), take_while1(is_word_byte), byte(b'.')).parse(input)
}

/// `"0FF"`, giving its number of bits, or None if its digits are wrong.
pub(crate) fn binary(input: &[u8]) -> Parsed<'_, Option<usize>> {
    let body = take_while(|byte| !matches!(byte, b'"' | b';' | b'\''));
    let (rest, body) = delimited(byte(b'"'), body, byte(b'"')).parse(input)?;
    let mut digits = body.iter().filter(|byte| !matches!(byte, b'\r' | b'\n'));
    let unused = digits.next().filter(|first| matches!(first, b'0'..=b'3')).map(|first| first - b'0');
    let bits = digits
        .try_fold(0_usize, |bits, digit| matches!(digit, b'0'..=b'9' | b'A'..=b'F').then_some(bits + 4));
    Ok((rest, bits.zip(unused).and_then(|(bits, unused)| bits.checked_sub(unused.into()))))
}

/// Many findings may point at one huge value, so finding its end must not take long.
const LONGEST_SPAN: usize = 1024;

fn window(text: &[u8], start: usize) -> &[u8] {
    let mut end = text.len().min(start + LONGEST_SPAN);
    while end > start && text.get(end).is_some_and(|byte| byte & 0xC0 == 0x80) {
        end -= 1;
    }
    &text[start..end]
}

/// The input after its first token, or after its first character if it starts with none.
pub(crate) fn skip_token(input: &[u8]) -> &[u8] {
    match input {
        [] => input,
        [b'\'', ..] => &input[string::scan(input, |_| {}).length.unwrap_or(input.len())..],
        [b'"', rest @ ..] => binary(input).map_or(rest, |(rest, _)| rest),
        [_, rest @ ..] => take_while1::<_, _, Stop>(is_numeral_byte)(input).map_or(rest, |(rest, _)| rest),
    }
}

pub(crate) fn token_span(text: &[u8], start: usize) -> Span {
    let input = window(text, start);
    Span::new(start, start + input.len() - skip_token(input).len())
}

pub(crate) fn value_span(text: &[u8], start: usize) -> Span {
    if matches!(text.get(start), Some(b'$' | b'*')) {
        return Span::new(start, start + 1);
    }
    span_of_value(window(text, start), start)
}

/// The value at the start of `input`, which lies at the offset `start`.
pub(crate) fn span_of_value(input: &[u8], start: usize) -> Span {
    let mut rest = match keyword(input) {
        Ok((after, _)) if separators(after).starts_with(b"(") => separators(after),
        _ => input,
    };
    let mut depth = 0;
    loop {
        depth += i32::from(rest.starts_with(b"(")) - i32::from(rest.starts_with(b")"));
        rest = skip_token(rest);
        if depth <= 0 || rest.is_empty() {
            return Span::new(start, start + input.len() - rest.len());
        }
        rest = separators(rest);
    }
}

/// Where an attribute of the sound record at `start` begins.
pub(crate) fn attribute_offset(text: &[u8], start: usize, slot: usize) -> usize {
    let (mut rest, mut depth, mut commas) = (&text[start..], 0, 0);
    while let [first, ..] = rest
        && (depth, commas) != (1, slot)
    {
        depth += i32::from(*first == b'(') - i32::from(*first == b')');
        commas += usize::from(*first == b',' && depth == 1);
        rest = separators(skip_token(rest));
    }
    text.len() - rest.len()
}

pub(crate) fn record_keyword_span(text: &[u8], start: usize) -> Span {
    let input = &text[start..];
    let offset = |rest: &[u8]| text.len() - rest.len();
    let after_id = instance_name(input).map_or(input, |(rest, _)| rest);
    // An unclosed comment would be searched to the end of the text for each broken record.
    let near = window(text, offset(after_id));
    let name = separators(near).strip_prefix(b"=").map(separators);
    match name.and_then(|name| Some((name, keyword(name).ok()?.1))) {
        Some((name, word)) => {
            let start = offset(after_id) + near.len() - name.len();
            Span::new(start, start + word.len())
        }
        None => Span::new(offset(after_id), offset(after_id)),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ids_of_every_length_are_read() {
        for digits in 1..=20 {
            let id = &"18446744073709551615"[..digits];
            let text = format!("#{id},#1,#2,#3");
            assert_eq!(instance_name(text.as_bytes()).unwrap(), (&b",#1,#2,#3"[..], id.parse().ok()));
        }
        assert_eq!(instance_name(b"#9999999,").unwrap().1, Some(9_999_999));
        assert_eq!(instance_name(b"#18446744073709551616").unwrap().1, None);
    }

    #[test]
    fn a_span_covers_the_whole_value() {
        for value in ["$", "#12", "-1.5E-3", "'a,b)'", ".T.", "(1,(2,')'),/*)*/3)", "LABEL ('a')", "\"0F\""] {
            assert_eq!(value_span(format!("({value},1)").as_bytes(), 1).range(), 1..value.len() + 1);
        }
    }
}
