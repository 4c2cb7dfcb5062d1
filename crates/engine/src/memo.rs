//! Answers that threads share. None of them depends on which thread asks first.

use std::collections::hash_map::Entry;
use std::hash::Hash;
use std::sync::{Mutex, PoisonError};

use foldhash::HashMap;
use loadcheck_model::Entity;

pub struct Memo<K, V>(Mutex<HashMap<K, V>>);

impl<K, V> Default for Memo<K, V> {
    fn default() -> Self {
        Self(Mutex::default())
    }
}

impl<K: Hash + Eq, V: Clone> Memo<K, V> {
    /// `work_out` must not ask this memo.
    pub fn get(&self, key: K, work_out: impl FnOnce() -> V) -> V {
        self.0.lock().unwrap_or_else(PoisonError::into_inner).entry(key).or_insert_with(work_out).clone()
    }
}

/// A value of an entity that follows from the same value of other entities.
pub type Recursion<T> = Memo<u32, Option<T>>;

impl<T: Copy> Recursion<T> {
    /// `combine` is given the value of each of an entity's `inputs`. The value is unknown if that of any
    /// input is, and so on a cycle and above it, wherever the cycle is entered.
    pub fn solve<'m, I: IntoIterator<Item = Entity<'m>>>(
        &self,
        start: Entity<'m>,
        inputs: impl Fn(Entity<'m>) -> I,
        combine: impl Fn(Entity<'m>, &[T]) -> Option<T>,
    ) -> Option<T> {
        let mut known = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(&value) = known.get(&start.index()) {
            return value;
        }
        let mut pending = vec![(start, false)];
        while let Some((entity, has_inputs)) = pending.pop() {
            if has_inputs {
                let values: Option<Vec<T>> =
                    inputs(entity).into_iter().map(|input| known[&input.index()]).collect();
                known.insert(entity.index(), values.and_then(|values| combine(entity, &values)));
            } else if let Entry::Vacant(entry) = known.entry(entity.index()) {
                // Read as unknown by an input that leads back here.
                entry.insert(None);
                pending.push((entity, true));
                pending.extend(inputs(entity).into_iter().map(|input| (input, false)));
            }
        }
        known[&start.index()]
    }
}
