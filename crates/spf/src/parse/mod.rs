//! The nom parser, from text to a [`Document`].

mod batch;
mod draft;
mod pieces;
mod plain;
mod record;
mod recover;
#[cfg(test)]
mod samples;
mod sections;
mod stencil;
mod stencils;
pub(crate) mod token;
mod value;
mod words;

use crate::{Document, FaultKind, MAX_SOURCE_BYTES, Node, Span, Vocabulary};

/// Small enough for a piece and its values to stay in a core's cache.
const PIECE_BYTES: usize = 256 << 10;

pub fn parse(text: &[u8], vocabulary: &impl Vocabulary) -> Document {
    parse_in_pieces(text, vocabulary, PIECE_BYTES)
}

/// As [`parse`], sharing the work out in pieces of about `piece_bytes`. The result does not depend on it.
pub fn parse_in_pieces(text: &[u8], vocabulary: &impl Vocabulary, piece_bytes: usize) -> Document {
    if text.len() as u64 > MAX_SOURCE_BYTES {
        return Document::refused(Span::default(), FaultKind::TooLarge);
    }
    let mut document = sections::read(text, vocabulary, piece_bytes);
    let sizes = document.arena.pieces().iter().map(|piece| piece.nodes.len());
    if sizes.chain([document.arena.len()]).any(|size| size >= Node::MAX_PAYLOAD) {
        return Document::refused(Span::default(), FaultKind::TooLarge);
    }
    document.index_ids(text);
    document
}
