//! Sets aside what both sides have alike in the same place, which leaves little for the geometry.

use std::hash::{BuildHasher, Hash};

use foldhash::quality::FixedState;
use loadcheck_geometry::DVec3;

use crate::layout::Place;

pub(super) fn hash_of(value: impl Hash) -> u64 {
    FixedState::default().hash_one(value)
}

/// Nearly always the same for two places that have the same corners within a millimetre.
pub(super) fn key_of(place: &Place) -> u64 {
    // In decimetres, and off the round numbers.
    let key = |corner: DVec3| hash_of((corner * 10.0 + 0.37).to_array().map(|part| part.floor() as i64));
    place.corners().map(key).fold(0, u64::wrapping_add)
}

/// The places in each list of those without a twin. Twins have equal `keys`, and `fit`.
pub(super) fn without_twin(keys: [Vec<u64>; 2], mut fit: impl FnMut([usize; 2]) -> bool) -> [Vec<usize>; 2] {
    /// Keeps the time linear where thousands share a key.
    const MOST_TRIES: usize = 50;
    let mut is_single = keys.each_ref().map(|keys| vec![true; keys.len()]);
    for (place, (old, new)) in keys[0].iter().zip(&keys[1]).enumerate() {
        if old == new && fit([place; 2]) {
            (is_single[0][place], is_single[1][place]) = (false, false);
        }
    }
    let [olds, mut news] = [0, 1].map(|side| {
        let mut left =
            Vec::from_iter(keys[side].iter().copied().zip(0..).filter(|&(_, it)| is_single[side][it]));
        left.sort_unstable();
        left
    });
    let mut next = 0;
    for (key, old) in olds {
        next += news[next..].iter().take_while(|new| new.0 < key).count();
        let mut rivals = news[next..].iter().take(MOST_TRIES).take_while(|new| new.0 == key);
        if let Some(found) = rivals.position(|&(_, new)| fit([old, new])) {
            news.swap(next, next + found);
            (is_single[0][old], is_single[1][news[next].1]) = (false, false);
            next += 1;
        }
    }
    is_single.map(|flags| (0..flags.len()).filter(|&place| flags[place]).collect())
}
