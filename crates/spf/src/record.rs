//! One record: ten bytes that say where it and its values lie.

use std::ops::Range;

use crate::digits;
use crate::node::Node;
use crate::parse::token;
use crate::position::Span;
use crate::vocabulary::Symbol;

/// A third of all values are `$`. Among its first attributes, a record has a bit for each in place of a node.
#[derive(Clone, Copy, Debug)]
#[repr(C, packed(2))]
pub struct Record {
    /// Where its `#` stands.
    pub offset: u32,
    first: u32,
    /// The number of attributes. Or else `GAPPED`, that number in five bits, and a bit for each gap.
    shape: u16,
}

/// What stands before a record's attributes.
#[derive(Clone, Copy)]
pub(crate) struct Head {
    pub offset: u32,
    pub keyword: Symbol,
}

/// A bit for each attribute that is `$` and has no node.
pub(crate) type Gaps = u16;

const GAP_BITS: usize = 10;
const GAPPED: u16 = 1 << 15;

/// The most attributes that a record with gaps can have.
const MOST_GAPPED: usize = 31;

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
    pub(crate) const EMPTY: Self = Self { offset: 0, first: 0, shape: 0 };

    /// Whether a `$` may go without a node. Its place is found by reading the record again, which must not take long.
    #[inline(always)]
    pub(crate) fn may_leave_out(slot: usize, bytes_into_record: u32) -> bool {
        slot < GAP_BITS && bytes_into_record < 1024
    }

    /// Its attributes are the `stored` nodes and a `$` for each bit in `gaps`. None if they are too many for that.
    #[inline(always)]
    pub(crate) fn with_gaps(offset: u32, gaps: Gaps, stored: Range<usize>) -> Option<Self> {
        let count = stored.end - stored.start + usize::from(ONES[usize::from(gaps) % ONES.len()]);
        let shape = GAPPED | (count as u16) << GAP_BITS | gaps;
        (count <= MOST_GAPPED).then_some(Self { offset, first: stored.start as u32, shape })
    }

    /// Its attributes are those of `nodes` from `first` on, once the `gaps` have been filled there.
    #[cold]
    pub(crate) fn without_gaps(
        offset: u32,
        gaps: Gaps,
        nodes: &mut Vec<Node>,
        first: usize,
        text: &[u8],
    ) -> Self {
        for slot in (0..GAP_BITS).filter(|slot| gaps >> slot & 1 == 1) {
            nodes.insert(first + slot, Node::gap(offset, slot).located(text));
        }
        let mut record = Self { offset, first: 0, shape: 0 };
        record.set_stored(first..nodes.len());
        record
    }

    /// Read from the source again, since only findings need it.
    pub fn id(&self, text: &[u8]) -> u64 {
        let rest = &text[self.offset as usize..];
        if let Some(&[b'#', ref start @ ..]) = rest.first_chunk::<9>()
            && let Some((id @ 1.., length @ ..8)) = digits::at_least_one(*start)
            && start[length] == b'='
        {
            return id;
        }
        token::intended_id(rest).unwrap_or(0)
    }

    /// The number of its attributes.
    #[inline]
    pub fn count(&self) -> usize {
        usize::from(if self.shape & GAPPED == 0 { self.shape } else { (self.shape ^ GAPPED) >> GAP_BITS })
    }

    /// A bit for each `$` that has no node.
    #[inline]
    pub fn gaps(&self) -> usize {
        if self.shape & GAPPED == 0 { 0 } else { usize::from(self.shape) % ONES.len() }
    }

    /// If it has `count` attributes and may have gaps: a bit for each attribute that has a node.
    #[inline]
    pub fn compact(&self, count: usize) -> Option<usize> {
        (usize::from(self.shape >> GAP_BITS) == count + MOST_GAPPED + 1)
            .then(|| ((1 << count) - 1) & !self.gaps())
    }

    /// Records with one shape have as many attributes, and the same gaps.
    #[inline]
    pub fn shape(&self) -> u16 {
        self.shape
    }

    /// Where in the piece's nodes its other attributes lie.
    #[inline]
    pub fn stored(&self) -> Range<usize> {
        self.first as usize..self.first as usize + self.count() - usize::from(ONES[self.gaps()])
    }

    /// The start of [`Self::stored`].
    #[inline]
    pub fn first_node(self) -> usize {
        self.first as usize
    }

    /// `nodes` are those of its piece. `slot` may lie beyond its attributes only after [`Self::set_stored`].
    #[inline(always)]
    pub fn attribute(&self, slot: usize, nodes: &[Node]) -> Option<Node> {
        let (gaps, mut place) = (usize::from(self.shape) % ONES.len(), self.first as usize + slot);
        if self.shape & GAPPED == 0 {
            std::hint::cold_path();
            if slot >= usize::from(self.shape) {
                return None;
            }
        } else if gaps != 0 {
            let bit = 1_usize.wrapping_shl(slot as u32);
            if gaps & bit != 0 {
                return Some(Node::gap(self.offset, slot));
            }
            place -= usize::from(ONES[gaps & (bit - 1)]);
        }
        debug_assert!(slot < self.count());
        Some(nodes[place])
    }

    /// Its first attributes, if it is [compact](Self::compact) and none of them is a gap. It must have so many.
    #[inline(always)]
    pub fn leading<'a, const COUNT: usize>(&self, nodes: &'a [Node]) -> Option<&'a [Node; COUNT]> {
        const { assert!(COUNT <= GAP_BITS) };
        let is_stored = self.shape & (GAPPED | ((1 << COUNT) - 1)) == GAPPED;
        debug_assert!(!is_stored || COUNT <= self.count());
        let first = self.first as usize;
        nodes.get(first..first + COUNT).filter(|_| is_stored)?.first_chunk()
    }

    /// Without gaps. No entity comes near 32,767 attributes, so any beyond that are dropped.
    #[inline]
    pub fn set_stored(&mut self, attributes: Range<usize>) {
        self.first = attributes.start as u32;
        self.shape = attributes.len().min(usize::from(GAPPED - 1)) as u16;
    }

    /// One of the same shape at another offset, whose nodes start at `first`.
    #[inline(always)]
    pub(crate) fn moved(self, offset: u32, first: usize) -> Self {
        Self { offset, first: first as u32, ..self }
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
