//! Reads a stream into memory, within the limit of a model's size.

use std::io::{self, Read};

use crate::buffer::{MAX_BYTES, ReadError};

/// Up to `limit` bytes. Memory for the `expected` number is reserved at once, and a lack of it is an error.
pub fn at_most(stream: impl Read, expected: u64, limit: u64) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    bytes.try_reserve_exact(usize::try_from(expected).unwrap_or(usize::MAX))?;
    stream.take(limit).read_to_end(&mut bytes)?;
    Ok(bytes)
}

pub fn within_limit(size: u64) -> Result<(), ReadError> {
    if size > MAX_BYTES { Err(ReadError::TooLarge) } else { Ok(()) }
}
