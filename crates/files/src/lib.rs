//! Reads files and streams into memory, for the command and the public library.
//!
//! A memory map would crash the run if an exporter truncated the file.

use std::fs::File;
use std::io::{self, ErrorKind, Read};
use std::path::Path;
use std::time::SystemTime;

use loadcheck_input::{Buffer, Bytes, MAX_BYTES, ReadError, at_most, within_limit};

/// The content of a file, and when it was last changed.
pub fn read(path: &Path) -> (Bytes, Option<SystemTime>) {
    file(path).map_or_else(|error| (Err(error), None), |(buffer, modified)| (Ok(buffer), modified))
}

pub fn read_stream(stream: impl Read) -> Bytes {
    to_end(stream, 0)
}

fn file(path: &Path) -> Result<(Buffer, Option<SystemTime>), ReadError> {
    let file = File::open(path).map_err(|error| cannot_read(path, &error))?;
    let metadata = file.metadata().map_err(|error| cannot_read(path, &error))?;
    let size = if metadata.is_file() { metadata.len() } else { 0 };
    within_limit(size)?;
    let buffer = match read_in_parallel(&file, size).map_err(|error| failure(&error))? {
        Some(buffer) => buffer,
        None => to_end(file, size)?,
    };
    Ok((buffer, metadata.modified().ok()))
}

/// Reads a large file on every core, and counts the lines of each part while that is in the cache.
/// None for a small file, and for one whose size changes meanwhile.
#[cfg(target_os = "linux")]
fn read_in_parallel(file: &File, size: u64) -> io::Result<Option<Buffer>> {
    use std::os::unix::fs::FileExt;

    use loadcheck_input::{HUGE_PAGE, huge_pages};
    use loadcheck_spf::{LineCounts, LineIndex};
    use rayon::prelude::*;

    let Some(mut pages) = huge_pages(size).transpose()? else { return Ok(None) };
    let read = |(number, page): (usize, &mut [u8])| -> io::Result<Vec<_>> {
        let parts = page.chunks_mut(LineCounts::PART).zip((number * HUGE_PAGE..).step_by(LineCounts::PART));
        parts.map(|(part, at)| file.read_exact_at(part, at as u64).map(|()| LineCounts::of(part))).collect()
    };
    match pages.par_chunks_mut(HUGE_PAGE).enumerate().map(read).collect::<io::Result<Vec<_>>>() {
        Ok(_) if file.read_at(&mut [0], size)? > 0 => Ok(None),
        Ok(counts) => {
            let lines = LineIndex::of_parts(&pages, counts.into_iter().flatten());
            Ok(Some(Buffer::new(pages).with_lines(lines)))
        }
        Err(error) if error.kind() == ErrorKind::UnexpectedEof => Ok(None),
        Err(error) => Err(error),
    }
}

#[cfg(not(target_os = "linux"))]
fn read_in_parallel(_: &File, _: u64) -> io::Result<Option<Buffer>> {
    Ok(None)
}

/// Reads all of `stream`, which had `size` bytes when it was opened; 0 if that is unknown.
fn to_end(stream: impl Read, size: u64) -> Bytes {
    within_limit(size)?;
    let bytes = at_most(stream, size, MAX_BYTES + 1).map_err(|error| failure(&error))?;
    within_limit(bytes.len() as u64)?;
    if (bytes.len() as u64) < size {
        let message = format!("the file shrank from {size} to {} bytes while it was read", bytes.len());
        return Err(ReadError::unreadable(
            message,
            "check it again once the program that writes it has finished",
        ));
    }
    Ok(Buffer::new(bytes))
}

/// The error for a file or folder that could not be opened.
pub fn cannot_read(path: &Path, error: &io::Error) -> ReadError {
    match path.read_link() {
        Ok(target) if error.kind() != ErrorKind::PermissionDenied => {
            let message = format!("the link to {} leads to no file: {error}", target.display());
            ReadError::unreadable(message, "restore the link's target, or remove the link")
        }
        _ => failure(error),
    }
}

fn failure(error: &io::Error) -> ReadError {
    match error.kind() {
        ErrorKind::NotFound => {
            ReadError::unreadable("there is no such file or folder", "check the spelling of the path")
        }
        ErrorKind::PermissionDenied => ReadError::unreadable(
            "permission to read it is denied",
            "grant read access, or leave it out with --exclude",
        ),
        _ => ReadError::unreadable(
            format!("it cannot be read: {error}"),
            "check that the file opens in another program",
        ),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_file_that_shrinks_is_not_checked() {
        let Err(ReadError::Unreadable { message, .. }) = to_end(&b"ISO-10303-21;"[..], 4000) else {
            panic!()
        };
        assert_eq!(message, "the file shrank from 4000 to 13 bytes while it was read");
    }

    #[test]
    fn a_file_that_grows_is_read_to_its_end() {
        assert_eq!(to_end(&b"ISO-10303-21;"[..], 3).unwrap().as_ref(), b"ISO-10303-21;");
    }

    #[cfg(target_os = "linux")]
    #[test]
    fn a_large_file_is_read_in_parallel_only_if_it_keeps_its_size() {
        let content: Vec<u8> = Vec::from_iter(0..251).repeat(40_000);
        let mut file = tempfile::tempfile().unwrap();
        io::Write::write_all(&mut file, &content).unwrap();
        let read = |size| read_in_parallel(&file, size as u64).unwrap();
        let whole = read(content.len()).unwrap();
        assert!(whole.as_ref() == content);
        // Each repeat has one LF and one CR.
        assert_eq!(whole.lines().unwrap().cursor(&content).position(content.len() as u32).line, 80_001);
        assert!(read(content.len() + 1).is_none() && read(content.len() - 1).is_none());
    }
}
