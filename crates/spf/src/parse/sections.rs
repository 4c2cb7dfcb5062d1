//! The frame of a file: its sections, their order, and carrying on after a broken statement.

use std::iter::Peekable;
use std::vec;

use super::pieces::{self, Guess};
use super::record::RecordParser;
use super::recover::{self, after_word, starts_record};
use super::token::{self, Reason, Stop};
use crate::header::{self, HeaderEntity};
use crate::{Arena, Document, FaultKind, Header, NumberFault, Piece, Span, StringFault, Symbol, Vocabulary};

const START: &str = "ISO-10303-21";
const END: &str = "END-ISO-10303-21";

/// Why reading stopped before the end keyword.
enum Halt {
    EndOfText,
    TooDeep(Span),
}

type Step<'s> = Result<&'s [u8], Halt>;

pub(super) fn read<V: Vocabulary>(text: &[u8], vocabulary: &V, piece_bytes: usize) -> Document {
    let start = token::separators(text);
    let Some(after_start) = after_word(start, START) else {
        return Document::refused(token::token_span(text, text.len() - start.len()), FaultKind::NotSpf);
    };
    let tail = &text[text.len().saturating_sub(4096)..];
    let mut reader = Reader {
        parser: RecordParser::new(text, vocabulary, Default::default()),
        vocabulary,
        piece_bytes,
        ahead: None,
        pieces: Vec::new(),
        skipped: Vec::new(),
        header: Header::default(),
        has_end: tail.windows(END.len()).any(|window| window.eq_ignore_ascii_case(END.as_bytes())),
    };
    let outcome = reader.file(start, after_start);
    if let Err(Halt::TooDeep(span)) = outcome {
        return Document::refused(span, FaultKind::TooDeep);
    }
    if outcome.is_err() {
        let end = text.trim_ascii_end();
        let last_character = end.iter().rposition(|byte| byte & 0xC0 != 0x80).unwrap_or(0);
        reader.parser.current = None;
        reader.parser.fault_at(Span::new(last_character, end.len()), FaultKind::Truncated);
    }
    reader.pieces.push(reader.parser.draft.finish());
    Document {
        header: reader.header,
        arena: Arena::new(reader.pieces),
        faults: reader.parser.faults,
        skipped: reader.skipped,
        truncated: outcome.is_err(),
        ..Document::default()
    }
}

struct Reader<'s, V> {
    parser: RecordParser<'s, V>,
    vocabulary: &'s V,
    piece_bytes: usize,
    ahead: Option<Peekable<vec::IntoIter<Guess>>>,
    pieces: Vec<Piece>,
    skipped: Vec<Span>,
    header: Header,
    /// Tells a string or comment that lacks its end from a file that does.
    has_end: bool,
}

fn starts_section(input: &[u8]) -> bool {
    let opens = |word| after_word(input, word).is_some_and(|rest| token::spaces(rest).starts_with(b";"));
    ["DATA", "ANCHOR", "REFERENCE"].into_iter().any(opens) || after_word(input, END).is_some()
}

fn resumes_data(input: &[u8]) -> bool {
    starts_record(input) || after_word(input, "ENDSEC").is_some() || starts_section(input)
}

fn resumes_header(input: &[u8]) -> bool {
    resumes_data(input) || header::entity_names().any(|name| after_word(input, name).is_some())
}

impl<'s, V: Vocabulary> Reader<'s, V> {
    fn file(&mut self, start: &'s [u8], after_start: &'s [u8]) -> Result<(), Halt> {
        let input = self.section_keyword(start, after_start)?;
        let mut input = self.header(input)?;
        let mut has_data = false;
        loop {
            input = self.next_token(input)?;
            input = if let Some(rest) = after_word(input, END) {
                if !has_data {
                    self.unexpected(input, "DATA;");
                }
                return self.end(input, rest);
            } else if let Some(rest) = after_word(input, "DATA") {
                has_data = true;
                let rest = self.data_keyword(input, rest)?;
                self.data(rest)?
            } else if let Some(rest) = after_word(input, "ANCHOR").or(after_word(input, "REFERENCE")) {
                let rest = self.section_keyword(input, rest)?;
                self.external_section(rest)?
            } else if let Some(rest) = after_word(input, "SIGNATURE") {
                self.signature(rest).ok_or(Halt::EndOfText)?
            } else {
                let resumes = |input: &[u8]| starts_record(input) || starts_section(input);
                let rest = self.skip_until(input, resumes)?;
                self.unexpected(input, "DATA; or END-ISO-10303-21;");
                has_data |= starts_record(rest);
                if starts_record(rest) { self.data(rest)? } else { rest }
            };
        }
    }

    fn next_token(&mut self, input: &'s [u8]) -> Step<'s> {
        self.parser.current = None;
        let start = self.parser.gap(input);
        let mut rest = start;
        while let Some(after) = recover::after_line_comment(rest) {
            rest = self.parser.gap(after);
        }
        if rest.len() < start.len() {
            self.parser.fault(start, &start[2..], FaultKind::LineComment);
        }
        if rest.is_empty() { Err(Halt::EndOfText) } else { Ok(rest) }
    }

    fn skip_until(&mut self, input: &'s [u8], resumes: impl Fn(&[u8]) -> bool) -> Step<'s> {
        if input.starts_with(b"/*") && !self.has_end {
            return Err(Halt::EndOfText);
        }
        let rest = recover::skip_until(input, |input| self.parser.gap(input), resumes);
        if rest.is_empty() { Err(Halt::EndOfText) } else { Ok(rest) }
    }

    fn unexpected(&mut self, input: &[u8], expected: &'static str) {
        let span = token::token_span(self.parser.text, self.parser.offset(input) as usize);
        self.parser.fault_at(span, FaultKind::Unexpected { expected });
    }

    /// Checks the letter case of the keyword from `start` to `after`, and takes its semicolon.
    fn section_keyword(&mut self, start: &'s [u8], after: &'s [u8]) -> Step<'s> {
        self.parser.upper_case(&start[..start.len() - after.len()], start, after);
        match self.next_token(after)? {
            [b';', rest @ ..] => Ok(rest),
            rest => {
                self.parser.fault(start, after, FaultKind::MissingSemicolon);
                Ok(rest)
            }
        }
    }

    /// Takes the `ENDSEC;` at `input`, or notes its absence if the next section starts there.
    fn section_end(&mut self, input: &'s [u8], next_starts: bool) -> Option<Step<'s>> {
        if let Some(rest) = after_word(input, "ENDSEC") {
            return Some(self.section_keyword(input, rest));
        }
        next_starts.then(|| {
            self.unexpected(input, "ENDSEC;");
            Ok(input)
        })
    }

    fn header(&mut self, input: &'s [u8]) -> Step<'s> {
        let start = self.next_token(input)?;
        let mut input = match after_word(start, "HEADER") {
            Some(rest) => self.section_keyword(start, rest)?,
            None => {
                let rest = self.skip_until(start, resumes_header)?;
                self.unexpected(start, "HEADER;");
                if starts_section(rest) || starts_record(rest) {
                    return Ok(rest);
                }
                rest
            }
        };
        let mut entities = Vec::new();
        loop {
            input = self.next_token(input)?;
            let end = token::token_span(self.parser.text, self.parser.offset(input) as usize);
            if let Some(rest) = self.section_end(input, starts_section(input) || starts_record(input)) {
                let parser = &mut self.parser;
                self.header =
                    header::check(parser.text, &parser.draft.nodes, &entities, end, &mut parser.faults);
                return rest;
            }
            input = self.header_entity(input, &mut entities)?;
        }
    }

    fn header_entity(&mut self, start: &'s [u8], entities: &mut Vec<HeaderEntity>) -> Step<'s> {
        let after_name = token::keyword(start).map_or(start, |(rest, _)| rest);
        let parsed = self.parser.attempt(|parser| {
            let (rest, name) = token::keyword(start).map_err(|_| token::Expected::Keyword.at(start))?;
            parser.upper_case(name, start, rest);
            parser.statement(rest)
        });
        let (rest, attributes) = match parsed {
            Ok((rest, values)) => (rest, values.item_range(&self.parser.draft.nodes)),
            Err(error) => (self.recover(start, error, resumes_header)?, None),
        };
        let [start, name_end, end] = [start, after_name, rest].map(|input| self.parser.offset(input));
        entities.push(HeaderEntity { name: Span { start, end: name_end }, end, attributes });
        Ok(rest)
    }

    /// `DATA;` or `DATA('name',('SCHEMA'));`
    fn data_keyword(&mut self, start: &'s [u8], after: &'s [u8]) -> Step<'s> {
        if !self.parser.gap(after).starts_with(b"(") {
            return self.section_keyword(start, after);
        }
        self.parser.upper_case(&start[..start.len() - after.len()], start, after);
        match self.parser.attempt(|parser| parser.statement(after)) {
            Ok((rest, _)) => Ok(rest),
            Err(error) => self.recover(start, error, resumes_data),
        }
    }

    fn data(&mut self, mut input: &'s [u8]) -> Step<'s> {
        loop {
            input = self.next_token(input)?;
            if let Some(rest) = self.adopt_guess(input) {
                input = rest;
                continue;
            }
            // It would run past the start of a guess.
            if self.ahead.as_mut().is_some_and(|ahead| ahead.peek().is_none())
                && let rest = self.parser.plain_records(input)
                && rest.len() < input.len()
            {
                input = rest;
                continue;
            }
            input = match self.parser.attempt(|parser| parser.record(input)) {
                Ok((rest, ())) => rest,
                Err(error) => {
                    self.parser.current = None;
                    match self.section_end(input, starts_section(input)) {
                        Some(rest) => return rest,
                        None => self.skip_record(input, error)?,
                    }
                }
            };
        }
    }

    /// Takes over the records that were parsed ahead from exactly this place, if any were.
    fn adopt_guess(&mut self, input: &'s [u8]) -> Option<&'s [u8]> {
        let (text, at) = (self.parser.text, self.parser.offset(input) as usize);
        let parse_ahead = || pieces::parse_ahead(text, at, self.piece_bytes, self.vocabulary);
        let ahead = self.ahead.get_or_insert_with(|| parse_ahead().into_iter().peekable());
        while ahead.next_if(|guess| guess.start < at).is_some() {}
        let guess = ahead.next_if(|guess| guess.start == at)?;
        self.pieces.extend([self.parser.draft.finish(), guess.piece]);
        self.parser.faults.extend(guess.faults);
        Some(&text[guess.end..])
    }

    /// Keeps the id of a broken record, so that references to it do not dangle.
    fn skip_record(&mut self, start: &'s [u8], error: nom::Err<Stop>) -> Step<'s> {
        let offset = self.parser.offset(start);
        let id = token::intended_id(start);
        self.parser.current = id.map(|_| offset);
        let rest = self.recover(start, error, resumes_data)?;
        if let Some(id) = id {
            self.parser.draft.reserve_id(offset, id, Symbol::SKIPPED);
        }
        self.skipped.push(Span { start: offset, end: self.parser.offset(rest) });
        Ok(rest)
    }

    /// Reports why the statement at `start` is broken, and finds the next one.
    fn recover(&mut self, start: &'s [u8], error: nom::Err<Stop>, resumes: fn(&[u8]) -> bool) -> Step<'s> {
        let (nom::Err::Error(stop) | nom::Err::Failure(stop)) = error else { return Err(Halt::EndOfText) };
        let text = self.parser.text;
        let at = text.len() - stop.left as usize;
        let place = &text[at..];
        let next = self.parser.gap(place);
        let reason = if next.starts_with(b"/*") { Reason::UnclosedComment } else { stop.reason };
        let (span, kind) = match reason {
            Reason::TooDeep => return Err(Halt::TooDeep(Span::new(at, at + 1))),
            _ if next.starts_with(b"//") => {
                let at = text.len() - next.len();
                (Span::new(at, at + 2), FaultKind::LineComment)
            }
            Reason::UnclosedComment if !self.has_end => return Err(Halt::EndOfText),
            Reason::UnclosedString if !self.has_end && !place[1..].contains(&b'\'') => {
                return Err(Halt::EndOfText);
            }
            Reason::UnclosedComment => (Span::new(at, at + 2), FaultKind::UnclosedComment),
            Reason::UnclosedString => (Span::new(at, at + 1), FaultKind::String(StringFault::Unclosed)),
            Reason::MissingSemicolon if resumes(next) => (Span::new(at - 1, at), FaultKind::MissingSemicolon),
            Reason::MissingSemicolon => {
                let found = text.len() - next.len();
                (token::token_span(text, found), FaultKind::Unexpected { expected: "';'" })
            }
            Reason::IdTooLarge => (token::token_span(text, at), FaultKind::Number(NumberFault::IdTooLarge)),
            Reason::Expected(expected) => {
                (token::token_span(text, at), FaultKind::Unexpected { expected: expected.describe() })
            }
        };
        // A record that breaks off may have taken the id of the next one for a reference.
        let swallowed = recover::trailing_instance_name(&start[..start.len() - place.len()]);
        let from = match swallowed.map(|at| &start[at..]) {
            Some(next) if next.len() < start.len() && starts_record(next) => next,
            _ if place.len() == start.len() => &start[1..],
            _ => place,
        };
        let rest = self.skip_until(from, resumes)?;
        self.parser.fault_at(span, kind);
        Ok(rest)
    }

    /// Steps over an ANCHOR or REFERENCE section, keeping the ids that it binds to other files.
    fn external_section(&mut self, mut input: &'s [u8]) -> Step<'s> {
        loop {
            input = self.next_token(input)?;
            if let Some(rest) = self.section_end(input, starts_section(input)) {
                return rest;
            }
            if starts_record(input)
                && let Ok((_, Some(id))) = token::instance_name(input)
            {
                self.parser.draft.reserve_id(self.parser.offset(input), id, Symbol::EXTERNAL);
            }
            self.parser.external_values |= input[0] == b'@';
            input = match input[0] {
                b'<' => &input[memchr::memchr(b'>', input).ok_or(Halt::EndOfText)? + 1..],
                _ => token::skip_token(input),
            };
        }
    }

    fn signature(&mut self, input: &'s [u8]) -> Option<&'s [u8]> {
        let mut ends = memchr::memmem::find_iter(input, b"ENDSEC");
        ends.find_map(|at| token::spaces(&input[at + "ENDSEC".len()..]).strip_prefix(b";"))
    }

    fn end(&mut self, start: &'s [u8], after: &'s [u8]) -> Result<(), Halt> {
        let mut input = self.section_keyword(start, after)?;
        while let rest @ [_, ..] = self.parser.gap(input) {
            let Some(after) = after_word(rest, "SIGNATURE").and_then(|body| self.signature(body)) else {
                let span = token::token_span(self.parser.text, self.parser.offset(rest) as usize);
                self.parser.fault_at(span, FaultKind::TrailingData);
                break;
            };
            input = after;
        }
        Ok(())
    }
}
