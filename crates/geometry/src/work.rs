//! Counts the sides and boxes that this thread looks at, so that a test can tell linear work from quadratic without a
//! clock. Only a debug build counts.

use std::cell::Cell;

thread_local!(static STEPS: Cell<usize> = const { Cell::new(0) });

#[inline(always)]
pub(crate) fn count(steps: usize) {
    if cfg!(debug_assertions) {
        STEPS.set(STEPS.get() + steps);
    }
}

/// The count of this thread so far.
pub fn steps_taken() -> usize {
    STEPS.get()
}
