//! Numbers that never fall, in two bytes each.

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

    #[inline(always)]
    pub fn get(&self, place: usize) -> usize {
        usize::from(self.low[place]) + if self.carries.is_empty() { 0 } else { self.high(place) }
    }

    #[inline(never)]
    fn high(&self, place: usize) -> usize {
        self.carries.partition_point(|&first| first as usize <= place) << 16
    }
}

#[test]
fn numbers_come_back_across_any_number_of_carries() {
    for numbers in
        [&[0, 0, 7, 65_535][..], &[0, 65_535, 65_536, 65_536, 65_537, 400_000, 400_001, u32::MAX], &[70_000]]
    {
        let rising = Rising::new(numbers);
        assert_eq!(Vec::from_iter((0..numbers.len()).map(|place| rising.get(place) as u32)), numbers);
    }
}
