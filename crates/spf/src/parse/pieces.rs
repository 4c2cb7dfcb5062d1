//! Parsing the DATA section on every core, from guessed record starts.

use rayon::prelude::*;

use super::record::RecordParser;
use super::recover;
use crate::{Fault, Piece, Spares, Vocabulary};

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
    // Buffers and stencils go from one piece to the next.
    let spares = Spares::default();
    let parse = |bounds: &[usize]| {
        let mut parser = RecordParser::new(&text[..bounds[1]], vocabulary, spares.take());
        let mut input = &parser.text[bounds[0]..];
        loop {
            input = parser.plain_records(input);
            input = parser.gap(input);
            let Ok((rest, ())) = parser.attempt(|parser| parser.record(input)) else { break };
            input = parser.gap(rest);
        }
        let piece = parser.draft.finish();
        spares.give_back((parser.draft, parser.stencils));
        Guess { start: bounds[0], end: bounds[1] - input.len(), piece, faults: parser.faults }
    };
    bounds.par_windows(2).with_max_len(4).map(parse).collect()
}
