//! Keeps a walk over many entities in the cache.

use crate::{Entity, Model};

/// So many records are asked for at once. A processor can wait for only about two dozen lines of memory at a time.
const STEP: u32 = 20;

/// How many records ahead of the walk that happens.
const AHEAD: u32 = 64;

/// For a walk in source order. Where its entities lie close together, it has the records ahead fetched in the meantime.
#[derive(Clone, Copy)]
pub struct Warmth {
    /// An entity before this index needs nothing more to be fetched.
    until: u32,
    with_text: bool,
}

impl Warmth {
    /// For a walk over `count` entities that reads only their links. It does nothing if they are few.
    pub fn of_values(model: &Model, count: usize) -> Self {
        let is_dense = model.is_large() && 64 * count > model.arena.len();
        Self { until: if is_dense { 0 } else { u32::MAX }, with_text: false }
    }

    /// For one that reads numbers or strings too.
    pub fn of_text(model: &Model, count: usize) -> Self {
        Self { with_text: true, ..Self::of_values(model, count) }
    }

    #[inline]
    pub fn reach(&mut self, entity: Entity) {
        if entity.index >= self.until {
            self.fetch(entity.model, entity.index);
        }
    }

    #[inline(never)]
    fn fetch(&mut self, model: &Model, index: u32) {
        let text = if self.with_text { model.text } else { &[] };
        // After a jump, the records at hand have not been asked for either.
        let mut start = index.max(self.until + AHEAD);
        while start <= index + AHEAD {
            model.arena.prefetch(start, STEP as usize, AHEAD as usize, text);
            model.inverses.prefetch(start, STEP as usize, AHEAD as usize);
            start += STEP;
        }
        self.until = start - AHEAD;
    }
}

/// For a walk that reads one value of each entity and little else. Only their own records are fetched ahead.
pub fn fetched_ahead<'a, 'm, T>(
    all: &'a [T],
    entity: impl Fn(&T) -> Entity<'m>,
) -> impl Iterator<Item = &'a T> {
    const LEAD: usize = 8;
    all.iter().enumerate().map(move |(place, one)| {
        if let Some(later) = all.get(place + 2 * LEAD).map(&entity) {
            later.model.arena.prefetch_one(entity(&all[place + LEAD]).index, later.index, &[]);
        }
        one
    })
}
