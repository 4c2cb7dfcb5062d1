//! Catches a rule that reads an attribute from the wrong entity, which would otherwise pass in silence.

use std::sync::LazyLock;
use std::sync::atomic::{AtomicBool, Ordering};

#[cfg(debug_assertions)]
use loadcheck_schema::{Attr, Layout, Release};

static IS_STRICT: LazyLock<AtomicBool> =
    LazyLock::new(|| std::env::var_os("LOADCHECK_STRICT_ATTRIBUTES").is_some().into());

/// For tests: from now on a debug build panics on reading an attribute that the entity has in no release.
pub fn forbid_foreign_attributes() {
    IS_STRICT.store(true, Ordering::Relaxed);
}

#[cfg(debug_assertions)]
#[track_caller]
pub(crate) fn expect(layout: &Layout, attribute: Attr, has: impl Fn(&Layout) -> bool) {
    let in_any_release =
        || Release::ALL.into_iter().filter_map(|release| release.layout(layout.ty)).any(&has);
    if !has(layout) && IS_STRICT.load(Ordering::Relaxed) && !in_any_release() {
        panic!("{} has {attribute} in no release; if that is expected, read it with `maybe`", layout.ty);
    }
}
