//! The grammar of records, parsed straight into a piece of the arena.

use super::draft::Draft;
use super::stencils::Stencils;
use super::token::{self, Expected, Parsed, Reason};
use crate::record::Head;
use crate::{Fault, FaultKind, Node, NumberFault, Span, Symbol, Vocabulary};

pub(super) struct RecordParser<'s, V> {
    /// The source up to where this parser must stop. Every input is a tail of it.
    pub text: &'s [u8],
    pub vocabulary: &'s V,
    pub draft: Draft,
    pub stencils: Stencils,
    pub faults: Vec<Fault>,
    /// The offset of the record being parsed.
    pub current: Option<u32>,
    /// Whether a REFERENCE section may have bound `@` values.
    pub external_values: bool,
    /// Once one comment runs to the end of the text, all later ones do.
    comments_close: bool,
}

impl<'s, V: Vocabulary> RecordParser<'s, V> {
    pub fn new(text: &'s [u8], vocabulary: &'s V, (draft, stencils): (Draft, Stencils)) -> Self {
        Self {
            text,
            vocabulary,
            draft,
            stencils,
            faults: Vec::new(),
            current: None,
            external_values: false,
            comments_close: true,
        }
    }

    #[inline(always)]
    pub fn offset(&self, input: &[u8]) -> u32 {
        (self.text.len() - input.len()) as u32
    }

    /// Notes a fault in the text between `from` and `to`.
    #[cold]
    pub fn fault(&mut self, from: &[u8], to: &[u8], kind: FaultKind) {
        self.fault_at(Span { start: self.offset(from), end: self.offset(to) }, kind);
    }

    pub fn fault_at(&mut self, span: Span, kind: FaultKind) {
        self.faults.push(Fault { span, record: self.current, kind });
    }

    /// Skips what may stand between two tokens. Stops before a comment that is never closed.
    #[inline(always)]
    pub fn gap(&mut self, input: &'s [u8]) -> &'s [u8] {
        match token::spaces(input) {
            rest @ [b'/' | b'\\', ..] => self.comments(rest),
            rest => rest,
        }
    }

    #[cold]
    fn comments(&mut self, input: &'s [u8]) -> &'s [u8] {
        if !self.comments_close {
            return input;
        }
        let rest = token::separators(input);
        self.comments_close = !rest.starts_with(b"/*");
        rest
    }

    #[inline(always)]
    pub fn punctuation(&mut self, wanted: u8, expected: Expected, input: &'s [u8]) -> Parsed<'s, u8> {
        token::byte(wanted)(input).or_else(|_| {
            let input = self.gap(input);
            token::byte(wanted)(input).map_err(|_| expected.at(input))
        })
    }

    /// Runs `parser`, and leaves no trace of it if it fails.
    #[inline(always)]
    pub fn attempt<T>(&mut self, parser: impl FnOnce(&mut Self) -> Parsed<'s, T>) -> Parsed<'s, T> {
        let (before, faults) = (self.draft.mark(), self.faults.len());
        let result = parser(self);
        if result.is_err() {
            self.draft.go_back_to(before);
            self.faults.truncate(faults);
        }
        result
    }

    /// Takes the records at the start of `input` that need no closer look, and the spaces after them.
    pub fn plain_records(&mut self, input: &'s [u8]) -> &'s [u8] {
        let start = self.offset(input);
        &self.text[self.stencils.read(self.text, start, self.vocabulary, &mut self.draft) as usize..]
    }

    /// `#id=KEYWORD(...);` or `#id=(KEYWORD(...) ...);`
    #[inline(always)]
    pub fn record(&mut self, start: &'s [u8]) -> Parsed<'s, ()> {
        let offset = self.offset(start);
        self.current = Some(offset);
        let first = self.draft.stack.len();
        let (input, id) = token::instance_name(start).map_err(|_| Expected::Record.at(start))?;
        let id = id.ok_or_else(|| Reason::IdTooLarge.at(start))?;
        if id == 0 {
            self.fault(start, input, FaultKind::Number(NumberFault::ZeroId));
        }
        let (input, _) = self.punctuation(b'=', Expected::Equals, input)?;
        let input = self.gap(input);
        let ((input, gaps), keyword) = match input {
            [b'(', parts @ ..] => ((self.complex_parts(parts)?.0, 0), Symbol::COMPLEX),
            _ => {
                let (input, keyword) = self.keyword(input)?;
                (self.parameters(input, 1, Some(offset))?, keyword)
            }
        };
        let (input, ()) = self.semicolon(input)?;
        self.draft.close_record(id, Head { offset, keyword }, gaps, first, self.text);
        Ok((input, ()))
    }

    /// `(...);` after a header entity's or a section's keyword.
    pub fn statement(&mut self, input: &'s [u8]) -> Parsed<'s, Node> {
        let (input, values) = self.stored_list(input, 1)?;
        let (input, ()) = self.semicolon(input)?;
        Ok((input, values))
    }

    #[inline(always)]
    fn semicolon(&mut self, input: &'s [u8]) -> Parsed<'s, ()> {
        let semicolon = token::byte(b';');
        let (rest, _) = semicolon(input)
            .or_else(|_| semicolon(self.gap(input)))
            .map_err(|_| Reason::MissingSemicolon.at(input))?;
        Ok((rest, ()))
    }

    #[cold]
    fn complex_parts(&mut self, input: &'s [u8]) -> Parsed<'s, ()> {
        self.draft.has_complex = true;
        let mut input = self.gap(input);
        loop {
            let offset = self.offset(input);
            let (list, keyword) = self.keyword(input)?;
            let list = self.gap(list);
            let (rest, attributes) = self.stored_list(list, 2)?;
            let part = self.draft.typed(offset, keyword, attributes);
            self.draft.stack.push(part);
            input = self.gap(rest);
            if let [b')', rest @ ..] = input {
                return Ok((rest, ()));
            }
        }
    }

    #[inline(always)]
    pub fn keyword(&mut self, input: &'s [u8]) -> Parsed<'s, Symbol> {
        let (rest, word) = token::likely_word(input);
        self.vocabulary.keyword(word).map_or_else(|| self.unusual_keyword(input), |symbol| Ok((rest, symbol)))
    }

    #[cold]
    fn unusual_keyword(&mut self, input: &'s [u8]) -> Parsed<'s, Symbol> {
        let (rest, word) = token::keyword(input).map_err(|_| Expected::Keyword.at(input))?;
        Ok((rest, self.vocabulary.keyword(&self.upper_case(word, input, rest)).unwrap_or(Symbol::UNKNOWN)))
    }

    /// Notes a word that is not in capitals, and reads it as if it were.
    #[cold]
    pub fn upper_case(&mut self, word: &[u8], from: &[u8], to: &[u8]) -> Vec<u8> {
        if word.iter().any(u8::is_ascii_lowercase) {
            self.fault(from, to, FaultKind::KeywordCase);
        }
        word.to_ascii_uppercase()
    }
}
