//! Keeps every thread busy beside work that is only partly shared.

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::{Mutex, PoisonError};

use rayon::Yield;

/// Runs `main`, and maps the first of the `tasks` in the time that it leaves the other threads. Whatever `main` shares out
/// comes first, so that tasks are left for its serial stretches. A single task starts no threads, and is not begun.
/// The results are in no order.
pub(crate) fn with_filler<M: Send, T: Sync, R: Send>(
    main: impl FnOnce() -> M + Send,
    tasks: &[T],
    map: impl Fn(&T) -> R + Sync,
) -> (M, Vec<R>) {
    if tasks.len() <= 1 {
        return (main(), Vec::new());
    }
    let (next, results, has_ended) = (AtomicUsize::new(0), Mutex::new(Vec::new()), AtomicBool::new(false));
    let is_running = || !has_ended.load(Ordering::Relaxed);
    let fill = || {
        while is_running()
            && let Some(task) = tasks.get(next.fetch_add(1, Ordering::Relaxed))
        {
            let result = map(task);
            results.lock().unwrap_or_else(PoisonError::into_inner).push(result);
            while is_running() && rayon::yield_now() == Some(Yield::Executed) {}
        }
    };
    let of_main = rayon::scope(|scope| {
        for _ in 1..rayon::current_num_threads().min(tasks.len()) {
            scope.spawn(|_| fill());
        }
        let of_main = main();
        has_ended.store(true, Ordering::Relaxed);
        of_main
    });
    (of_main, results.into_inner().unwrap_or_else(PoisonError::into_inner))
}

#[test]
fn the_other_threads_take_the_first_tasks_while_the_main_work_lasts() {
    for threads in [1, 2, 7] {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        let (done, tasks, wanted) = (AtomicUsize::new(0), Vec::from_iter(0..100_000), 50 * (threads - 1));
        let main = || {
            while done.load(Ordering::Relaxed) < wanted {
                std::thread::yield_now()
            }
        };
        let map = |&task: &usize| {
            done.fetch_add(1, Ordering::Relaxed);
            task
        };
        let ((), mut results) = pool.install(|| with_filler(main, &tasks, map));
        results.sort();
        assert!(results.len() >= wanted && results == tasks[..done.into_inner()]);
    }
}
