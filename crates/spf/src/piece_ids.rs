//! The ids of one piece of the arena, until they are indexed.

use std::iter::successors;

#[derive(Debug)]
pub(crate) enum PieceIds {
    /// The usual case: ascending and close together. A bit for each id, from the start of the block of `first`.
    Ascending {
        first: u64,
        last: u64,
        used: Vec<u32>,
    },
    Any(Vec<u64>),
}

impl Default for PieceIds {
    fn default() -> Self {
        Self::Any(Vec::new())
    }
}

impl PieceIds {
    pub fn new(ids: &[u64]) -> Self {
        match (ids.first(), ids.last()) {
            (Some(&first), Some(&last)) if first <= last && are_consecutive(ids) => {
                let mut used = vec![u32::MAX; (last / 32 - first / 32) as usize + 1];
                used[0] &= u32::MAX << (first % 32);
                *used.last_mut().expect("it has a block") &= u32::MAX >> (31 - last % 32);
                Self::Ascending { first, last, used }
            }
            (Some(&first), Some(&last))
                if ids.is_sorted_by(|a, b| a < b) && last - first < dense_limit(ids.len()) =>
            {
                let mut used = vec![0; (last / 32 - first / 32) as usize + 1];
                // Each block is gathered in a register, since reading it back from memory would wait for the last id.
                ids.iter().fold((0, 0), |(latest, bits), id| {
                    let block = (id / 32 - first / 32) as usize;
                    let bits = if block == latest { bits } else { 0 } | 1 << (id % 32);
                    used[block] = bits;
                    (block, bits)
                });
                Self::Ascending { first, last, used }
            }
            _ => Self::Any(ids.to_vec()),
        }
    }

    pub fn into_list(self) -> Vec<u64> {
        match self {
            Self::Any(ids) => ids,
            Self::Ascending { first, used, .. } => {
                let of_block = |(number, bits): (u64, u32)| {
                    successors(Some(bits), |bits| Some(bits & bits.wrapping_sub(1)))
                        .take_while(|&bits| bits != 0)
                        .map(move |bits| number * 32 + u64::from(bits.trailing_zeros()))
                };
                (first / 32..).zip(used).flat_map(of_block).collect()
            }
        }
    }
}

/// Many exporters number so. It takes several ids at a time, since it never stops early.
fn are_consecutive(ids: &[u64]) -> bool {
    let steps = ids.iter().zip(&ids[1..]).map(|(id, next)| next.wrapping_sub(*id));
    ids[ids.len() - 1] - ids[0] == ids.len() as u64 - 1 && steps.fold(0, |odd, step| odd | step ^ 1) == 0
}

/// A bitmap is worth its memory if `count` ids span less than this.
pub(crate) fn dense_limit(count: usize) -> u64 {
    64 * count as u64 + (1 << 16)
}

#[test]
fn ids_come_back_as_they_were_with_or_without_a_step_between_them() {
    for (first, count) in [1, 31, 32, 33, u64::MAX - 70]
        .into_iter()
        .flat_map(|first| [1, 2, 31, 32, 33, 70].map(|count| (first, count)))
    {
        let mut ids = Vec::from_iter(first..first + count);
        assert_eq!(PieceIds::new(&ids).into_list(), ids);
        ids.swap(count as usize / 2, count as usize / 3);
        assert_eq!(PieceIds::new(&ids).into_list(), ids);
        ids.remove(count as usize / 2);
        assert_eq!(PieceIds::new(&ids).into_list(), ids);
    }
}
