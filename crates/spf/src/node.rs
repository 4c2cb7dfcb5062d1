//! A value in the arena: eight bytes that point into the source.

use std::borrow::Cow;

use crate::parse::token;
use crate::scan::{self, Run};
use crate::{Kind, Span, Symbol, numerals, string};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Node {
    offset: u32,
    /// The kind in the low four bits, and above them a length, count, index, id or symbol.
    word: u32,
}

impl Node {
    /// Lengths and ids from here up are read from the source again when they are needed.
    pub(crate) const MAX_PAYLOAD: usize = (1 << 28) - 1;

    pub(crate) const LONGEST_PLAIN: usize = Self::MAX_PAYLOAD >> 1;

    /// In place of a kind: a list of one item, by far the most common, which needs no heading.
    const SINGLE: u32 = 15;

    #[inline]
    pub(crate) fn single(offset: u32, at: usize) -> Self {
        Self { offset, word: Self::new(Kind::Unset, offset, at).word | Self::SINGLE }
    }

    #[inline]
    pub(crate) fn new(kind: Kind, offset: u32, payload: usize) -> Self {
        Self { offset, word: (payload.min(Self::MAX_PAYLOAD) as u32) << 4 | kind as u32 }
    }

    /// Precedes the items of a list with their count, or a typed value with its keyword.
    #[inline]
    pub(crate) fn heading(value: usize) -> Self {
        Self::new(Kind::Spoiled, value as u32, 0)
    }

    #[inline]
    pub fn unset(offset: u32) -> Self {
        Self::new(Kind::Unset, offset, 0)
    }

    /// The `$` in this slot of the record at `record`. It has the record's offset until it is [located](Self::located).
    #[inline]
    pub fn gap(record: u32, slot: usize) -> Self {
        Self::new(Kind::Unset, record, slot + 1)
    }

    pub(crate) fn located(self, text: &[u8]) -> Self {
        match self.payload_of(Kind::Unset) {
            Some(place @ 1..) => {
                Self::unset(token::attribute_offset(text, self.offset as usize, place - 1) as u32)
            }
            _ => self,
        }
    }

    #[inline]
    pub fn spoiled(offset: u32) -> Self {
        Self::new(Kind::Spoiled, offset, 0)
    }

    /// A string that is unknown, but can still be shown: see [`Self::string_start`].
    pub(crate) fn legible(offset: u32) -> Self {
        Self::new(Kind::Spoiled, offset, 1)
    }

    /// An unknown value in place of this one, which is kept at `kept_at` among the piece's nodes.
    pub fn withheld(self, kept_at: usize, is_legible: bool) -> Self {
        let place = Some((kept_at + 1) << 1).filter(|&place| place < Self::MAX_PAYLOAD).unwrap_or(0);
        Self::new(Kind::Spoiled, self.offset, place | usize::from(is_legible))
    }

    /// The value that was withheld here, or else this one.
    pub fn as_written(self, nodes: &[Self]) -> Self {
        let kept_at = self.payload_of(Kind::Spoiled).and_then(|payload| (payload >> 1).checked_sub(1));
        kept_at.map_or(self, |at| nodes[at])
    }

    /// Whether [`Self::string_start`] has a reading of it.
    pub fn is_legible(self) -> bool {
        match self.kind() {
            Kind::Spoiled => self.payload() & 1 == 1,
            kind => matches!(kind, Kind::String | Kind::EscapedString),
        }
    }

    #[inline]
    pub(crate) fn reference(offset: u32, id: u64) -> Self {
        Self::new(Kind::Reference, offset, id.min(Self::MAX_PAYLOAD as u64) as usize)
    }

    /// To an id of at most eight digits.
    #[inline]
    pub(crate) fn short_reference(offset: u32, id: u32) -> Self {
        const _: () = assert!(Node::MAX_PAYLOAD > 99_999_999);
        Self { offset, word: id << 4 | Kind::Reference as u32 }
    }

    /// Where the payload lies in [`Self::to_bits`].
    pub(crate) const PAYLOAD_SHIFT: u32 = 36;

    /// Where a record starts in the text and its nested values among the nodes, laid out as in [`Self::to_bits`].
    #[inline(always)]
    pub(crate) fn origin(offset: u32, nested: usize) -> u64 {
        (nested as u64) << Self::PAYLOAD_SHIFT | u64::from(offset)
    }

    /// The parts of an [origin](Self::origin) that a sound value or a heading moves with.
    pub(crate) fn moving_bits(self) -> u64 {
        match self.kind() {
            Kind::Spoiled => 0,
            Kind::List | Kind::Typed => u64::MAX,
            _ => u32::MAX.into(),
        }
    }

    #[inline(always)]
    pub(crate) fn to_bits(self) -> u64 {
        u64::from(self.word) << 32 | u64::from(self.offset)
    }

    #[inline(always)]
    pub(crate) fn from_bits(bits: u64) -> Self {
        Self { offset: bits as u32, word: (bits >> 32) as u32 }
    }

    /// A string without escapes, of at most [`Self::LONGEST_PLAIN`] bytes.
    #[inline]
    pub(crate) fn plain(offset: u32, length: usize, is_marked: bool) -> Self {
        Self::new(Kind::String, offset, length << 1 | usize::from(is_marked))
    }

    #[inline]
    pub fn link(offset: u32, index: u32) -> Self {
        // The parser refuses a file with more records than fit.
        Self { offset, word: index << 4 | Kind::Link as u32 }
    }

    #[inline]
    pub fn kind(self) -> Kind {
        match self.word & 15 {
            0 => Kind::Unset,
            1 => Kind::Derived,
            2 => Kind::Integer,
            3 => Kind::Real,
            4 => Kind::String,
            5 => Kind::EscapedString,
            6 => Kind::Binary,
            7 => Kind::Enumeration,
            8 => Kind::Reference,
            9 => Kind::Link,
            10 | Self::SINGLE => Kind::List,
            11 => Kind::Reals,
            12 => Kind::Integers,
            13 => Kind::Typed,
            _ => Kind::Spoiled,
        }
    }

    /// Quicker than comparing [`Self::kind`]. Not for [`Kind::List`].
    #[inline]
    pub fn is(self, kind: Kind) -> bool {
        debug_assert!(kind != Kind::List);
        self.word & 15 == kind as u32
    }

    #[inline]
    pub fn offset(self) -> u32 {
        self.offset
    }

    #[inline]
    fn payload(self) -> usize {
        (self.word >> 4) as usize
    }

    #[inline]
    fn payload_of(self, kind: Kind) -> Option<usize> {
        (self.word & 15 == kind as u32).then_some(self.payload())
    }

    #[inline]
    fn rest(self, text: &[u8]) -> &[u8] {
        &text[self.offset as usize..]
    }

    /// The value's place. That of a very long value covers its beginning only.
    pub fn span(self, text: &[u8]) -> Span {
        token::value_span(text, self.located(text).offset as usize)
    }

    /// The value's place, however long it is.
    pub fn extent(self, text: &[u8]) -> Span {
        let node = self.located(text);
        token::span_of_value(node.rest(text), node.offset as usize)
    }

    #[inline]
    pub fn item(self) -> Option<Symbol> {
        self.payload_of(Kind::Enumeration).map(|symbol| Symbol(symbol as u16))
    }

    /// The arena index that a link leads to.
    #[inline]
    pub fn target(self) -> Option<u32> {
        self.payload_of(Kind::Link).map(|index| index as u32)
    }

    /// The id that an unresolved reference names.
    #[inline]
    pub fn id(self, text: &[u8]) -> Option<u64> {
        match self.payload_of(Kind::Reference)? {
            Self::MAX_PAYLOAD => {
                std::hint::cold_path();
                token::intended_id(self.rest(text))
            }
            id => Some(id as u64),
        }
    }

    /// As [`Self::id`], but [`Self::MAX_PAYLOAD`] for any id that is too large to be stored.
    #[inline]
    pub(crate) fn stored_id(self) -> Option<u32> {
        self.payload_of(Kind::Reference).map(|id| id as u32)
    }

    /// All that is known of it without the text, apart from its place: its kind, and its length, size, item or mark.
    #[inline]
    pub fn form(self) -> u32 {
        self.word
    }

    /// The characters of an integer or a real.
    #[inline]
    pub fn numeral(self, text: &[u8]) -> Option<&[u8]> {
        (self.is(Kind::Real) || self.is(Kind::Integer)).then(|| &self.rest(text)[..self.payload()])
    }

    /// An integer or a real.
    #[inline]
    pub fn number(self, text: &[u8]) -> Option<f64> {
        self.numeral(text)?;
        numerals::read(self.rest(text)).map(|(number, _)| number)
    }

    /// The first numbers of a list of nothing but reals or integers, and after them zeros.
    #[inline]
    pub fn leading_numbers<const COUNT: usize>(self, text: &[u8]) -> Option<[f64; COUNT]> {
        let (mut numbers, mut rest) = ([0.0; COUNT], self.rest(text));
        for number in numbers.iter_mut().take(self.packed_size()?) {
            let start = &rest[rest.iter().position(starts_numeral)?..];
            let length;
            (*number, length) = numerals::read(start)?;
            rest = &start[length..];
        }
        Some(numbers)
    }

    /// The number of items in a list of nothing but reals or integers.
    #[inline]
    pub fn packed_size(self) -> Option<usize> {
        self.payload_of(Kind::Reals).or(self.payload_of(Kind::Integers))
    }

    /// The number of items in any list.
    #[inline]
    pub fn size(self, nodes: &[Node]) -> Option<usize> {
        self.item_range(nodes).map(|items| items.end - items.start).or(self.packed_size())
    }

    /// None also for an integer that needs more than 64 bits.
    #[inline]
    pub fn integer(self, text: &[u8]) -> Option<i64> {
        let numeral = &self.rest(text)[..self.payload_of(Kind::Integer)?];
        nom::character::complete::i64::<_, ()>(numeral).ok().map(|(_, value)| value)
    }

    /// What stands between the quotes of a string that has no escapes.
    #[inline]
    pub fn plain_string(self, text: &[u8]) -> Option<&[u8]> {
        self.payload_of(Kind::String).map(|payload| &self.rest(text)[1..1 + (payload >> 1)])
    }

    /// Whether it is a string that the vocabulary [marks](crate::Vocabulary::marks).
    #[inline]
    pub fn is_marked(self) -> bool {
        self.payload_of(Kind::String).is_some_and(|payload| payload & 1 == 1)
    }

    /// No fewer than the characters of a string.
    #[inline]
    pub fn string_length_bound(self) -> usize {
        self.payload() >> u8::from(self.is(Kind::String))
    }

    pub fn string(self, text: &[u8]) -> Option<Cow<'_, str>> {
        match self.kind() {
            Kind::String => self.plain_string(text).and_then(|raw| str::from_utf8(raw).ok()).map(Cow::from),
            Kind::EscapedString => Some(string::decode(self.rest(text)).into()),
            _ => None,
        }
    }

    /// What the first `bytes` bytes of a string say, or most likely say if the string is spoiled.
    pub fn string_start(self, text: &[u8], bytes: usize) -> Option<Cow<'_, str>> {
        if self.is_legible() && (self.kind() == Kind::Spoiled || self.string_length_bound() > bytes) {
            let rest = self.rest(text);
            return Some(best_reading(&rest[..rest.len().min(bytes + 1)]).into());
        }
        self.string(text)
    }

    /// As [`Self::string`], but quicker where the text is only compared.
    #[inline]
    pub fn string_bytes(self, text: &[u8]) -> Option<Cow<'_, [u8]>> {
        self.plain_string(text)
            .map(Cow::from)
            .or_else(|| Some(self.string(text)?.into_owned().into_bytes().into()))
    }

    /// As [`Self::string_bytes`], with `buffer` for a string that has escapes.
    #[inline]
    pub fn string_bytes_in<'a>(self, text: &'a [u8], buffer: &'a mut Vec<u8>) -> Option<&'a [u8]> {
        if !self.is(Kind::EscapedString) {
            return self.plain_string(text);
        }
        string::decode_into(self.rest(text), buffer);
        Some(buffer)
    }

    /// The number of bits in a binary.
    pub fn bits(self, text: &[u8]) -> Option<usize> {
        self.payload_of(Kind::Binary)?;
        token::binary(self.rest(text)).ok()?.1
    }

    /// The keyword of a typed value, and where in `nodes` the value itself lies.
    #[inline]
    pub fn typed(self, nodes: &[Node]) -> Option<(Symbol, usize)> {
        self.payload_of(Kind::Typed).map(|at| (Symbol(nodes[at].offset as u16), at + 1))
    }

    /// Whether it has an [inner range](Self::inner_range).
    #[inline]
    pub fn holds_others(self) -> bool {
        const KINDS: u32 = 1 << Kind::List as u32 | 1 << Kind::Typed as u32 | 1 << Node::SINGLE;
        KINDS >> (self.word & 15) & 1 == 1
    }

    /// Where in `nodes` the item of a list of one lies.
    #[inline]
    pub fn only_item(self) -> Option<usize> {
        (self.word & 15 == Self::SINGLE).then_some(self.payload())
    }

    /// Where in `nodes` the items of a [`Kind::List`] lie.
    #[inline]
    pub fn item_range(self, nodes: &[Node]) -> Option<std::ops::Range<usize>> {
        if let Some(only) = self.only_item() {
            return Some(only..only + 1);
        }
        self.payload_of(Kind::List).map(|at| at + 1..at + 1 + nodes[at].offset as usize)
    }

    /// Where in `nodes` the items of a [`Kind::List`] lie, or the value inside a type's keyword.
    #[inline]
    pub fn inner_range(self, nodes: &[Node]) -> Option<std::ops::Range<usize>> {
        self.item_range(nodes).or(self.typed(nodes).map(|(_, at)| at..at + 1))
    }

    /// The items of any list. `nodes` are those of the piece that holds it.
    #[inline]
    pub fn items<'a>(self, nodes: &'a [Node], text: &'a [u8]) -> Option<Nodes<'a>> {
        if let Some(items) = self.item_range(nodes) {
            return Some(Nodes(Storage::Stored(nodes[items].iter())));
        }
        let kind = if self.is(Kind::Reals) { Kind::Real } else { Kind::Integer };
        Some(Nodes(Storage::Packed { text, at: self.offset, left: self.packed_size()? as u32, kind }))
    }
}

/// Inside a list of nothing but numbers.
#[inline]
fn starts_numeral(&byte: &u8) -> bool {
    byte > b')' && byte != b','
}

/// Takes an apostrophe for itself unless the value ends there.
fn best_reading(mut input: &[u8]) -> String {
    let mut text = string::decode(input);
    while let Some(length) = string::scan(input, |_| {}).length
        && !matches!(token::separators(&input[length..]), [b',' | b')', ..] | [])
    {
        input = &input[length - 1..];
        text.extend(["'", &string::decode(input)]);
    }
    text
}

/// The items of a list.
#[derive(Clone)]
pub struct Nodes<'a>(Storage<'a>);

#[derive(Clone)]
enum Storage<'a> {
    Stored(std::slice::Iter<'a, Node>),
    Packed { text: &'a [u8], at: u32, left: u32, kind: Kind },
}

impl Default for Nodes<'_> {
    fn default() -> Self {
        Self(Storage::Stored([].iter()))
    }
}

impl Iterator for Nodes<'_> {
    type Item = Node;

    #[inline]
    fn next(&mut self) -> Option<Node> {
        match &mut self.0 {
            Storage::Stored(nodes) => nodes.next().copied(),
            Storage::Packed { text, at, left, kind } => {
                *left = left.checked_sub(1)?;
                let rest = &text[*at as usize..];
                let gap = rest.iter().position(starts_numeral)?;
                let separators = |run: Run| run.below(b'*') | run.equal(b',');
                let length = scan::length_before(&rest[gap..], separators);
                let start = *at + gap as u32;
                *at = start + length as u32;
                Some(Node::new(*kind, start, length))
            }
        }
    }

    #[inline]
    fn nth(&mut self, n: usize) -> Option<Node> {
        if let Storage::Stored(nodes) = &mut self.0 {
            return nodes.nth(n).copied();
        }
        for _ in 0..n {
            self.next()?;
        }
        self.next()
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        let length = match &self.0 {
            Storage::Stored(nodes) => nodes.len(),
            Storage::Packed { left, .. } => *left as usize,
        };
        (length, Some(length))
    }
}

impl ExactSizeIterator for Nodes<'_> {}
