//! Places in the source: byte spans, and the lines and columns that people read.

use std::ops::Range;

use rayon::prelude::*;

/// Offsets are 32 bits wide, so a model is smaller than 4 GiB.
pub const MAX_SOURCE_BYTES: u64 = u32::MAX as u64;

/// A range of bytes in the text that was parsed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Span {
    pub start: u32,
    pub end: u32,
}

impl Span {
    pub fn new(start: usize, end: usize) -> Self {
        Self { start: start as u32, end: end as u32 }
    }

    pub fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}

/// A line and a column in characters, both from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Position {
    pub line: u32,
    pub column: u32,
}

impl Position {
    pub const START: Self = Self { line: 1, column: 1 };

    fn after(self, stretch: Stretch) -> Self {
        let column = if stretch.breaks == 0 { self.column } else { 1 };
        Self { line: self.line + stretch.breaks, column: column + stretch.tail }
    }
}

/// How far a piece of text moves the cursor.
#[derive(Clone, Copy)]
struct Stretch {
    breaks: u32,
    /// Characters after the last break.
    tail: u32,
}

impl Stretch {
    fn of(text: &[u8], range: Range<usize>) -> Self {
        let part = &text[range.clone()];
        let mut breaks = memchr::memchr_iter(b'\n', part).count();
        if memchr::memchr(b'\r', part).is_some() {
            breaks += lone_returns(part, text.get(range.end).copied());
        }
        let last_line = memchr::memrchr2(b'\n', b'\r', part).map_or(part, |at| &part[at + 1..]);
        let tail = last_line.iter().filter(|&&byte| byte & 0xC0 != 0x80).count();
        Self { breaks: breaks as u32, tail: tail as u32 }
    }
}

fn lone_returns(part: &[u8], following: Option<u8>) -> usize {
    // Byte-wide sums over short runs are what the compiler turns into vector code.
    let count = |(run, next): (&[u8], &[u8])| {
        let lone = run.iter().zip(next).map(|(&a, &b)| u8::from((a == b'\r') & (b != b'\n')));
        usize::from(lone.fold(0, u8::wrapping_add))
    };
    let inner: usize = part.chunks(128).zip(part[1..].chunks(128)).map(count).sum();
    inner + usize::from(part.ends_with(b"\r") && following != Some(b'\n'))
}

/// Finds positions in constant time, however long the lines are. LF, CRLF and CR each end a line.
pub struct LineIndex<'s> {
    text: &'s [u8],
    block_starts: Vec<Position>,
}

const BLOCK: usize = 1024;

impl<'s> LineIndex<'s> {
    /// Indexes `text` far enough to locate any offset up to `last`.
    pub fn new(text: &'s [u8], last: u32) -> Self {
        let blocks = (last as usize).min(text.len()) / BLOCK;
        let stretch = |block: usize| Stretch::of(text, block * BLOCK..(block + 1) * BLOCK);
        let stretches: Vec<_> = if blocks < 512 {
            (0..blocks).map(stretch).collect()
        } else {
            (0..blocks).into_par_iter().map(stretch).collect()
        };
        let mut block_starts = vec![Position::START];
        for stretch in stretches {
            block_starts.push(block_starts[block_starts.len() - 1].after(stretch));
        }
        Self { text, block_starts }
    }

    pub fn position(&self, offset: u32) -> Position {
        let offset = (offset as usize).min(self.text.len());
        let block = (offset / BLOCK).min(self.block_starts.len() - 1);
        self.block_starts[block].after(Stretch::of(self.text, block * BLOCK..offset))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn position_of_x(text: &str) -> (u32, u32) {
        let offset = text.find('x').unwrap() as u32;
        let position = LineIndex::new(text.as_bytes(), offset).position(offset);
        (position.line, position.column)
    }

    #[test]
    fn every_line_end_counts_once() {
        assert_eq!(position_of_x("a\nb\r\nc\r\rääx"), (5, 3));
    }

    #[test]
    fn a_line_end_may_straddle_two_blocks() {
        for padding in BLOCK - 3..BLOCK + 2 {
            for end in ["\r\n", "\r", "\n"] {
                assert_eq!(position_of_x(&format!("{}{end}ax", " ".repeat(padding))), (2, 2));
            }
        }
    }

    #[test]
    fn columns_run_across_blocks() {
        assert_eq!(position_of_x(&format!("\n{}x", "ä".repeat(5000))), (2, 5001));
    }
}
