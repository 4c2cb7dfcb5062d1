//! Keeps a walk over many entities in the cache.

use crate::{Entity, Model};

/// For a walk in source order. Where its entities lie close together, fetching a whole piece of the model in one sweep
/// takes less time than waiting for them record by record.
#[derive(Clone, Copy)]
pub struct Warmth {
    /// The records before this index need no fetching.
    until: u32,
    with_text: bool,
}

impl Warmth {
    /// For a walk over `count` entities that reads only their links. It does nothing if they are few.
    pub fn of_values(model: &Model, count: usize) -> Self {
        let is_dense = model.arena.pieces().len() > 1 && 64 * count > model.arena.len();
        Self { until: if is_dense { 0 } else { u32::MAX }, with_text: false }
    }

    /// For one that reads numbers too.
    pub fn of_text(model: &Model, count: usize) -> Self {
        Self { with_text: true, ..Self::of_values(model, count) }
    }

    #[inline]
    pub fn reach(&mut self, entity: Entity) {
        if entity.index >= self.until {
            self.fetch(entity);
        }
    }

    #[cold]
    fn fetch(&mut self, entity: Entity) {
        let piece = entity.model.arena.get(entity.index).1;
        piece.warm_values();
        if self.with_text {
            piece.warm(entity.model.text);
        }
        self.until = piece.indices().end;
    }
}
