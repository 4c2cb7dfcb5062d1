//! Numbers that never fall, in two bytes each.

use std::ops::Range;

use loadcheck_spf::prefetch;

pub(crate) struct Rising {
    low: Box<[u16]>,
    /// The first place at or above each multiple of 2^16. Nearly always empty.
    carries: Box<[u32]>,
}

impl Rising {
    pub fn new(numbers: &[u32]) -> Self {
        let multiples = 1..=numbers.last().map_or(0, |last| last >> 16);
        let first_at = |multiple: u32| numbers.partition_point(|&number| number < multiple << 16) as u32;
        Self {
            low: numbers.iter().map(|&number| number as u16).collect(),
            carries: multiples.map(first_at).collect(),
        }
    }

    /// From the number in `place` to the next.
    #[inline(always)]
    pub fn range(&self, place: usize) -> Range<usize> {
        let (start, end) = (usize::from(self.low[place]), usize::from(self.low[place + 1]));
        if self.carries.is_empty() {
            start..end
        } else {
            start + self.high(place)..end + self.high(place + 1)
        }
    }

    /// From the number in `place` to that `count` later, for prefetching. It has as many that lie `later` fetched.
    #[inline]
    pub fn rough_range(&self, place: usize, count: usize, later: usize) -> Range<usize> {
        prefetch(&self.low, place + later, count);
        let [start, end] =
            [place, place + count].map(|at| self.low.get(at).map_or(0, |&low| usize::from(low)));
        start..end
    }

    #[cold]
    #[inline(never)]
    fn high(&self, place: usize) -> usize {
        self.carries.partition_point(|&first| first as usize <= place) << 16
    }
}

#[test]
fn numbers_come_back_across_any_number_of_carries() {
    for numbers in [
        &[0, 0, 7, 65_535][..],
        &[0, 65_535, 65_536, 65_536, 65_537, 400_000, 400_001, u32::MAX],
        &[70_000, 70_001],
    ] {
        let rising = Rising::new(numbers);
        for (place, pair) in numbers.windows(2).enumerate() {
            assert_eq!(rising.range(place), pair[0] as usize..pair[1] as usize);
        }
    }
}
