//! From a record's id to its index in the arena.

use foldhash::HashMap;

use crate::{Arena, spread};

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
    /// Takes the ids out of the arena. Also returns the indices of the records that repeat an earlier id.
    pub(crate) fn new(arena: &mut Arena) -> (Self, Vec<u32>) {
        let dense_limit = 64 * arena.len() as u64 + (1 << 16);
        let runs: Vec<Vec<u64>> =
            arena.pieces_mut().iter_mut().map(|piece| std::mem::take(&mut piece.ids)).collect();
        Self::of_ascending(&runs, dense_limit).map_or_else(
            || Self::of_any(runs.iter().flatten().copied(), dense_limit),
            |index| (index, Vec::new()),
        )
    }

    /// The usual case, on every core. No run is empty.
    fn of_ascending(runs: &[Vec<u64>], dense_limit: u64) -> Option<Self> {
        let ends = runs.iter().map(|run| (run[0], run[run.len() - 1]));
        if !ends.clone().is_sorted_by(|a, b| a.1 < b.0)
            || ends.clone().any(|(first, last)| first > last || last >= dense_limit)
        {
            return None;
        }
        let bitmap = |run: &Vec<u64>| {
            let first = run[0] / 32;
            run.is_sorted_by(|a, b| a < b).then(|| {
                let mut used = vec![0_u32; (run[run.len() - 1] / 32 - first) as usize + 1];
                run.iter().for_each(|id| used[(id / 32 - first) as usize] |= 1 << (id % 32));
                (first as usize, used)
            })
        };
        let mut this = Self::default();
        for bitmap in spread(runs.iter().collect(), bitmap) {
            let (first, used) = bitmap?;
            this.blocks.resize(first + used.len(), Block::default());
            this.blocks[first..].iter_mut().zip(used).for_each(|(block, used)| block.used |= used);
        }
        this.count_ranks();
        Some(this)
    }

    fn of_any(ids: impl Iterator<Item = u64> + Clone, dense_limit: u64) -> (Self, Vec<u32>) {
        let (mut this, mut repeats) = (Self::default(), Vec::new());
        this.sparse.reserve(ids.clone().filter(|&id| id >= dense_limit).count());
        for (index, id) in (0..).zip(ids.clone()) {
            let is_new = if id < dense_limit {
                this.mark(id)
            } else {
                *this.sparse.entry(id).or_insert(index) == index
            };
            if !is_new {
                repeats.push(index);
            }
        }
        this.by_rank = vec![u32::MAX; this.count_ranks() as usize];
        for (index, id) in (0..).zip(ids) {
            if let Some(rank) = this.rank(id) {
                this.by_rank[rank as usize] = this.by_rank[rank as usize].min(index);
            }
        }
        (this, repeats)
    }

    fn mark(&mut self, id: u64) -> bool {
        let (number, bit) = ((id / 32) as usize, 1 << (id % 32));
        if number >= self.blocks.len() {
            self.blocks.resize(number + 1, Block::default());
        }
        let block = &mut self.blocks[number];
        let is_new = block.used & bit == 0;
        block.used |= bit;
        is_new
    }

    /// Returns the number of ids in the bitmap.
    fn count_ranks(&mut self) -> u32 {
        self.blocks.iter_mut().fold(0, |rank, block| {
            block.rank = rank;
            rank + block.used.count_ones()
        })
    }

    #[inline]
    fn rank(&self, id: u64) -> Option<u32> {
        let block = self.blocks.get(usize::try_from(id / 32).ok()?)?;
        let bit = 1 << (id % 32);
        (block.used & bit != 0).then(|| block.rank + (block.used & (bit - 1)).count_ones())
    }

    /// The index of the first record with this id.
    #[inline(always)]
    pub fn get(&self, id: u64) -> Option<u32> {
        match self.rank(id) {
            Some(rank) => Some(self.by_rank.get(rank as usize).copied().unwrap_or(rank)),
            None => self.get_sparse(id),
        }
    }

    fn get_sparse(&self, id: u64) -> Option<u32> {
        self.sparse.get(&id).copied()
    }
}
