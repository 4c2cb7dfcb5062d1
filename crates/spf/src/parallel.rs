//! Sharing work out only where there is enough of it.

use rayon::prelude::*;

/// Maps `tasks` in parallel, in order. A single task runs in place, so a small file starts no threads.
pub fn map_in_parallel<T: Send, R: Send>(tasks: Vec<T>, run: impl Fn(T) -> R + Sync + Send) -> Vec<R> {
    if tasks.len() <= 1 {
        tasks.into_iter().map(run).collect()
    } else {
        tasks.into_par_iter().with_max_len(4).map(run).collect()
    }
}
