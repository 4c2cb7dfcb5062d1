//! A set of records that gives each one's place among them at once.

/// For each 32 records: which are in the set, and how many before them are.
#[derive(Default)]
pub struct Ranks(Vec<(u32, u32)>);

impl Ranks {
    /// `is_member` tells it for each record from the first.
    pub(crate) fn of_each(is_member: impl ExactSizeIterator<Item = bool>) -> Self {
        let mut blocks = vec![(0, 0); is_member.len().div_ceil(32)];
        is_member
            .enumerate()
            .for_each(|(index, is_member)| blocks[index / 32].0 |= u32::from(is_member) << (index % 32));
        Self::counted(blocks)
    }

    fn counted(mut blocks: Vec<(u32, u32)>) -> Self {
        blocks.iter_mut().fold(0, |before, block| {
            block.1 = before;
            before + block.0.count_ones()
        });
        Self(blocks)
    }

    #[inline]
    pub fn of(&self, index: u32) -> Option<usize> {
        let (&(members, before), bit) = (self.0.get(index as usize / 32)?, 1 << (index % 32));
        (members & bit != 0).then(|| (before + (members & (bit - 1)).count_ones()) as usize)
    }
}

impl FromIterator<u32> for Ranks {
    fn from_iter<I: IntoIterator<Item = u32>>(indices: I) -> Self {
        let mut blocks: Vec<(u32, u32)> = Vec::new();
        for index in indices {
            blocks.resize(blocks.len().max(index as usize / 32 + 1), (0, 0));
            blocks[index as usize / 32].0 |= 1 << (index % 32);
        }
        Self::counted(blocks)
    }
}
