//! Records and their values, in the pieces that were parsed side by side.

use std::ops::Range;
use std::sync::Arc;

use crate::node::Node;
use crate::piece_ids::PieceIds;
use crate::processor::prefetch;
use crate::record::Record;
use crate::vocabulary::Symbol;

/// A run of records, and the values that they hold.
#[derive(Debug, Default)]
pub struct Piece {
    pub records: Vec<Record>,
    pub nodes: Vec<Node>,
    /// The id of each record, until they have been indexed.
    pub(crate) ids: PieceIds,
    /// The keyword of each record, until the arena has taken them.
    pub(crate) keywords: Vec<Symbol>,
    /// The arena index of the first record.
    pub base: u32,
    /// Whether any record is a complex instance.
    pub has_complex: bool,
}

impl Piece {
    /// The arena indices of its records.
    pub fn indices(&self) -> Range<u32> {
        self.base..self.base + self.records.len() as u32
    }

    /// Its share of a list that has an entry for each record of the arena.
    #[inline]
    pub fn share_of<'a, T>(&self, all: &'a [T]) -> &'a [T] {
        &all[self.base as usize..][..self.records.len()]
    }

    /// Gives each attribute of the record at `place` a node of its own, with its own offset.
    pub fn fill_gaps(&mut self, place: usize, text: &[u8]) {
        let record = &mut self.records[place];
        let all = (0..record.count()).filter_map(|slot| record.attribute(slot, &self.nodes));
        let all: Vec<_> = all.map(|node| node.located(text)).collect();
        record.set_stored(self.nodes.len()..self.nodes.len() + all.len());
        self.nodes.extend(all);
    }
}

/// All records in source order. A record's index is its place in that order.
#[derive(Debug, Default)]
pub struct Arena {
    pieces: Vec<Piece>,
    /// For every `BLOCK` records, the piece that holds the first of them.
    block_pieces: Vec<u32>,
    /// That of each record. They lie together, so that checking a reference stays in the cache.
    keywords: Arc<[Symbol]>,
}

const BLOCK: usize = 64;

impl Arena {
    pub(crate) fn new(mut pieces: Vec<Piece>) -> Self {
        pieces.retain(|piece| !piece.records.is_empty());
        let (mut len, mut block_pieces) = (0, Vec::new());
        for (number, piece) in pieces.iter_mut().enumerate() {
            piece.base = len as u32;
            len += piece.records.len();
            block_pieces.resize(len.div_ceil(BLOCK), number as u32);
        }
        let mut keywords: Arc<[Symbol]> = std::iter::repeat_n(Symbol::UNKNOWN, len).collect();
        let all = Arc::make_mut(&mut keywords);
        for piece in &mut pieces {
            all[piece.base as usize..][..piece.records.len()]
                .copy_from_slice(&std::mem::take(&mut piece.keywords));
        }
        Self { pieces, block_pieces, keywords }
    }

    pub fn keyword(&self, index: u32) -> Symbol {
        self.keywords[index as usize]
    }

    pub fn keywords(&self) -> &Arc<[Symbol]> {
        &self.keywords
    }

    /// Copies them all if they have been shared.
    pub fn set_keyword(&mut self, index: u32, keyword: Symbol) {
        Arc::make_mut(&mut self.keywords)[index as usize] = keyword;
    }

    pub fn len(&self) -> usize {
        self.keywords.len()
    }

    pub fn is_empty(&self) -> bool {
        self.keywords.is_empty()
    }

    pub fn pieces(&self) -> &[Piece] {
        &self.pieces
    }

    /// For resolving and spoiling values in place. The number of records must stay as it is.
    pub fn pieces_mut(&mut self) -> &mut [Piece] {
        &mut self.pieces
    }

    /// The place in `pieces` of the one that holds a record.
    #[inline]
    pub fn piece_number(&self, index: u32) -> usize {
        let number = self.block_pieces[index as usize / BLOCK] as usize;
        let piece = &self.pieces[number];
        if ((index - piece.base) as usize) < piece.records.len() {
            number
        } else {
            self.later_piece(number, index)
        }
    }

    #[inline(always)]
    pub fn get(&self, index: u32) -> (&Record, &Piece) {
        let piece = &self.pieces[self.block_pieces[index as usize / BLOCK] as usize];
        match piece.records.get((index - piece.base) as usize) {
            Some(record) => (record, piece),
            None => self.get_from_later_piece(index),
        }
    }

    /// As [`Self::get`], and quicker if the record lies in `likely`, which must be one of the pieces.
    #[inline(always)]
    pub fn get_from<'a>(&'a self, likely: &'a Piece, index: u32) -> (&'a Record, &'a Piece) {
        match likely.records.get(index.wrapping_sub(likely.base) as usize) {
            Some(record) => (record, likely),
            None => self.get_from_other_piece(index),
        }
    }

    #[inline(never)]
    fn get_from_other_piece(&self, index: u32) -> (&Record, &Piece) {
        self.get(index)
    }

    #[cold]
    #[inline(never)]
    fn later_piece(&self, mut number: usize, index: u32) -> usize {
        while index >= self.pieces[number].indices().end {
            number += 1;
        }
        number
    }

    #[cold]
    #[inline(never)]
    fn get_from_later_piece(&self, index: u32) -> (&Record, &Piece) {
        let piece = &self.pieces[self.piece_number(index)];
        (&piece.records[(index - piece.base) as usize], piece)
    }

    /// Asks for the values of some records, and their part of `text` unless that is empty, to be brought into the cache.
    /// That needs the records themselves, so it also asks for as many that lie `later`, for a later call.
    pub fn prefetch(&self, index: u32, count: usize, later: usize, text: &[u8]) {
        if index as usize >= self.len() {
            return;
        }
        let (first, Piece { records, nodes, base, .. }) = self.get(index);
        let place = (index - base) as usize;
        let next = records[(place + count).min(records.len() - 1)];
        let [start, end] = [*first, next].map(Record::first_node);
        prefetch(records, place + later, count);
        prefetch(&self.keywords, index as usize, count);
        prefetch(nodes, start, end.saturating_sub(start));
        if !text.is_empty() {
            prefetch(text, first.offset as usize, (next.offset - first.offset) as usize);
        }
    }

    /// Likewise for one record, which should have been the `later` one of an earlier call.
    pub fn prefetch_one(&self, index: u32, later: u32, text: &[u8]) {
        const USUAL_RECORD_BYTES: usize = 192;
        let ((record, piece), (later, _)) = (self.get(index), self.get(later));
        prefetch(std::slice::from_ref(later), 0, 1);
        prefetch(&piece.nodes, record.first_node(), 1);
        prefetch(text, record.offset as usize, if text.is_empty() { 0 } else { USUAL_RECORD_BYTES });
    }

    /// The index of the last record that starts at or before `offset`.
    pub fn index_at(&self, offset: u32) -> Option<u32> {
        let pieces_before = self.pieces.partition_point(|piece| piece.records[0].offset <= offset);
        let piece = &self.pieces[pieces_before.checked_sub(1)?];
        Some(piece.base + piece.records.partition_point(|record| record.offset <= offset) as u32 - 1)
    }
}
