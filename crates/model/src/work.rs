//! Counts the values that are read, so that a test can tell linear work from quadratic without a clock.

use std::sync::atomic::{AtomicUsize, Ordering};

/// Only a debug build counts.
#[derive(Default)]
pub struct Work(AtomicUsize);

impl Work {
    #[inline(always)]
    pub(crate) fn add(&self, steps: usize) {
        if cfg!(debug_assertions) {
            self.0.fetch_add(steps, Ordering::Relaxed);
        }
    }

    /// The attributes, list items and entities so far.
    pub fn steps(&self) -> usize {
        self.0.load(Ordering::Relaxed)
    }
}
