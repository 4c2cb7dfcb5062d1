//! Work on many entities, shared among the cores.

use loadcheck_model::{Entity, Warmth};
use rayon::prelude::*;

/// Fewer entities than this start no threads.
pub(crate) const WORTH_SHARING: usize = 1000;

/// Maps in order. Each share has a `memory` of its own.
pub fn map_shared<T: Sync, M, R: Send>(
    all: &[T],
    memory: impl Fn() -> M + Sync,
    map: impl Fn(&mut M, &T) -> R + Sync,
) -> Vec<R> {
    if all.len() < WORTH_SHARING {
        let mut memory = memory();
        return all.iter().map(|one| map(&mut memory, one)).collect();
    }
    all.par_iter().with_min_len(all.len() / 32).map_init(&memory, &map).collect()
}

/// As [`map_shared`], for work that reads the records near each one's `entity`. They must be in source order.
pub(crate) fn map_warmed<'m, T: Sync, M, R: Send>(
    all: &[T],
    entity: impl Fn(&T) -> Entity<'m> + Sync,
    memory: impl Fn() -> M + Sync,
    map: impl Fn(&mut M, &T) -> R + Sync,
) -> Vec<R> {
    let Some(first) = all.first() else { return Vec::new() };
    let warmth = Warmth::of_text(entity(first).model(), all.len());
    map_shared(
        all,
        || (warmth, memory()),
        |(warmth, memory), one| {
            warmth.reach(entity(one));
            map(memory, one)
        },
    )
}
