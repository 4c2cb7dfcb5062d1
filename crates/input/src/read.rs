//! Reads a file into memory. A memory map would crash the run if an exporter truncated the file.

use std::fs::File;
use std::io::{self, ErrorKind, Read};
use std::path::Path;
use std::time::SystemTime;

use loadcheck_rules::{Finding, too_large, unreadable};
use loadcheck_spf::MAX_SOURCE_BYTES;

use crate::Bytes;

pub(crate) fn file(path: &Path) -> Result<(Vec<u8>, Option<SystemTime>), Box<Finding>> {
    let file = File::open(path).map_err(|error| cannot_read(path, &error))?;
    let metadata = file.metadata().map_err(|error| cannot_read(path, &error))?;
    let size = if metadata.is_file() { metadata.len() } else { 0 };
    Ok((to_end(file, size)?, metadata.modified().ok()))
}

/// Reads all of `stream`, which had `size` bytes when it was opened; 0 if that is unknown.
pub(crate) fn to_end(stream: impl Read, size: u64) -> Bytes {
    within_limit(size)?;
    let bytes = at_most(stream, size, MAX_SOURCE_BYTES + 1).map_err(|error| failure(&error))?;
    within_limit(bytes.len() as u64)?;
    if (bytes.len() as u64) < size {
        let message = format!("the file shrank from {size} to {} bytes while it was read", bytes.len());
        return Err(Box::new(unreadable(
            message,
            "check it again once the program that writes it has finished",
        )));
    }
    Ok(bytes)
}

/// The one place where a model's bytes are read.
pub(crate) fn at_most(stream: impl Read, expected: u64, limit: u64) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    bytes.try_reserve_exact(usize::try_from(expected).unwrap_or(usize::MAX))?;
    stream.take(limit).read_to_end(&mut bytes)?;
    Ok(bytes)
}

pub(crate) fn within_limit(size: u64) -> Result<(), Box<Finding>> {
    if size > MAX_SOURCE_BYTES { Err(Box::new(too_large())) } else { Ok(()) }
}

/// The finding for a file or folder that could not be opened.
pub fn cannot_read(path: &Path, error: &io::Error) -> Box<Finding> {
    match path.read_link() {
        Ok(target) if error.kind() != ErrorKind::PermissionDenied => {
            let message = format!("the link to {} leads to no file: {error}", target.display());
            Box::new(unreadable(message, "restore the link's target, or remove the link"))
        }
        _ => failure(error),
    }
}

fn failure(error: &io::Error) -> Box<Finding> {
    Box::new(match error.kind() {
        ErrorKind::NotFound => {
            unreadable("there is no such file or folder", "check the spelling of the path")
        }
        ErrorKind::PermissionDenied => {
            unreadable("permission to read it is denied", "grant read access, or leave it out with --exclude")
        }
        _ => {
            unreadable(format!("it cannot be read: {error}"), "check that the file opens in another program")
        }
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_file_that_shrinks_is_not_checked() {
        let finding = to_end(&b"ISO-10303-21;"[..], 4000).unwrap_err();
        assert_eq!(finding.code, "file/unreadable");
        assert_eq!(finding.message, "the file shrank from 4000 to 13 bytes while it was read");
    }

    #[test]
    fn a_file_that_grows_is_read_to_its_end() {
        assert_eq!(to_end(&b"ISO-10303-21;"[..], 3).unwrap(), b"ISO-10303-21;");
    }
}
