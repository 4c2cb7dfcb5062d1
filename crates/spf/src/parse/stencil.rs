//! A record with its digits and its strings left open. Any record that fits it has the same values in the same places.

use std::ops::Range;

use bytemuck::cast;
use wide::u64x2;

use super::batch::{Batch, Filled};
use super::draft::{Draft, Mark};
use crate::{Kind, Node, Record, Symbol, Vocabulary, digits, string};

/// The most bytes from a record's `#` to that of the next.
pub(super) const LONGEST: usize = 191;

/// An id is read from its end, so the window starts this far before the record.
const BEFORE: usize = 8;

/// The text around the start of a record. Any `u8` is a place in it, which spares checking the bounds.
#[derive(Clone, Copy)]
pub(super) struct Window<'a>(&'a [u8; BEFORE + 288]);

impl<'a> Window<'a> {
    /// None near either end of the text.
    #[inline(always)]
    pub fn at(text: &'a [u8], start: u32) -> Option<Self> {
        text.get((start as usize).checked_sub(BEFORE)?..)?.first_chunk().map(Self)
    }

    /// From the record's `#` on.
    #[inline(always)]
    pub fn record(self) -> &'a [u8] {
        &self.0[BEFORE..]
    }

    /// The eight bytes before a place in the record.
    #[inline(always)]
    fn before(self, end: u8) -> u64 {
        u64::from_le_bytes(self.0[usize::from(end)..].first_chunk().copied().unwrap_or_default())
    }
}

pub(super) struct Stencil {
    /// Up to and including the `#` of the next record, and any bytes after that.
    bytes: [[ByteRanges; 2]; (LONGEST + 1) / 64],
    strings: Box<[OpenString]>,
    id: OpenId,
    /// In fours, since the ids of four are read in the time of one.
    nodes: Box<[FourNodes]>,
    node_count: u8,
    /// For one at the very start of the text and of its piece.
    record: Record,
    keyword: Symbol,
    length: u32,
}

/// For each of 32 bytes, the lowest value that it may have, and how much higher it may be.
#[derive(Clone, Copy)]
#[repr(align(32))]
struct ByteRanges([u8; 32], [u8; 32]);

/// What stands between two quotes.
struct OpenString {
    start: u8,
    length: u8,
    is_marked: bool,
}

/// Of at most eight digits.
#[derive(Clone, Copy, Default)]
struct OpenId {
    /// Keeps the value of each digit, among the eight bytes before `end`.
    mask: u64,
    end: u8,
}

#[derive(Clone, Copy, Default)]
struct OpenNode {
    /// For a record at the very start of the text and of its piece, and without any id.
    bits: u64,
    /// Which parts of [`Node::origin`] are added to them.
    moves: u64,
    id: OpenId,
}

/// The fields of each [`OpenNode`], side by side.
struct FourNodes {
    bits: [u64x2; 2],
    moves: [u64x2; 2],
    masks: [u64x2; 2],
    ends: [u8; 4],
}

impl FourNodes {
    /// From up to four.
    fn new(nodes: &[OpenNode]) -> Self {
        let nodes: [OpenNode; 4] = std::array::from_fn(|at| nodes.get(at).copied().unwrap_or_default());
        Self {
            bits: cast(nodes.map(|node| node.bits)),
            moves: cast(nodes.map(|node| node.moves)),
            masks: cast(nodes.map(|node| node.id.mask)),
            ends: nodes.map(|node| node.id.end),
        }
    }

    #[inline(always)]
    fn filled(&self, window: Window, origin: u64) -> [Node; 4] {
        let digits = |half: usize| {
            u64x2::from_array([window.before(self.ends[2 * half]), window.before(self.ends[2 * half + 1])])
                & self.masks[half]
        };
        let [a, b, c, d] =
            (digits::join_four([digits(0), digits(1)]) << (Node::PAYLOAD_SHIFT - 32)).to_array();
        let ids: [u64x2; 2] = cast([0, a, 0, b, 0, c, 0, d]);
        let filled = |half: usize| (self.bits[half] + (u64x2::splat(origin) & self.moves[half])) | ids[half];
        let [a, b, c, d]: [u64; 4] = cast([filled(0), filled(1)]);
        [Node::from_bits(a), Node::from_bits(b), Node::from_bits(c), Node::from_bits(d)]
    }
}

impl OpenId {
    fn over(digits: &Range<usize>) -> Self {
        Self { mask: 0x0F0F_0F0F_0F0F_0F0F << (8 * (BEFORE - digits.len())), end: digits.end as u8 }
    }

    #[inline(always)]
    fn read(self, window: Window) -> u64 {
        digits::join(window.before(self.end) & self.mask)
    }
}

impl Stencil {
    /// From the last record of `draft`, which began at `before` and must be one that the quick reader took.
    /// None if it is too long, if its id starts with 0, or if no record follows.
    pub fn cut(window: Window, length: usize, draft: &Draft, before: Mark) -> Option<Self> {
        let text = window.record().get(..=length).filter(|text| length <= LONGEST && text[length] == b'#')?;
        let (record, keyword) = draft.last_record().filter(|_| text[1] != b'0')?;
        let mut cutter = Cutter::new(text);
        let (id, origin) = (cutter.id(0), Node::origin(record.offset, before.nodes));
        // So no record with the id 0 fits.
        (cutter.lowest[1], cutter.spans[1]) = (b'1', 8);
        let nodes = Vec::from_iter(draft.nodes[before.nodes..].iter().map(|&node| cutter.node(node, origin)));
        let ranges =
            |run: usize| ByteRanges(cutter.lowest.as_chunks().0[run], cutter.spans.as_chunks().0[run]);
        Some(Self {
            bytes: std::array::from_fn(|pair| [ranges(2 * pair), ranges(2 * pair + 1)]),
            strings: cutter.strings.into(),
            id,
            nodes: nodes.chunks(4).map(FourNodes::new).collect(),
            node_count: nodes.len().try_into().ok()?,
            record: record.moved(0, record.first_node() - before.nodes),
            keyword,
            length: length as u32,
        })
    }

    #[inline(always)]
    pub fn fits(&self, window: Window, vocabulary: &impl Vocabulary) -> bool {
        let text = window.record();
        self.fits_bytes(text, 0)
            && (self.length < 64
                || self.fits_bytes(text, 1) && (self.length < 128 || self.fits_bytes(text, 2)))
            && self.strings.iter().all(|string| {
                let (rest, length) = (&text[usize::from(string.start)..], usize::from(string.length));
                match (rest.get(..length).is_some_and(|inside| vocabulary.marks(inside)), string.is_marked) {
                    (true, is_marked) => is_marked,
                    (false, is_marked) => !is_marked && string::plain_length(rest) == length,
                }
            })
    }

    /// The 64 from `64 * pair` on.
    #[inline(always)]
    fn fits_bytes(&self, text: &[u8], pair: usize) -> bool {
        let mut excess = [0; 32];
        for (ByteRanges(lowest, spans), bytes) in
            self.bytes[pair].iter().zip(text[64 * pair..].as_chunks::<32>().0)
        {
            for at in 0..32 {
                excess[at] |= bytes[at].wrapping_sub(lowest[at]).saturating_sub(spans[at]);
            }
        }
        excess.iter().fold(0, |all, excess| all | excess) == 0
    }

    /// Adds the record at `start`, which must fit, and gives the start of the next. `filled` must have room.
    #[inline(always)]
    pub fn stamp(&self, window: Window, start: u32, batch: &mut Batch, filled: &mut Filled) -> u32 {
        let first = batch.first_node + usize::from(filled.nodes);
        let record = self.record.moved(start, first + self.record.first_node());
        batch.set_record(filled.records, self.id.read(window), record, self.keyword);
        let (origin, mut at) = (Node::origin(start, first), filled.nodes);
        for four in &self.nodes {
            batch.set_nodes(at, four.filled(window, origin));
            at += 4;
        }
        (filled.records, filled.nodes) = (filled.records + 1, filled.nodes + u16::from(self.node_count));
        start + self.length
    }
}

/// At first each byte of `text` must be as it is, and those after it may be anything.
struct Cutter<'a> {
    text: &'a [u8],
    lowest: [u8; LONGEST + 1],
    spans: [u8; LONGEST + 1],
    strings: Vec<OpenString>,
}

impl<'a> Cutter<'a> {
    fn new(text: &'a [u8]) -> Self {
        let (mut lowest, mut spans) = ([0; LONGEST + 1], [u8::MAX; LONGEST + 1]);
        lowest[..text.len()].copy_from_slice(text);
        spans[..text.len()].fill(0);
        Self { text, lowest, spans, strings: Vec::new() }
    }

    /// Opens the digits from `start` up to the first byte that `ends` takes.
    fn digits(&mut self, start: usize, ends: impl Fn(u8) -> bool) -> Range<usize> {
        let range = start..start + self.text[start..].iter().take_while(|&&byte| !ends(byte)).count();
        for at in range.clone().filter(|&at| self.text[at].is_ascii_digit()) {
            (self.lowest[at], self.spans[at]) = (b'0', 9);
        }
        range
    }

    /// That whose `#` is at `start`.
    fn id(&mut self, start: usize) -> OpenId {
        OpenId::over(&self.digits(start + 1, |byte| !byte.is_ascii_digit()))
    }

    /// A string with escapes stays as it is.
    fn node(&mut self, node: Node, origin: u64) -> OpenNode {
        let moves = node.moving_bits();
        let mut open = OpenNode { bits: node.to_bits() - (origin & moves), moves, id: OpenId::default() };
        let node = Node::from_bits(open.bits);
        let start = node.offset() as usize;
        match node.kind() {
            Kind::Reference => {
                (open.bits, open.id) = (Node::reference(start as u32, 0).to_bits(), self.id(start))
            }
            Kind::Integer | Kind::Real => _ = self.digits(start, |byte| matches!(byte, b',' | b')')),
            Kind::Integers | Kind::Reals => _ = self.digits(start, |byte| byte == b')'),
            Kind::String => {
                let (start, length) = (start + 1, node.string_length_bound());
                self.spans[start..start + length].fill(u8::MAX);
                self.strings.push(OpenString {
                    start: start as u8,
                    length: length as u8,
                    is_marked: node.is_marked(),
                });
            }
            _ => {}
        }
        open
    }
}
