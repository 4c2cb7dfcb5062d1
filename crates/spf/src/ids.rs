//! From a record's id to its index in the arena.

use crate::piece_ids::{PieceIds, dense_limit};
use crate::ranks::{self, Lowest, Ranks};
use crate::{Arena, Node, map_in_parallel, sort_shared};

#[derive(Debug, Default)]
pub struct IdIndex {
    /// The ids that lie close together, which is nearly always all.
    dense: Ranks,
    /// The index for each rank. Empty when ids ascend, as the two are then the same.
    by_rank: Vec<u32>,
    /// Ids too far apart for the bitmap.
    sparse: Sparse,
}

/// Finds the records that references name, with what most of them need at hand.
#[derive(Clone, Copy)]
pub struct Targets<'a> {
    /// The ids that a node can hold, and whose rank is their index.
    in_order: Lowest<'a>,
    ids: &'a IdIndex,
}

impl Targets<'_> {
    /// None also for a node that is no reference, or whose id is too large to be stored.
    #[inline(always)]
    pub fn of(self, reference: Node) -> Option<u32> {
        let id = reference.stored_id()?;
        self.in_order.of(id.into()).or_else(|| self.ids.out_of_order(id))
    }

    /// Whether the ids ascend and lie close together, as they nearly always do.
    pub fn are_in_order(self) -> bool {
        self.ids.by_rank.is_empty() && self.ids.sparse.entries.is_empty()
    }

    /// As [`Self::of`], but may find nothing unless they [are in order](Self::are_in_order).
    #[inline(always)]
    pub fn in_order(self, reference: Node) -> Option<u32> {
        self.in_order.of(reference.stored_id()?.into())
    }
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

    fn new(mut entries: Vec<(u64, u32)>, repeats: &mut Vec<u32>) -> Self {
        sort_shared(&mut entries);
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
        // Ids that are far apart mostly come in runs, which crowd into one bucket.
        let in_run =
            usize::try_from(id.checked_sub(bucket.first()?.0)?).ok().and_then(|place| bucket.get(place));
        if let Some(&(_, index)) = in_run.filter(|entry| entry.0 == id) {
            return Some(index);
        }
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
            None => Self::of_any(
                map_in_parallel(runs, PieceIds::into_list).iter().flatten().copied(),
                dense_limit,
            ),
        }
    }

    fn of_ascending(runs: &[PieceIds], dense_limit: u64) -> Option<Self> {
        let (mut words, mut next) = (Vec::new(), 0);
        for run in runs {
            let &PieceIds::Ascending { first, last, ref used } = run else { return None };
            if first < next || last >= dense_limit {
                return None;
            }
            let start = (first / 32) as usize;
            words.resize(start + used.len(), 0);
            for (word, used) in words[start..].iter_mut().zip(used) {
                *word |= used;
            }
            next = last + 1;
        }
        Some(Self { dense: Ranks::of_words(words), ..Self::default() })
    }

    fn of_any(ids: impl Iterator<Item = u64> + Clone, dense_limit: u64) -> (Self, Vec<u32>) {
        let (mut words, mut repeats) = (Vec::new(), Vec::new());
        let mut sparse = Vec::with_capacity(ids.clone().filter(|&id| id >= dense_limit).count());
        for (index, id) in (0..).zip(ids.clone()) {
            if id >= dense_limit {
                sparse.push((id, index));
            } else if !ranks::insert(&mut words, id) {
                repeats.push(index);
            }
        }
        let (dense, sparse) = (Ranks::of_words(words), Sparse::new(sparse, &mut repeats));
        let mut by_rank = vec![u32::MAX; dense.count()];
        for (index, id) in (0..).zip(ids) {
            if let Some(rank) = dense.of_id(id) {
                by_rank[rank as usize] = by_rank[rank as usize].min(index);
            }
        }
        (Self { dense, by_rank, sparse }, repeats)
    }

    #[cold]
    #[inline(never)]
    fn out_of_order(&self, stored_id: u32) -> Option<u32> {
        self.get(Some(stored_id).filter(|&id| id as usize != Node::MAX_PAYLOAD)?.into())
    }

    pub fn targets(&self) -> Targets<'_> {
        let in_order = if self.by_rank.is_empty() { Node::MAX_PAYLOAD } else { 0 };
        Targets { in_order: self.dense.lowest(in_order), ids: self }
    }

    /// The index of the first record with this id.
    #[inline(always)]
    pub fn get(&self, id: u64) -> Option<u32> {
        match self.dense.of_id(id) {
            Some(rank) => Some(self.by_rank.get(rank as usize).copied().unwrap_or(rank)),
            None => {
                std::hint::cold_path();
                self.sparse.get(id)
            }
        }
    }
}
