//! A set of records that gives each one's place among them at once.

/// For each 32 records: which are in the set, and how many before them are.
#[derive(Default)]
pub struct Ranks(Vec<(u32, u32)>);

impl Ranks {
    /// Each word has a bit for each of 32 records.
    pub(crate) fn of_words(words: Vec<u32>) -> Self {
        let mut total = 0;
        let block = |members: u32| {
            total += members.count_ones();
            (members, total - members.count_ones())
        };
        Self(words.into_iter().map(block).collect())
    }

    #[inline]
    pub fn of(&self, index: u32) -> Option<usize> {
        let (&(members, before), bit) = (self.0.get(index as usize / 32)?, 1 << (index % 32));
        (members & bit != 0).then(|| (before + (members & (bit - 1)).count_ones()) as usize)
    }
}

impl FromIterator<u32> for Ranks {
    fn from_iter<I: IntoIterator<Item = u32>>(indices: I) -> Self {
        let mut words = Vec::new();
        for index in indices {
            words.resize(words.len().max(index as usize / 32 + 1), 0);
            words[index as usize / 32] |= 1 << (index % 32);
        }
        Self::of_words(words)
    }
}
