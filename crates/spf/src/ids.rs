//! From a record's id to its index in the arena.

use rayon::prelude::*;

use crate::piece_ids::{PieceIds, dense_limit};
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
    sparse: Sparse,
}

/// A sorted list. A hash map of millions of ids misses the cache on every entry, and fills on one core.
#[derive(Debug, Default)]
struct Sparse {
    /// Each id with its index.
    entries: Vec<(u64, u32)>,
    /// The range of ids is cut into equal buckets of `1 << shift`. Where each starts in `entries`.
    starts: Vec<u32>,
    shift: u32,
}

impl Sparse {
    const IDS_PER_BUCKET: usize = 4;
    const WORTH_SHARING: usize = 10_000;

    fn new(mut entries: Vec<(u64, u32)>, repeats: &mut Vec<u32>) -> Self {
        if entries.len() < Self::WORTH_SHARING {
            entries.sort_unstable();
        } else {
            entries.par_sort_unstable();
        }
        repeats.extend(entries.windows(2).filter(|pair| pair[0].0 == pair[1].0).map(|pair| pair[1].1));
        entries.dedup_by_key(|entry| entry.0);
        let (Some(&(lowest, _)), Some(&(highest, _))) = (entries.first(), entries.last()) else {
            return Self::default();
        };
        let buckets = (entries.len() / Self::IDS_PER_BUCKET).max(2) as u64;
        let shift = ((highest - lowest) / buckets).max(1).ilog2();
        let mut starts = Vec::new();
        for (place, (id, _)) in (0..).zip(&entries) {
            starts.resize(((id - lowest) >> shift) as usize + 1, place);
        }
        starts.push(entries.len() as u32);
        Self { entries, starts, shift }
    }

    fn get(&self, id: u64) -> Option<u32> {
        let number = usize::try_from(id.checked_sub(self.entries.first()?.0)? >> self.shift).ok()?;
        let &[start, end] = self.starts.get(number..)?.first_chunk()?;
        let bucket = &self.entries[start as usize..end as usize];
        bucket.binary_search_by_key(&id, |entry| entry.0).ok().map(|place| bucket[place].1)
    }
}

impl IdIndex {
    /// Takes the ids out of the arena. Also returns the indices of the records that repeat an earlier id.
    pub(crate) fn new(arena: &mut Arena) -> (Self, Vec<u32>) {
        let dense_limit = dense_limit(arena.len());
        let runs: Vec<_> =
            arena.pieces_mut().iter_mut().map(|piece| std::mem::take(&mut piece.ids)).collect();
        match Self::of_ascending(&runs, dense_limit) {
            Some(index) => (index, Vec::new()),
            None => Self::of_any(spread(runs, PieceIds::into_list).iter().flatten().copied(), dense_limit),
        }
    }

    fn of_ascending(runs: &[PieceIds], dense_limit: u64) -> Option<Self> {
        let (mut this, mut next) = (Self::default(), 0);
        for run in runs {
            let &PieceIds::Ascending { first, last, ref used } = run else { return None };
            if first < next || last >= dense_limit {
                return None;
            }
            let start = (first / 32) as usize;
            this.blocks.resize(start + used.len(), Block::default());
            this.blocks[start..].iter_mut().zip(used).for_each(|(block, used)| block.used |= used);
            next = last + 1;
        }
        this.count_ranks();
        Some(this)
    }

    fn of_any(ids: impl Iterator<Item = u64> + Clone, dense_limit: u64) -> (Self, Vec<u32>) {
        let (mut this, mut repeats) = (Self::default(), Vec::new());
        let mut sparse = Vec::with_capacity(ids.clone().filter(|&id| id >= dense_limit).count());
        for (index, id) in (0..).zip(ids.clone()) {
            if id >= dense_limit {
                sparse.push((id, index));
            } else if !this.mark(id) {
                repeats.push(index);
            }
        }
        this.sparse = Sparse::new(sparse, &mut repeats);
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
        // Many exporters leave no id out, and counting bits takes long.
        if block.used == u32::MAX {
            return Some(block.rank + id as u32 % 32);
        }
        let bit = 1 << (id % 32);
        (block.used & bit != 0).then(|| block.rank + (block.used & (bit - 1)).count_ones())
    }

    /// The index of the first record with this id.
    #[inline(always)]
    pub fn get(&self, id: u64) -> Option<u32> {
        match self.rank(id) {
            Some(rank) => Some(self.by_rank.get(rank as usize).copied().unwrap_or(rank)),
            None => {
                std::hint::cold_path();
                self.sparse.get(id)
            }
        }
    }
}
