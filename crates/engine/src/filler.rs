//! Keeps every thread busy beside work that is only partly shared.

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::{Mutex, PoisonError};

use rayon::Yield;

/// Runs `main`, and maps `tasks` in the time that it leaves the other threads. Whatever `main` shares out comes first, so
/// that tasks are left for its serial stretches. Their results are in no order. A single task starts no threads.
pub(crate) fn with_filler<M: Send, T: Sync, R: Send>(
    main: impl FnOnce() -> M + Send,
    tasks: &[T],
    map: impl Fn(&T) -> R + Sync,
) -> (M, Vec<R>) {
    if tasks.len() <= 1 {
        return (main(), tasks.iter().map(map).collect());
    }
    let (next, results) = (AtomicUsize::new(0), Mutex::new(Vec::with_capacity(tasks.len())));
    let is_main_running = AtomicBool::new(true);
    let fill = || {
        while let Some(task) = tasks.get(next.fetch_add(1, Ordering::Relaxed)) {
            let result = map(task);
            results.lock().unwrap_or_else(PoisonError::into_inner).push(result);
            while is_main_running.load(Ordering::Relaxed) && rayon::yield_now() == Some(Yield::Executed) {}
        }
    };
    let of_main = rayon::scope(|scope| {
        for _ in 1..rayon::current_num_threads().min(tasks.len()) {
            scope.spawn(|_| fill());
        }
        let of_main = main();
        is_main_running.store(false, Ordering::Relaxed);
        fill();
        of_main
    });
    (of_main, results.into_inner().unwrap_or_else(PoisonError::into_inner))
}

#[test]
fn each_task_runs_once_on_any_number_of_threads() {
    use rayon::prelude::*;

    for (threads, count) in [(1, 300), (2, 300), (7, 300), (7, 3), (2, 1), (2, 0)] {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        let (main, tasks) = (|| (0..10_000).into_par_iter().sum::<u32>(), Vec::from_iter(0..count));
        let (sum, mut results) = pool.install(|| with_filler(main, &tasks, |&task| task));
        results.sort_unstable();
        assert_eq!((sum, results), (49_995_000, tasks));
    }
}
