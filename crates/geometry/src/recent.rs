//! The directions that this thread has read lately. A model has few, and names them all over.

use std::cell::Cell;

use glam::DVec3;
use loadcheck_model::Entity;

const SLOTS: usize = 64;

thread_local! {
    /// Each with the serial number of its model above its index.
    static RECENT: [Cell<(u64, DVec3)>; SLOTS] = const { [const { Cell::new((0, DVec3::ZERO)) }; SLOTS] };
}

/// `read` must depend on nothing but the entity.
#[inline]
pub(crate) fn remembered(direction: Entity, read: impl FnOnce() -> Option<DVec3>) -> Option<DVec3> {
    let key = direction.model().serial() << 28 | u64::from(direction.index());
    let slot = direction.index() as usize % SLOTS;
    match RECENT.with(|recent| recent[slot].get()) {
        (known, vector) if known == key => Some(vector),
        _ => read().inspect(|&vector| RECENT.with(|recent| recent[slot].set((key, vector)))),
    }
}
