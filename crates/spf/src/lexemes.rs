//! Finds things in text that need not parse, for those who edit it.

use memchr::memchr3;

use crate::parse::token::{instance_name, separators, skip_token};
use crate::position::Span;
use crate::string;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Lexeme {
    /// `#12`, as a reference or at the start of its record.
    Id(u64),
    /// With its quotes.
    String(Span),
    /// One or more, with the space after them.
    Comment(Span),
}

/// The ids, strings and comments of a text that starts outside any string or comment.
pub fn lexemes(text: &[u8]) -> impl Iterator<Item = Lexeme> {
    let mut at = 0;
    std::iter::from_fn(move || {
        loop {
            let start = at + memchr3(b'#', b'\'', b'/', &text[at..])?;
            let input = &text[start..];
            at = start + 1;
            match input[0] {
                b'#' => {
                    if let Ok((rest, Some(id))) = instance_name(input) {
                        at = text.len() - rest.len();
                        return Some(Lexeme::Id(id));
                    }
                }
                b'\'' => {
                    at = start + string::scan(input, |_| {}).length.unwrap_or(input.len());
                    return Some(Lexeme::String(Span::new(start, at)));
                }
                _ if input.starts_with(b"/*") => {
                    at = Some(after_gap(text, start)).filter(|&end| end > start).unwrap_or(text.len());
                    return Some(Lexeme::Comment(Span::new(start, at)));
                }
                _ => {}
            }
        }
    })
}

/// The ids in such a text.
pub fn ids_in(text: &[u8]) -> impl Iterator<Item = u64> {
    lexemes(text).filter_map(|lexeme| if let Lexeme::Id(id) = lexeme { Some(id) } else { None })
}

/// The first offset from `at` on that is neither space nor in a comment.
pub fn after_gap(text: &[u8], at: usize) -> usize {
    text.len() - separators(&text[at..]).len()
}

/// The offset after the `;` of the statement that starts at `start`.
pub fn statement_end(text: &[u8], start: usize) -> usize {
    let mut rest = &text[start..];
    while !matches!(rest, [] | [b';', ..]) {
        rest = separators(skip_token(rest));
    }
    text.len() - rest.len().saturating_sub(1)
}

#[cfg(test)]
mod tests {
    use super::*;

    const RECORD: &[u8] = b"#1=A('#2;it''s',/* it's #3; */#4,'\\S\\'#5',(#6)) ; #7";

    #[test]
    fn strings_and_comments_hold_no_ids() {
        assert_eq!(Vec::from_iter(ids_in(RECORD)), [1, 4, 6, 7]);
    }

    #[test]
    fn strings_and_comments_end_no_statement() {
        assert_eq!(&RECORD[statement_end(RECORD, 0)..], b" #7");
    }
}
