//! Work on many entities, shared among the cores.

use rayon::prelude::*;

/// Maps in order. Each share has a `memory` of its own, and few entities start no threads.
pub fn map_shared<T: Sync, M, R: Send>(
    all: &[T],
    memory: impl Fn() -> M + Sync,
    map: impl Fn(&mut M, &T) -> R + Sync,
) -> Vec<R> {
    const WORTH_SHARING: usize = 1000;
    if all.len() < WORTH_SHARING {
        let mut memory = memory();
        return all.iter().map(|one| map(&mut memory, one)).collect();
    }
    all.par_iter().with_min_len(all.len() / 32).map_init(&memory, &map).collect()
}
