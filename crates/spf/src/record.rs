//! One record: twelve bytes that say where it and its values lie.

use std::ops::Range;

use crate::kind::Kind;
use crate::node::Node;
use crate::parse::token;
use crate::position::Span;
use crate::vocabulary::Symbol;

/// A third of all values are `$`. Among its first attributes, a record has a bit for each in place of a node.
#[derive(Clone, Copy, Debug)]
pub struct Record {
    /// Where its `#` stands.
    pub offset: u32,
    first: u32,
    /// The number of attributes. Or else `GAPPED`, that number in five bits, and a bit for each gap.
    shape: u16,
    pub keyword: Symbol,
}

const GAP_BITS: usize = 10;
const GAPPED: u16 = 1 << 15;

/// The place of a `$` is found by reading the record again, which must not take long.
const LONGEST_GAPPED: u32 = 1024;

/// The usual x86-64 target has no instruction for this.
static ONES: [u8; 1 << GAP_BITS] = {
    let (mut ones, mut bits) = ([0; 1 << GAP_BITS], 0_usize);
    while bits < ones.len() {
        ones[bits] = bits.count_ones() as u8;
        bits += 1;
    }
    ones
};

impl Record {
    /// Its attributes are those of `stack` from `first` on. It takes out the ones that it has a bit for.
    #[inline(always)]
    pub(crate) fn new(offset: u32, keyword: Symbol, stack: &mut Vec<Node>, first: usize) -> Self {
        let mut record = Self { offset, first: 0, shape: 0, keyword };
        record.set_stored(first..stack.len());
        let values = &mut stack[first..];
        if values.len() < 32 && values.last().is_some_and(|last| last.offset() - offset < LONGEST_GAPPED) {
            let (mut gaps, mut kept) = (0, 0);
            for slot in 0..values.len() {
                let is_gap = values[slot].kind() == Kind::Unset && slot < GAP_BITS;
                values[kept] = values[slot];
                gaps |= u32::from(is_gap) << slot;
                kept += usize::from(!is_gap);
            }
            record.shape = GAPPED | record.shape << GAP_BITS | gaps as u16;
            stack.truncate(first + kept);
        }
        record
    }

    /// Read from the source again, since only findings need it.
    pub fn id(&self, text: &[u8]) -> u64 {
        token::intended_id(&text[self.offset as usize..]).unwrap_or(0)
    }

    /// The number of its attributes.
    #[inline]
    pub fn count(&self) -> usize {
        usize::from(if self.shape & GAPPED == 0 { self.shape } else { (self.shape ^ GAPPED) >> GAP_BITS })
    }

    /// A bit for each attribute that is `$` and has no node.
    #[inline]
    pub fn gaps(&self) -> usize {
        if self.shape & GAPPED == 0 { 0 } else { usize::from(self.shape) % ONES.len() }
    }

    /// Where in the piece's nodes its other attributes lie.
    #[inline]
    pub fn stored(&self) -> Range<usize> {
        self.first as usize..self.first as usize + self.count() - usize::from(ONES[self.gaps()])
    }

    /// `nodes` are those of its piece.
    #[inline(always)]
    pub fn attribute(&self, slot: usize, nodes: &[Node]) -> Option<Node> {
        let (gaps, bit) = (self.gaps(), 1 << slot.min(GAP_BITS));
        if gaps & bit != 0 {
            return Some(Node::gap(self.offset, slot));
        }
        (slot < self.count()).then(|| nodes[self.first as usize + slot - usize::from(ONES[gaps & (bit - 1)])])
    }

    /// Without gaps. No entity comes near 32,767 attributes, so any beyond that are dropped.
    #[inline]
    pub fn set_stored(&mut self, attributes: Range<usize>) {
        self.first = attributes.start as u32;
        self.shape = attributes.len().min(usize::from(GAPPED - 1)) as u16;
    }

    /// For when so many nodes are put before its own.
    #[inline]
    pub(crate) fn shifted(self, by: usize) -> Self {
        Self { first: self.first.wrapping_add(by as u32), ..self }
    }

    /// The place of its keyword, or an empty span if it has none.
    pub fn keyword_span(&self, text: &[u8]) -> Span {
        token::record_keyword_span(text, self.offset as usize)
    }

    /// The place of `#id=KEYWORD`.
    pub fn span(&self, text: &[u8]) -> Span {
        Span { start: self.offset, end: self.keyword_span(text).end }
    }
}
