//! From a record's id to its index in the arena.

use foldhash::HashMap;

use crate::Arena;

/// Which of 32 consecutive ids are in use, and how many lower ids are.
#[derive(Clone, Copy, Debug, Default)]
struct Block {
    used: u32,
    rank: u32,
}

/// Ids are ranked through a bitmap, which stays in the cache where a table of indices would not.
#[derive(Debug, Default)]
pub struct IdIndex {
    blocks: Vec<Block>,
    /// The index for each rank. Empty when ids ascend, as the two are then the same.
    by_rank: Vec<u32>,
    /// Ids too far apart for the bitmap.
    sparse: HashMap<u64, u32>,
}

impl IdIndex {
    /// Also returns the indices of the records that repeat an earlier id.
    pub(crate) fn new(arena: &Arena, text: &[u8]) -> (Self, Vec<u32>) {
        let dense_limit = 64 * arena.len() as u64 + (1 << 16);
        let mut this = Self::default();
        let mut repeats = Vec::new();
        let (mut ascending, mut previous) = (true, 0);
        for piece in arena.pieces() {
            for (index, record) in (piece.base..).zip(&piece.records) {
                let id = record.id(text);
                ascending &= (id > previous) & (id < dense_limit);
                previous = id;
                let is_new = if id < dense_limit {
                    this.mark(id)
                } else {
                    *this.sparse.entry(id).or_insert(index) == index
                };
                if !is_new {
                    repeats.push(index);
                }
            }
        }
        let mut rank = 0;
        for block in &mut this.blocks {
            block.rank = rank;
            rank += block.used.count_ones();
        }
        if !ascending {
            this.by_rank = vec![u32::MAX; rank as usize];
            for (index, record) in (0..).zip(arena.records()) {
                if let Some(rank) = this.rank(record.id(text)) {
                    this.by_rank[rank as usize] = this.by_rank[rank as usize].min(index);
                }
            }
        }
        (this, repeats)
    }

    #[inline]
    fn mark(&mut self, id: u64) -> bool {
        let (number, bit) = ((id / 32) as usize, 1 << (id % 32));
        if number >= self.blocks.len() {
            self.blocks.resize(number + 64, Block::default());
        }
        let block = &mut self.blocks[number];
        let is_new = block.used & bit == 0;
        block.used |= bit;
        is_new
    }

    #[inline]
    fn rank(&self, id: u64) -> Option<u32> {
        let block = self.blocks.get(usize::try_from(id / 32).ok()?)?;
        let bit = 1 << (id % 32);
        (block.used & bit != 0).then(|| block.rank + (block.used & (bit - 1)).count_ones())
    }

    /// The index of the first record with this id.
    #[inline]
    pub fn get(&self, id: u64) -> Option<u32> {
        match self.rank(id) {
            Some(rank) => Some(self.by_rank.get(rank as usize).copied().unwrap_or(rank)),
            None => self.sparse.get(&id).copied(),
        }
    }
}
