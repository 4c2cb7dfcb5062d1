//! A model's bytes, or why there are none.

use std::sync::Arc;

use loadcheck_spf::{LineIndex, MAX_SOURCE_BYTES};

/// The most that a model may have, after unzipping.
pub const MAX_BYTES: u64 = MAX_SOURCE_BYTES;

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
pub struct Buffer {
    bytes: Arc<dyn AsRef<[u8]> + Send + Sync>,
    lines: Option<Arc<LineIndex>>,
}

impl Buffer {
    pub fn new(bytes: impl AsRef<[u8]> + Send + Sync + 'static) -> Self {
        Self { bytes: Arc::new(bytes), lines: None }
    }

    /// `lines` must be those of its bytes.
    pub fn with_lines(self, lines: LineIndex) -> Self {
        Self { lines: Some(lines.into()), ..self }
    }

    /// None unless they were counted while it was read.
    pub fn lines(&self) -> Option<Arc<LineIndex>> {
        self.lines.clone()
    }

    pub fn joined(parts: &[&[u8]]) -> Self {
        #[cfg(target_os = "linux")]
        if let Some(Ok(mut pages)) = huge_pages(parts.iter().map(|part| part.len() as u64).sum()) {
            use rayon::prelude::*;

            let mut rest = &mut pages[..];
            let runs = parts.iter().flat_map(|part| part.chunks(HUGE_PAGE));
            let copies: Vec<_> =
                runs.filter_map(|run| Some((rest.split_off_mut(..run.len())?, run))).collect();
            copies.into_par_iter().for_each(|(to, from)| to.copy_from_slice(from));
            return Self::new(pages);
        }
        Self::new(parts.concat())
    }
}

impl AsRef<[u8]> for Buffer {
    fn as_ref(&self) -> &[u8] {
        (*self.bytes).as_ref()
    }
}

/// An archive starts with an entry, with its end if it is empty, or with the mark of a split one.
pub(crate) fn is_zip(bytes: &[u8]) -> bool {
    matches!(bytes, [b'P', b'K', 3, 4, ..] | [b'P', b'K', 5, 6, ..] | [b'P', b'K', 7, 8, ..])
}

pub struct Member {
    /// The model's name in an archive that holds several.
    pub name: Option<String>,
    pub bytes: Bytes,
}

#[cfg(target_os = "linux")]
pub const HUGE_PAGE: usize = 2 << 20;

/// Plain memory that saves most page faults, where the system grants it. None for a size that would not gain.
#[cfg(target_os = "linux")]
pub fn huge_pages(size: u64) -> Option<std::io::Result<memmap2::MmapMut>> {
    let length = usize::try_from(size).ok().filter(|&length| length >= 4 * HUGE_PAGE)?;
    Some(memmap2::MmapMut::map_anon(length).inspect(|pages| drop(pages.advise(memmap2::Advice::HugePage))))
}

#[test]
fn joined_parts_keep_their_order_at_any_size() {
    for size in [10, 5_000_000] {
        let long: Vec<u8> = (0..=250).cycle().take(size).collect();
        let parts = [&b"head"[..], &long, b"", b"middle", &long[3..]];
        assert!(Buffer::joined(&parts).as_ref() == parts.concat());
    }
}
