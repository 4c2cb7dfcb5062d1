//! Parsing the DATA section on every core, from guessed record starts.

use rayon::prelude::*;

use super::record::RecordParser;
use super::{Vocabulary, recover};
use crate::{Fault, Piece};

/// The sound records from a guessed start. They count only if the text before ends exactly there.
pub(super) struct Guess {
    pub start: usize,
    /// The next guessed start, or an earlier place where the text is not a sound record.
    pub end: usize,
    pub piece: Piece,
    pub faults: Vec<Fault>,
}

/// The guesses depend on the text alone, so the result is the same on any number of threads.
pub(super) fn parse_ahead<V: Vocabulary>(
    text: &[u8],
    from: usize,
    size: usize,
    vocabulary: &V,
) -> Vec<Guess> {
    if text.len() - from < 2 * size {
        return Vec::new();
    }
    let guess = |at: usize| Some(at + recover::find_record_start(&text[at..text.len().min(at + size)])?);
    let mut bounds: Vec<usize> = (from..text.len()).step_by(size).filter_map(guess).collect();
    bounds.push(text.len());
    let parse = |scratch: &mut Piece, bounds: &[usize]| {
        let mut parser = RecordParser::new(&text[..bounds[1]], vocabulary);
        parser.piece = std::mem::take(scratch);
        let mut input = &parser.text[bounds[0]..];
        while let Ok((rest, ())) = parser.attempt(|parser| parser.record(input)) {
            input = parser.gap(rest);
        }
        *scratch = parser.piece;
        let piece = Piece {
            records: take_exact(&mut scratch.records),
            nodes: take_exact(&mut scratch.nodes),
            base: 0,
        };
        Guess { start: bounds[0], end: bounds[1] - input.len(), piece, faults: parser.faults }
    };
    bounds.par_windows(2).map_init(Piece::default, parse).collect()
}

/// Copies the items out of a buffer that is used again, so that no piece keeps spare capacity.
fn take_exact<T: Copy>(scratch: &mut Vec<T>) -> Vec<T> {
    const TOO_LARGE_TO_COPY: usize = 1 << 20;
    if scratch.len() > TOO_LARGE_TO_COPY {
        return std::mem::take(scratch);
    }
    let items = scratch.clone();
    scratch.clear();
    items
}
