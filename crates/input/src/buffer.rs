//! A model's bytes, or why there are none.

use std::sync::Arc;

/// The most that a model may have, after unzipping.
pub const MAX_BYTES: u64 = u32::MAX as u64;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum ReadError {
    /// What went wrong, and what to do about it.
    Unreadable {
        message: String,
        help: &'static str,
    },
    TooLarge,
}

impl ReadError {
    pub fn unreadable(message: impl Into<String>, help: &'static str) -> Self {
        Self::Unreadable { message: message.into(), help }
    }
}

pub type Bytes = Result<Buffer, ReadError>;

/// Bytes in whatever kind of memory they were read into.
#[derive(Clone)]
pub struct Buffer(Arc<dyn AsRef<[u8]> + Send + Sync>);

impl Buffer {
    pub fn new(bytes: impl AsRef<[u8]> + Send + Sync + 'static) -> Self {
        Self(Arc::new(bytes))
    }
}

impl AsRef<[u8]> for Buffer {
    fn as_ref(&self) -> &[u8] {
        (*self.0).as_ref()
    }
}

pub struct Member {
    /// The model's name in an archive that holds several.
    pub name: Option<String>,
    pub bytes: Bytes,
}
