//! The grammar of values. The first byte says which kind follows.

use super::record::RecordParser;
use super::recover;
use super::token::{self, Expected, Parsed, Reason};
use crate::record::Gaps;
use crate::{FaultKind, Kind, MAX_DEPTH, Node, NumberFault, Record, StringFault, Symbol, Vocabulary, string};

impl<'s, V: Vocabulary> RecordParser<'s, V> {
    /// `(value, ...)`, left on the stack. `depth` counts its own bracket.
    /// For the attributes of the record that starts at `record`, it gives the `$` values that it left out.
    #[inline(always)]
    pub fn parameters(&mut self, input: &'s [u8], depth: usize, record: Option<u32>) -> Parsed<'s, Gaps> {
        if depth > MAX_DEPTH {
            return Err(Reason::TooDeep.at(input));
        }
        let (mut input, _) = self.punctuation(b'(', Expected::Open, input)?;
        // Nearly every list starts at once with a reference, a `$`, a string or a list.
        if !matches!(input, [b'#'..=b'(', ..]) {
            input = self.gap(input);
            if let [b')', rest @ ..] = input {
                return Ok((rest, 0));
            }
        }
        let (mut slot, mut gaps) = (0, 0);
        loop {
            let rest = match (input, record) {
                ([b'$', ..], Some(start)) if Record::may_leave_out(slot, self.offset(input) - start) => {
                    // They come in runs.
                    let mut rest = &input[1..];
                    gaps |= 1 << slot;
                    while let [b',', b'$', after @ ..] = rest
                        && Record::may_leave_out(slot + 1, 0)
                    {
                        (rest, slot) = (after, slot + 1);
                        gaps |= 1 << slot;
                    }
                    rest
                }
                _ => {
                    let (rest, value) = self.value(input, depth)?;
                    self.draft.stack.push(value);
                    rest
                }
            };
            slot += 1;
            input = match rest {
                [b',', rest @ ..] => rest,
                [b')', rest @ ..] => return Ok((rest, gaps)),
                _ => match self.gap(rest) {
                    [b')', rest @ ..] => return Ok((rest, gaps)),
                    [b',', rest @ ..] => rest,
                    other => return Err(Expected::CommaOrClose.at(other)),
                },
            };
        }
    }

    #[inline(always)]
    fn value(&mut self, mut input: &'s [u8], depth: usize) -> Parsed<'s, Node> {
        loop {
            let offset = self.offset(input);
            if let [b'#', ..] = input {
                return self.reference(input);
            }
            return match input {
                [b'$', rest @ ..] => Ok((rest, Node::unset(offset))),
                [b'\'', ..] => self.string(input),
                [b'(', ..] => self.list(input, depth + 1),
                [b'0'..=b'9' | b'-' | b'+', ..] => self.number(input),
                [b'.', b'A'..=b'Z' | b'a'..=b'z' | b'_', ..] => self.enumeration(input),
                [b'A'..=b'Z' | b'a'..=b'z' | b'_' | b'!', ..] => self.typed(input, depth + 1),
                [b'*', rest @ ..] => Ok((rest, Node::new(Kind::Derived, offset, 0))),
                _ => match self.gap(input) {
                    rest if rest.len() == input.len() => self.rare_value(input),
                    rest => {
                        input = rest;
                        continue;
                    }
                },
            };
        }
    }

    #[cold]
    fn rare_value(&mut self, input: &'s [u8]) -> Parsed<'s, Node> {
        let offset = self.offset(input);
        match input {
            [b'"', ..] => match token::binary(input).map_err(|_| Expected::Value.at(input))? {
                (rest, Some(_)) => Ok((rest, Node::new(Kind::Binary, offset, 0))),
                (rest, None) => self.spoil(input, rest, FaultKind::String(StringFault::BrokenBinary)),
            },
            [b'.', b'0'..=b'9', ..] => self.malformed_number(input),
            [b'@', name @ ..] if self.external_values => Ok((token::skip_token(name), Node::spoiled(offset))),
            _ if input.starts_with("∞".as_bytes()) => self.malformed_number(input),
            _ => Err(Expected::Value.at(input)),
        }
    }

    #[cold]
    fn spoil(&mut self, input: &'s [u8], rest: &'s [u8], kind: FaultKind) -> Parsed<'s, Node> {
        self.fault(input, rest, kind);
        Ok((rest, Node::spoiled(self.offset(input))))
    }

    #[inline(always)]
    fn reference(&mut self, input: &'s [u8]) -> Parsed<'s, Node> {
        match token::instance_name(input)? {
            (rest, Some(id)) => Ok((rest, Node::reference(self.offset(input), id))),
            (rest, None) => self.spoil(input, rest, FaultKind::Number(NumberFault::IdTooLarge)),
        }
    }

    #[inline(always)]
    fn number(&mut self, input: &'s [u8]) -> Parsed<'s, Node> {
        match token::number(input) {
            Ok((rest, kind)) if !rest.first().is_some_and(|&next| token::is_numeral_byte(next)) => {
                Ok((rest, Node::new(kind, self.offset(input), input.len() - rest.len())))
            }
            _ => self.malformed_number(input),
        }
    }

    #[cold]
    fn malformed_number(&mut self, input: &'s [u8]) -> Parsed<'s, Node> {
        let (rest, _) = token::numeral(input)?;
        self.spoil(input, rest, FaultKind::Number(NumberFault::Malformed))
    }

    #[inline(always)]
    fn enumeration(&mut self, input: &'s [u8]) -> Parsed<'s, Node> {
        let (after, word) = token::likely_word(&input[1..]);
        let (rest, symbol) = match (after, self.vocabulary.item(word)) {
            ([b'.', rest @ ..], Some(symbol)) => (rest, symbol),
            _ => self.unusual_item(input)?,
        };
        Ok((rest, Node::new(Kind::Enumeration, self.offset(input), symbol.0.into())))
    }

    #[cold]
    fn unusual_item(&mut self, input: &'s [u8]) -> Parsed<'s, Symbol> {
        let (rest, word) = token::enumeration(input).map_err(|_| Expected::Value.at(input))?;
        Ok((rest, self.vocabulary.item(&self.upper_case(word, input, rest)).unwrap_or(Symbol::UNKNOWN)))
    }

    #[inline(always)]
    fn string(&mut self, input: &'s [u8]) -> Parsed<'s, Node> {
        let length = string::plain_length(&input[1..]);
        match &input[1 + length..] {
            [b'\'', rest @ ..] if matches!(rest, [b',' | b')', ..]) && length <= Node::LONGEST_PLAIN => {
                Ok((rest, Node::plain(self.offset(input), length, self.vocabulary.marks(&input[1..=length]))))
            }
            _ => self.escaped_string(input),
        }
    }

    #[inline(never)]
    fn escaped_string(&mut self, input: &'s [u8]) -> Parsed<'s, Node> {
        let scanned = string::scan(input, |_| {});
        let (literal, rest) = input.split_at(scanned.length.ok_or(Reason::UnclosedString.at(input))?);
        if !matches!(self.gap(rest), [b',' | b')', ..] | []) {
            if recover::lacks_closing_quote(literal) {
                return Err(Reason::UnclosedString.at(input));
            }
            if let Some(after) = recover::skip_lone_apostrophes(rest) {
                self.fault(&input[literal.len() - 1..], rest, FaultKind::String(StringFault::LoneApostrophe));
                return Ok((after, Node::legible(self.offset(input))));
            }
        }
        if let Some((fault, place)) = scanned.fault {
            self.fault(&input[place.start..], &input[place.end..], FaultKind::String(fault));
            return Ok((rest, Node::legible(self.offset(input))));
        }
        Ok((rest, Node::new(Kind::EscapedString, self.offset(input), literal.len() - 2)))
    }

    #[inline(never)]
    fn typed(&mut self, input: &'s [u8], depth: usize) -> Parsed<'s, Node> {
        if matches!(input, [_, b'A' | b'a' | b'N' | b'n', ..]) && token::starts_non_number(input) {
            return self.malformed_number(input);
        }
        let (rest, keyword) = self.keyword(input)?;
        let (rest, _) =
            self.punctuation(b'(', Expected::Open, rest).map_err(|_| Expected::Value.at(input))?;
        if depth > MAX_DEPTH {
            return Err(Reason::TooDeep.at(input));
        }
        let (rest, value) = self.value(rest, depth)?;
        let (rest, _) = self.punctuation(b')', Expected::Close, rest)?;
        Ok((rest, self.draft.typed(self.offset(input), keyword, value)))
    }

    #[inline(always)]
    fn list(&mut self, input: &'s [u8], depth: usize) -> Parsed<'s, Node> {
        match token::instance_name(&input[1..]) {
            // The most common list by far.
            Ok(([b')', rest @ ..], Some(id))) if depth <= MAX_DEPTH => {
                let only = Node::reference(self.offset(input) + 1, id);
                Ok((rest, self.draft.single(self.offset(input), only)))
            }
            _ => self.other_list(input, depth),
        }
    }

    #[inline(never)]
    fn other_list(&mut self, input: &'s [u8], depth: usize) -> Parsed<'s, Node> {
        match numbers_of_one_kind(&input[1..]) {
            Some((rest, kind, count)) if depth <= MAX_DEPTH => {
                Ok((rest, Node::new(kind, self.offset(input), count)))
            }
            _ => self.stored_list(input, depth),
        }
    }

    #[inline(never)]
    pub fn stored_list(&mut self, input: &'s [u8], depth: usize) -> Parsed<'s, Node> {
        let first = self.draft.stack.len();
        let (rest, _) = self.parameters(input, depth, None)?;
        Ok((rest, self.draft.close_list(self.offset(input), first)))
    }
}

/// The inside of a list that holds only reals or only integers, up to its closing bracket.
#[inline(always)]
fn numbers_of_one_kind(input: &[u8]) -> Option<(&[u8], Kind, usize)> {
    let (mut input, kind) = token::number(token::spaces(input)).ok()?;
    for count in 1..Node::MAX_PAYLOAD {
        input = match token::spaces(input) {
            [b',', rest @ ..] => token::number(token::spaces(rest)).ok().filter(|next| next.1 == kind)?.0,
            [b')', rest @ ..] => {
                return Some((rest, if kind == Kind::Real { Kind::Reals } else { Kind::Integers }, count));
            }
            _ => return None,
        };
    }
    None
}
