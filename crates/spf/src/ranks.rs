//! A set of numbers that gives each one's place among them at once.

/// A bitmap, which stays in the cache where a table of places would not.
#[derive(Debug, Default)]
pub struct Ranks(Vec<Block>);

/// Which of 32 consecutive numbers are in the set, and how many lower ones are.
#[derive(Clone, Copy, Debug)]
struct Block {
    members: u32,
    before: u32,
}

impl Ranks {
    /// Each word has a bit for each of 32 numbers.
    pub fn of_words(words: Vec<u32>) -> Self {
        let mut total = 0;
        let block = |members: u32| {
            let before = total;
            total += members.count_ones();
            Block { members, before }
        };
        Self(words.into_iter().map(block).collect())
    }

    /// How many numbers are in the set.
    pub fn count(&self) -> usize {
        self.0.last().map_or(0, |block| (block.before + block.members.count_ones()) as usize)
    }

    /// The place of a number in the set, from 0.
    #[inline]
    pub fn of(&self, number: u32) -> Option<usize> {
        self.of_id(number.into()).map(|rank| rank as usize)
    }

    #[inline]
    pub(crate) fn of_id(&self, id: u64) -> Option<u32> {
        Lowest(&self.0).of(id)
    }

    /// No number from `limit` up is among them.
    pub(crate) fn lowest(&self, limit: usize) -> Lowest<'_> {
        Lowest(&self.0[..self.0.len().min(limit / 32)])
    }
}

/// The start of some [`Ranks`].
#[derive(Clone, Copy)]
pub(crate) struct Lowest<'a>(&'a [Block]);

impl Lowest<'_> {
    #[inline(always)]
    pub fn of(self, id: u64) -> Option<u32> {
        let Block { members, before } = *self.0.get(usize::try_from(id / 32).ok()?)?;
        // Many exporters leave no id out, and counting bits takes long.
        if members == u32::MAX {
            return Some(before + id as u32 % 32);
        }
        let bit = 1 << (id % 32);
        (members & bit != 0).then(|| before + (members & (bit - 1)).count_ones())
    }
}

/// Sets the bit of a number in words for [`Ranks::of_words`]. False if it was set already.
#[inline]
pub(crate) fn insert(words: &mut Vec<u32>, number: u64) -> bool {
    let (place, bit) = ((number / 32) as usize, 1 << (number % 32));
    if place >= words.len() {
        words.resize(place + 1, 0);
    }
    let is_new = words[place] & bit == 0;
    words[place] |= bit;
    is_new
}

impl FromIterator<u32> for Ranks {
    fn from_iter<I: IntoIterator<Item = u32>>(numbers: I) -> Self {
        let mut words = Vec::new();
        for number in numbers {
            insert(&mut words, number.into());
        }
        Self::of_words(words)
    }
}

#[test]
fn each_member_has_its_place_in_full_and_in_thin_blocks() {
    let members = Vec::from_iter([3, 31].into_iter().chain(64..96).chain([96, 200]));
    let ranks: Ranks = members.iter().rev().chain(&members).copied().collect();
    assert_eq!(ranks.count(), members.len());
    for number in 0..300 {
        assert_eq!(ranks.of(number), members.iter().position(|&member| member == number));
    }
}
