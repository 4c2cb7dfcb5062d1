//! Something that is missing from the loading as it was read.

use std::sync::Arc;

/// A record, and what is lost with it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Gap {
    pub entity: u64,
    pub reason: Arc<str>,
}

impl Gap {
    pub(crate) fn new(entity: u64, reason: impl Into<Arc<str>>) -> Self {
        Self { entity, reason: reason.into() }
    }
}
