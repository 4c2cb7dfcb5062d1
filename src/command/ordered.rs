//! A parallel map whose results are consumed in order while it runs.
//!
//! Each thread of rayon's pool takes one item at a time. With rayon's own iterators, a thread that waits inside one
//! file's parallel check would steal the next file, and so hold any number of them in memory.

use std::collections::BTreeMap;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::{Barrier, Condvar, Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::Duration;

/// How many results each thread may finish ahead of the consumer.
const LEAD: usize = 8;

struct Progress<T> {
    started: usize,
    consumed: usize,
    is_stopped: bool,
    finished: BTreeMap<usize, thread::Result<T>>,
}

struct Queue<'a, I, T, F> {
    items: &'a [I],
    compute: F,
    lead: usize,
    progress: Mutex<Progress<T>>,
    changed: Condvar,
}

impl<'a, I, T, F: Fn(&'a I) -> T> Queue<'a, I, T, F> {
    fn progress(&self) -> MutexGuard<'_, Progress<T>> {
        self.progress.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Computes the next item. If that is too far ahead, it helps with the others or waits a moment.
    fn work(&self) {
        let mut progress = self.progress();
        let place = progress.started;
        if place < self.items.len().min(progress.consumed + self.lead) {
            progress.started += 1;
            drop(progress);
            let result = catch_unwind(AssertUnwindSafe(|| (self.compute)(&self.items[place])));
            self.progress().finished.insert(place, result);
            return self.changed.notify_all();
        }
        drop(progress);
        if rayon::yield_now() != Some(rayon::Yield::Executed) {
            drop(self.changed.wait_timeout(self.progress(), Duration::from_millis(1)));
        }
    }

    fn has_more(&self) -> bool {
        let progress = self.progress();
        !progress.is_stopped && progress.started < self.items.len()
    }

    fn next_result(&self) -> thread::Result<T> {
        loop {
            let mut progress = self.progress();
            let place = progress.consumed;
            if let Some(result) = progress.finished.remove(&place) {
                progress.consumed += 1;
                self.changed.notify_all();
                return result;
            }
            drop(progress);
            self.work();
        }
    }
}

/// Stops at the first error from `consume`, which runs on the calling thread.
pub fn map<'a, I: Sync, T: Send, E>(
    items: &'a [I],
    compute: impl Fn(&'a I) -> T + Sync,
    mut consume: impl FnMut(T) -> Result<(), E>,
) -> Result<(), E> {
    if items.len() < 2 {
        return items.iter().try_for_each(|item| consume(compute(item)));
    }
    let (threads, caller) = (rayon::current_num_threads(), rayon::current_thread_index());
    let progress =
        Mutex::new(Progress { started: 0, consumed: 0, is_stopped: false, finished: BTreeMap::new() });
    let queue = Queue { items, compute, lead: threads * LEAD, progress, changed: Condvar::new() };
    // A thread that began its loop while it helped with another's item would hold that item up for ever.
    let all_are_ready = Barrier::new(threads + usize::from(caller.is_none()));
    let outcome = rayon::in_place_scope(|scope| {
        scope.spawn_broadcast(|_, thread| {
            if Some(thread.index()) != caller {
                all_are_ready.wait();
                while queue.has_more() {
                    queue.work();
                }
            }
        });
        all_are_ready.wait();
        let mut next = || consume(queue.next_result().unwrap_or_else(|panic| resume_unwind(panic)));
        let outcome = catch_unwind(AssertUnwindSafe(|| items.iter().try_for_each(|_| next())));
        queue.progress().is_stopped = true;
        outcome
    });
    outcome.unwrap_or_else(|panic| resume_unwind(panic))
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;
    use std::sync::atomic::{AtomicUsize, Ordering};

    use rayon::prelude::*;

    use super::*;

    fn on_four_threads(test: impl FnOnce() + Send) {
        rayon::ThreadPoolBuilder::new().num_threads(4).build().unwrap().install(test);
    }

    #[test]
    fn results_come_in_order_and_no_further_thread_works() {
        on_four_threads(|| {
            let (items, started, mut seen) = (Vec::from_iter(0..2000), AtomicUsize::new(0), Vec::new());
            let threads = Mutex::new(HashSet::new());
            let compute = |&item: &usize| {
                started.fetch_add(1, Ordering::SeqCst);
                (0..4).into_par_iter().for_each(|_| threads.lock().unwrap().extend([thread::current().id()]));
                item
            };
            let outcome = map(&items, compute, |item| {
                seen.push(item);
                threads.lock().unwrap().insert(thread::current().id());
                if started.load(Ordering::SeqCst) <= item + 1 + 4 * LEAD { Ok(()) } else { Err(item) }
            });
            assert_eq!((outcome, seen), (Ok(()), items));
            assert!(threads.into_inner().unwrap().len() <= 4);
        });
    }

    #[test]
    fn an_error_stops_the_workers() {
        on_four_threads(|| {
            let started = AtomicUsize::new(0);
            let outcome = map(&[(); 2000], |()| started.fetch_add(1, Ordering::SeqCst), |_| Err("closed"));
            assert_eq!(outcome, Err("closed"));
            assert!(started.into_inner() <= 1 + 4 * LEAD);
        });
    }
}
