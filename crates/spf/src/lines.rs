//! From an offset to its line and column. LF, CRLF and CR each end a line.

use std::ops::Range;

use rayon::prelude::*;

use crate::{Position, with_best_instructions};

const BLOCK: usize = 2048;

/// A search for a position mostly reads only one quarter of a block.
const QUARTER: usize = BLOCK / 4;

/// The number of breaks in a block before its second, third and last quarter, or `TOO_MANY`.
type Quarters = [u8; 3];
const TOO_MANY: u8 = u8::MAX;

/// How far a piece of text moves the cursor.
#[derive(Clone, Copy)]
struct Stretch {
    breaks: u16,
    /// Characters after the last break.
    tail: u16,
    is_ascii: bool,
}

impl Stretch {
    fn of_block(text: &[u8], block: usize) -> (Self, Quarters) {
        let edge = |quarter: usize| text.len().min(block * BLOCK + quarter * QUARTER);
        with_best_instructions(
            #[inline(always)]
            || {
                let (mut breaks, mut is_ascii, mut before) = (0, true, [0; 4]);
                for (quarter, before) in before.iter_mut().enumerate() {
                    let counted = count(text, edge(quarter)..edge(quarter + 1));
                    *before = u8::try_from(breaks).unwrap_or(TOO_MANY);
                    (breaks, is_ascii) = (breaks + counted.0, is_ascii & counted.1);
                }
                (Self::ending(&text[edge(0)..edge(4)], (breaks, is_ascii)), [before[1], before[2], before[3]])
            },
        )
    }

    /// Of at most one block.
    fn of(text: &[u8], range: Range<usize>) -> Self {
        with_best_instructions(
            #[inline(always)]
            || Self::ending(&text[range.clone()], count(text, range)),
        )
    }

    #[inline(always)]
    fn ending(part: &[u8], (breaks, is_ascii): (u16, bool)) -> Self {
        let last_line = memchr::memrchr2(b'\n', b'\r', part).map_or(part, |at| &part[at + 1..]);
        let characters = || last_line.iter().filter(|&&byte| byte & 0xC0 != 0x80).count();
        Self { breaks, tail: if is_ascii { last_line.len() } else { characters() } as u16, is_ascii }
    }

    fn after(self, start: Position) -> Position {
        let column = if self.breaks == 0 { start.column } else { 1 };
        Position { line: start.line + u32::from(self.breaks), column: column + u32::from(self.tail) }
    }
}

/// The number of breaks in at most one block, and whether that is ASCII.
#[inline(always)]
fn count(text: &[u8], range: Range<usize>) -> (u16, bool) {
    const LANES: usize = 32;
    const _: () = assert!(BLOCK / LANES <= u8::MAX as usize, "each lane counts in one byte");
    let (next, part) = (text.get(range.start + 1..).unwrap_or_default(), &text[range]);
    let runs = part.as_chunks::<LANES>().0.iter().zip(next.as_chunks::<LANES>().0);
    let (rest, mut lanes, mut bits) = (LANES * runs.len()..part.len(), [0_u8; LANES], [0; LANES]);
    for (run, next) in runs {
        for at in 0..LANES {
            lanes[at] += u8::from((run[at] == b'\n') | (run[at] == b'\r') & (next[at] != b'\n'));
            bits[at] |= run[at];
        }
    }
    let is_ascii = bits.iter().fold(0, |all, bits| all | bits) < 0x80 && part[rest.clone()].is_ascii();
    let is_break = |&at: &usize| part[at] == b'\n' || part[at] == b'\r' && next.get(at) != Some(&b'\n');
    (lanes.into_iter().map(u16::from).sum::<u16>() + rest.filter(is_break).count() as u16, is_ascii)
}

/// The lines of one part of a text. They are best counted while that part is in the cache.
pub struct LineCounts(Vec<(Stretch, Quarters)>);

impl LineCounts {
    /// The length of each part but the last. It fits into the cache of one core.
    pub const PART: usize = 128 * BLOCK;

    pub fn of(part: &[u8]) -> Self {
        Self((0..part.len().div_ceil(BLOCK)).map(|block| Stretch::of_block(part, block)).collect())
    }
}

/// Finds positions in constant time, however long the lines are.
pub struct LineIndex {
    block_starts: Vec<(Position, Quarters)>,
    is_ascii: bool,
}

impl LineIndex {
    pub fn new(text: &[u8]) -> Self {
        const WORTH_SHARING: usize = 4 * LineCounts::PART;
        match text.len() <= WORTH_SHARING {
            true => Self::of_parts(text, text.chunks(LineCounts::PART).map(LineCounts::of)),
            false => {
                let parts: Vec<_> = text.par_chunks(LineCounts::PART).map(LineCounts::of).collect();
                Self::of_parts(text, parts)
            }
        }
    }

    /// `parts` must be those of `text`, in order.
    pub fn of_parts(text: &[u8], parts: impl IntoIterator<Item = LineCounts>) -> Self {
        let (blocks, mut at, mut is_ascii) = (text.len().div_ceil(BLOCK), Position::START, true);
        let mut block_starts = Vec::with_capacity(blocks + 1);
        for LineCounts(mut stretches) in parts {
            // A CR at the end of a part ends no line if the next starts with LF.
            let end = block_starts.len() + stretches.len();
            if let Some(last) = stretches.last_mut() {
                *last = Stretch::of_block(text, end - 1);
            }
            for (stretch, quarters) in stretches {
                block_starts.push((at, quarters));
                (at, is_ascii) = (stretch.after(at), is_ascii & stretch.is_ascii);
            }
        }
        assert_eq!(block_starts.len(), blocks, "the parts make up the text");
        block_starts.push((at, [0; 3]));
        Self { block_starts, is_ascii }
    }

    /// Known for nothing, since fetching the text takes longer than looking at it.
    pub(crate) fn is_ascii(&self) -> bool {
        self.is_ascii
    }

    /// `text` is the one that was indexed.
    pub fn cursor<'a>(&'a self, text: &'a [u8]) -> Cursor<'a> {
        Cursor { text, block_starts: &self.block_starts, latest: (0, Position::START) }
    }
}

/// Takes offsets in any order, and is quickest if they ascend.
pub struct Cursor<'a> {
    text: &'a [u8],
    block_starts: &'a [(Position, Quarters)],
    latest: (usize, Position),
}

impl Cursor<'_> {
    pub fn position(&mut self, offset: u32) -> Position {
        let offset = (offset as usize).min(self.text.len());
        let (block, (block_start, quarters)) = (offset / BLOCK * BLOCK, self.block_starts[offset / BLOCK]);
        let (start, at) =
            if (block..=offset).contains(&self.latest.0) { self.latest } else { (block, block_start) };
        // The column at the start of a quarter is not known, so a line must start between there and the offset.
        let from_quarter = |(number, breaks): (usize, u8)| {
            let from = Some(block + (number + 1) * QUARTER).filter(|&from| start < from && from < offset)?;
            let stretch = (breaks != TOO_MANY).then(|| Stretch::of(self.text, from..offset))?;
            let line = block_start.line + u32::from(breaks);
            (stretch.breaks > 0).then(|| stretch.after(Position { line, column: 1 }))
        };
        let found = quarters.into_iter().enumerate().rev().find_map(from_quarter);
        self.latest = (offset, found.unwrap_or_else(|| Stretch::of(self.text, start..offset).after(at)));
        self.latest.1
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn position_of_x(text: &str) -> (u32, u32) {
        let offset = text.find('x').unwrap() as u32;
        let position = LineIndex::new(text.as_bytes()).cursor(text.as_bytes()).position(offset);
        (position.line, position.column)
    }

    #[test]
    fn every_line_end_counts_once() {
        assert_eq!(position_of_x("a\nb\r\nc\r\rääx"), (5, 3));
    }

    #[test]
    fn a_line_end_may_straddle_two_blocks_or_two_parts() {
        for padding in
            [BLOCK, LineCounts::PART, 5 * LineCounts::PART].into_iter().flat_map(|end| end - 3..end + 2)
        {
            for end in ["\r\n", "\r", "\n"] {
                assert_eq!(position_of_x(&format!("{}{end}ax", " ".repeat(padding))), (2, 2));
            }
        }
    }

    #[test]
    fn every_offset_has_the_position_that_a_plain_count_gives() {
        let ends = ["\n", "\r\n", "\r", "\n\n\r\r"];
        let short = (0..150).map(|number| "a".repeat(number * 7 % 41) + ends[number % 4]);
        let long = (0..12).map(|number| "a".repeat(number * 397 % 1500 + 1) + ends[number % 4]);
        let across_quarters = (0..8).map(|_| "a".repeat(QUARTER - 2) + "\r\n");
        let text = "a".to_owned() + &String::from_iter(across_quarters.chain(long).chain(short));
        let text = (text + &"\n".repeat(2 * BLOCK) + "\r").into_bytes();
        let (index, mut expected) = (LineIndex::new(&text), Position::START);
        let mut running = index.cursor(&text);
        for offset in 0..=text.len() {
            let found = [index.cursor(&text).position(offset as u32), running.position(offset as u32)];
            let ends_line = matches!(text[offset..], [b'\n', ..] | [b'\r'] | [b'\r', b'a' | b'\r', ..]);
            if text[..offset].ends_with(b"\r") && text[offset..].starts_with(b"\n") {
                assert_eq!(found.map(|found| found.line), [expected.line; 2], "at {offset}");
            } else {
                assert_eq!(found, [expected; 2], "at {offset}");
            }
            expected = match ends_line {
                true => Position { line: expected.line + 1, column: 1 },
                false => Position { column: expected.column + 1, ..expected },
            };
        }
        assert_eq!(running.position(0), Position::START);
    }

    #[test]
    fn one_byte_beyond_ascii_shows_in_any_place() {
        let mut text = vec![b'a'; 2 * BLOCK + 40];
        assert!(LineIndex::new(&text).is_ascii() && LineIndex::new(b"").is_ascii());
        for place in 0..text.len() {
            text[place] = 0x80;
            assert!(!LineIndex::new(&text).is_ascii(), "at {place}");
            text[place] = b'a';
        }
    }

    #[test]
    fn columns_run_across_blocks() {
        assert_eq!(position_of_x(&format!("\n{}x", "ä".repeat(5000))), (2, 5001));
    }
}
