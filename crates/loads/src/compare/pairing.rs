//! Pairs the things of two lists, by one criterion after another.

use std::collections::VecDeque;
use std::hash::Hash;

use foldhash::{HashMap, HashSet};

pub(super) struct Pairing<T> {
    pub pairs: Vec<[T; 2]>,
    /// Of each side, in their first order.
    pub left: [Vec<T>; 2],
}

impl<T: Copy> Pairing<T> {
    pub fn new(left: [Vec<T>; 2]) -> Self {
        Self { pairs: Vec::new(), left }
    }

    /// Pairs those of equal `key` that `fit`. `key` is given the side, 0 or 1.
    pub fn by<K: Hash + Eq>(
        &mut self,
        key: impl Fn(usize, T) -> Option<K>,
        mut fit: impl FnMut([T; 2]) -> bool,
    ) {
        /// Keeps the time linear where thousands share a key.
        const MOST_TRIES: usize = 50;
        let mut waiting: HashMap<K, VecDeque<usize>> = HashMap::default();
        for (place, &new) in self.left[1].iter().enumerate() {
            key(1, new).into_iter().for_each(|key| waiting.entry(key).or_default().push_back(place));
        }
        let ([olds, news], mut is_taken) = (&mut self.left, HashSet::default());
        olds.retain(|&old| {
            let queue = key(0, old).and_then(|key| waiting.get_mut(&key));
            let found = queue.and_then(|queue| {
                queue.remove(queue.iter().take(MOST_TRIES).position(|&place| fit([old, news[place]]))?)
            });
            self.pairs.extend(found.map(|place| [old, news[place]]));
            is_taken.extend(found);
            found.is_none()
        });
        let mut places = 0..;
        news.retain(|_| places.next().is_some_and(|place| !is_taken.contains(&place)));
    }

    /// As [`Self::by`], for numbers that may differ by `fraction` of their size.
    pub fn by_size(
        &mut self,
        fraction: f64,
        size: impl Fn(usize, T) -> f64,
        mut fit: impl FnMut([T; 2]) -> bool,
    ) {
        // Two such numbers share a step on at least one of two ladders, and exactly equal ones on the finest.
        for (step, shift) in [(1e-6, 0.0), (4.0 * fraction.max(1e-6), 0.0), (4.0 * fraction.max(1e-6), 0.5)] {
            self.by(
                |side, one| Some((size(side, one).max(1e-3).ln() / step + shift).floor() as i64),
                &mut fit,
            );
        }
    }
}
