//! Finding a foothold in text that has left the grammar.

use super::token::{self, is_space};
use crate::string;

/// The offset of the first `#123=`.
pub(super) fn find_record_start(text: &[u8]) -> Option<usize> {
    memchr::memchr_iter(b'=', text).find_map(|equals| trailing_instance_name(&text[..equals]))
}

/// The offset of the `#123` that the text ends with.
pub(super) fn trailing_instance_name(text: &[u8]) -> Option<usize> {
    let name = text.trim_ascii_end();
    let hash = name.iter().rposition(|byte| !byte.is_ascii_digit())?;
    (name[hash] == b'#' && hash + 1 < name.len()).then_some(hash)
}

/// Whether the quote that seems to close `literal` really opens a later string.
pub(super) fn lacks_closing_quote(literal: &[u8]) -> bool {
    let body = literal[1..literal.len() - 1].trim_ascii_end();
    matches!(body.last(), Some(b',' | b'(')) || find_record_start(body).is_some()
}

/// For `'it's here'`: given what follows the lone apostrophe, the input after the true end.
pub(super) fn skip_lone_apostrophes(input: &[u8]) -> Option<&[u8]> {
    const REACH: usize = 1024;
    let mut rest = input;
    while input.len() - rest.len() < REACH {
        let near = &rest[..rest.len().min(REACH)];
        let between = &near[..memchr::memchr(b'\'', near)?];
        if matches!(between.trim_ascii_end().last(), Some(b',' | b'('))
            || find_record_start(between).is_some()
        {
            return None;
        }
        if !between.is_empty() && between.iter().all(|&byte| is_space(byte)) {
            return None;
        }
        rest = &rest[between.len() + 1..];
        if matches!(token::spaces(rest), [b',' | b')', ..]) {
            return Some(rest);
        }
    }
    None
}

/// The input after a section keyword such as `ENDSEC`, in any letter case.
pub(super) fn after_word<'s>(input: &'s [u8], word: &str) -> Option<&'s [u8]> {
    let (found, rest) = input.split_at_checked(word.len())?;
    let whole = !rest.first().is_some_and(|&next| token::is_word_byte(next));
    (whole && found.eq_ignore_ascii_case(word.as_bytes())).then_some(rest)
}

/// Skips broken text up to the first token that `resumes` accepts. Sound strings and comments are
/// stepped over, so that a record quoted in one is not taken for a record.
pub(super) fn skip_until<'s>(
    mut input: &'s [u8],
    mut gap: impl FnMut(&'s [u8]) -> &'s [u8],
    resumes: impl Fn(&[u8]) -> bool,
) -> &'s [u8] {
    let mut value_may_start = false;
    loop {
        input = gap(input);
        if input.is_empty() || resumes(input) {
            return input;
        }
        let first = input[0];
        input = match first {
            b'\'' if value_may_start => match string::scan(input, |_| {}).length {
                Some(length) if matches!(token::spaces(&input[length..]), [b',' | b')', ..]) => {
                    &input[length..]
                }
                _ => &input[1..],
            },
            _ if token::is_word_byte(first) => {
                &input[input.iter().take_while(|&&b| token::is_word_byte(b)).count()..]
            }
            _ => &input[1..],
        };
        value_may_start = matches!(first, b',' | b'(');
    }
}

/// Whether the input starts with `#123=`.
pub(super) fn starts_record(input: &[u8]) -> bool {
    const REACH: usize = 256;
    token::instance_name(input).is_ok_and(|(rest, _)| {
        let rest = token::spaces(rest);
        token::separators(&rest[..rest.len().min(REACH)]).starts_with(b"=")
    })
}

/// The input after the line that a `//` comment fills, if it starts with one.
pub(super) fn after_line_comment(input: &[u8]) -> Option<&[u8]> {
    // In a file of one line, more than the comment follows.
    const REACH: usize = 4096;
    let rest = input.strip_prefix(b"//")?;
    let end = memchr::memchr2(b'\r', b'\n', &rest[..rest.len().min(REACH)]);
    Some(&rest[end.filter(|&end| !rest[end..].trim_ascii_start().is_empty())?..])
}
