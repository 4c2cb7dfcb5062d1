//! Sharing work out only where there is enough of it.

use std::sync::{Mutex, PoisonError};

use rayon::prelude::*;

/// Maps `tasks` in parallel, in order. A single task runs in place, so a small file starts no threads.
pub fn map_in_parallel<T: Send, R: Send>(tasks: Vec<T>, run: impl Fn(T) -> R + Sync + Send) -> Vec<R> {
    if tasks.len() <= 1 {
        tasks.into_iter().map(run).collect()
    } else {
        tasks.into_par_iter().with_max_len(4).map(run).collect()
    }
}

/// Likewise, with a `memory` that goes from one task to the next few.
pub fn map_with_memory<T: Send, M, R: Send>(
    tasks: Vec<T>,
    memory: impl Fn() -> M + Sync + Send,
    run: impl Fn(&mut M, T) -> R + Sync + Send,
) -> Vec<R> {
    if tasks.len() <= 1 {
        tasks.into_iter().map(|task| run(&mut memory(), task)).collect()
    } else {
        tasks.into_par_iter().with_max_len(16).map_init(memory, run).collect()
    }
}

/// What one task leaves to the next, on whichever thread that runs. No more are made than are in use at once.
#[derive(Default)]
pub struct Spares<T>(Mutex<Vec<T>>);

impl<T: Default> Spares<T> {
    /// A new one if there is none.
    pub fn take(&self) -> T {
        let spare = self.0.lock().unwrap_or_else(PoisonError::into_inner).pop();
        spare.unwrap_or_default()
    }

    pub fn give_back(&self, spare: T) {
        self.0.lock().unwrap_or_else(PoisonError::into_inner).push(spare);
    }
}

/// Runs both, on two threads only if that is worth starting them.
pub fn side_by_side<A: Send, B: Send>(
    is_worth_sharing: bool,
    a: impl FnOnce() -> A + Send,
    b: impl FnOnce() -> B + Send,
) -> (A, B) {
    if is_worth_sharing { rayon::join(a, b) } else { (a(), b()) }
}

/// An unstable sort. The standard library's is so much quicker than rayon's that two threads would not make up for it, so
/// it only sorts the parts side by side.
pub fn sort_shared<T: Ord + Send>(items: &mut [T]) {
    fn in_parts<T: Ord + Send>(items: &mut [T], parts: usize) {
        if parts <= 1 || items.len() < WORTH_SHARING {
            return items.sort_unstable();
        }
        let (lower, _, higher) = items.select_nth_unstable(items.len() / 2);
        rayon::join(|| in_parts(lower, parts / 2), || in_parts(higher, parts / 2));
    }
    const WORTH_SHARING: usize = 20_000;
    if !items.is_sorted() {
        in_parts(items, if items.len() < WORTH_SHARING { 1 } else { rayon::current_num_threads() });
    }
}

/// Hands the result of each task to `take`, in order, until that gives None. Some results are taken while the next few are
/// made, so that few exist at once.
pub fn map_and_take<T: Clone + Send + Sync, R: Send>(
    tasks: &[T],
    run: impl Fn(T) -> R + Sync,
    mut take: impl FnMut(R) -> Option<()> + Send,
) -> Option<()> {
    const AT_A_TIME: usize = 32;
    let mut waiting = Vec::new();
    for batch in tasks.chunks(AT_A_TIME) {
        let (made, taken) = side_by_side(
            !waiting.is_empty(),
            || map_in_parallel(batch.to_vec(), &run),
            || waiting.into_iter().try_for_each(&mut take),
        );
        taken?;
        waiting = made;
    }
    waiting.into_iter().try_for_each(take)
}

#[test]
fn results_are_taken_in_order_until_one_is_refused() {
    for (count, most) in [(0, 9), (1, 9), (32, 99), (100, 999), (100, 40), (100, 97)] {
        let mut taken = Vec::new();
        let take = |result| (taken.len() < most).then(|| taken.push(result));
        let ending = map_and_take(&Vec::from_iter(0..count), |task| 2 * task, take);
        assert_eq!(ending.is_some(), count <= most);
        assert_eq!(taken, Vec::from_iter((0..count.min(most)).map(|task| 2 * task)));
    }
}

#[test]
fn a_shared_sort_gives_the_plain_order_on_any_number_of_threads() {
    for (threads, count) in [(1, 50_000), (2, 0), (2, 100), (3, 50_001), (8, 200_000)] {
        let mut items = Vec::from_iter((0..count).map(|at: u64| at * 7919 % 30_011));
        let mut expected = items.clone();
        expected.sort();
        rayon::ThreadPoolBuilder::new()
            .num_threads(threads)
            .build()
            .unwrap()
            .install(|| sort_shared(&mut items));
        assert!(items == expected, "{count} on {threads}");
    }
}
