//! A parallel map whose results are consumed in order while it runs.
//!
//! The workers are plain threads, not rayon's. A rayon worker that waits inside one file's parallel
//! check would steal the next file, and so hold any number of them in memory.

use std::sync::Mutex;
use std::sync::mpsc::sync_channel;
use std::thread;

/// How many results each worker may finish ahead of the consumer.
const LEAD: usize = 8;
/// The same as a main thread's, so that no file passes alone and overflows the stack in a batch.
const STACK_BYTES: usize = 8 << 20;

/// Stops at the first error from `consume`.
pub fn map<I: Sync, T: Send, E>(
    items: &[I],
    workers: usize,
    compute: impl Fn(&I) -> T + Sync,
    mut consume: impl FnMut(T) -> Result<(), E>,
) -> Result<(), E> {
    let workers = workers.min(items.len());
    let pending = Mutex::new(items.iter());
    if workers > 1 {
        thread::scope(|scope| {
            // Each item gets a channel of its own, and those queue up in the order of the items.
            let (queue, results) = sync_channel(workers * LEAD);
            for queue in std::iter::repeat_n(queue, workers) {
                let (pending, compute) = (&pending, &compute);
                let take = move || {
                    let mut pending = pending.lock().ok()?;
                    let (item, (result, receiver)) = (pending.next()?, sync_channel(1));
                    queue.send(receiver).ok().map(|()| (item, result))
                };
                let work = move || {
                    std::iter::from_fn(take).for_each(|(item, result)| drop(result.send(compute(item))))
                };
                // If the system refuses a thread, the other workers or the loop below do its share.
                drop(thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, work));
            }
            results.into_iter().map_while(|result| result.recv().ok()).try_for_each(&mut consume)
        })?;
    }
    pending.into_inner().into_iter().flatten().try_for_each(|item| consume(compute(item)))
}

#[cfg(test)]
mod tests {
    use std::sync::atomic::{AtomicUsize, Ordering};

    use super::*;

    #[test]
    fn results_come_in_order_and_workers_stay_close() {
        let (items, started, mut seen) = (Vec::from_iter(0..2000), AtomicUsize::new(0), Vec::new());
        let compute = |&item: &usize| {
            started.fetch_add(1, Ordering::SeqCst);
            item
        };
        let outcome = map(&items, 4, compute, |item| {
            seen.push(item);
            if started.load(Ordering::SeqCst) <= item + 1 + 4 * LEAD { Ok(()) } else { Err(item) }
        });
        assert_eq!((outcome, seen), (Ok(()), items));
    }

    #[test]
    fn an_error_stops_the_workers() {
        let started = AtomicUsize::new(0);
        let outcome = map(&[(); 2000], 4, |()| started.fetch_add(1, Ordering::SeqCst), |_| Err("closed"));
        assert_eq!(outcome, Err("closed"));
        assert!(started.into_inner() <= 1 + 4 * LEAD);
    }
}
