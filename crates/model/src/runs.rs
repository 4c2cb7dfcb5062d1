//! The runs of pieces that are bound in one go, and which of their records brought something new.

use std::ops::Range;

use loadcheck_spf::{Arena, Piece};

/// Records that follow each other.
#[derive(Default)]
pub struct Run {
    /// Places in the arena's pieces.
    pieces: Range<usize>,
    first_record: u32,
    /// A bit for each record that is no repeat.
    novel: Vec<u64>,
}

impl Run {
    pub(crate) fn new(first_piece: usize, pieces: &[Piece]) -> Self {
        let records: usize = pieces.iter().map(|piece| piece.records.len()).sum();
        Self {
            pieces: first_piece..first_piece + pieces.len(),
            first_record: pieces.first().map_or(0, |piece| piece.base),
            novel: vec![0; records.div_ceil(64)],
        }
    }

    pub(crate) fn mark_novel(&mut self, index: u32) {
        let place = (index - self.first_record) as usize;
        self.novel[place / 64] |= 1 << (place % 64);
    }

    /// Whether each value of this record is sound, and is of one kind with that in its place in an earlier record of
    /// the run which is no repeat, and has the same entity and the same attributes `$`.
    ///
    /// Values are of one kind if they are the same item, refer to instances of the same entity, are lists of one such
    /// reference, or are numbers, strings or lists of numbers of the same length.
    #[inline]
    pub fn is_repeat(&self, index: u32) -> bool {
        let place = (index - self.first_record) as usize;
        self.novel[place / 64] >> (place % 64) & 1 == 0
    }

    pub fn pieces<'m>(&self, arena: &'m Arena) -> &'m [Piece] {
        &arena.pieces()[self.pieces.clone()]
    }
}
