//! The nom parser, from text to a [`Document`].

mod draft;
mod pieces;
mod record;
mod recover;
mod sections;
pub(crate) mod token;
mod value;

use crate::{Arena, Fault, FaultKind, Header, IdIndex, MAX_SOURCE_BYTES, Node, Span, Symbol};

/// The most levels of brackets in a record, its own included.
pub const MAX_DEPTH: usize = 64;

/// Small enough for a piece and its values to stay in a core's cache.
const PIECE_BYTES: usize = 256 << 10;

/// Numbers the words of a schema, so that each is looked up once, while the parser has it at hand.
pub trait Vocabulary: Sync {
    /// Must know a word only in capitals.
    fn keyword(&self, word: &[u8]) -> Option<Symbol>;
    /// Likewise, for an enumeration item.
    fn item(&self, word: &[u8]) -> Option<Symbol>;
}

/// Everything that could be read from a source, and everything that is wrong with its syntax.
#[derive(Debug, Default)]
pub struct Document {
    pub header: Header,
    pub arena: Arena,
    pub ids: IdIndex,
    pub faults: Vec<Fault>,
    /// The stretches of DATA that were stepped over as broken.
    pub skipped: Vec<Span>,
    /// Whether records may be missing at the end.
    pub truncated: bool,
}

impl Document {
    fn refused(span: Span, kind: FaultKind) -> Self {
        Self { faults: vec![Fault { span, record: None, kind }], truncated: true, ..Self::default() }
    }

    /// Whether the text was given up on, so that only the one fault is known.
    pub fn is_refused(&self) -> bool {
        use FaultKind::{NotSpf, TooDeep, TooLarge};
        matches!(self.faults[..], [Fault { kind: NotSpf | TooDeep | TooLarge, .. }])
    }

    /// Of two records with one id the first counts.
    fn index_ids(&mut self, text: &[u8]) {
        let (ids, repeats) = IdIndex::new(&mut self.arena);
        for index in repeats {
            let record = *self.arena.get(index).0;
            let first = self.arena.get(ids.get(record.id(text)).unwrap_or(index)).0.span(text);
            if record.keyword != Symbol::SKIPPED {
                let kind = FaultKind::DuplicateId { first };
                self.faults.push(Fault { span: record.span(text), record: Some(record.offset), kind });
                self.skipped.push(Span { start: record.offset, end: self.end_of(index, text) });
            }
            self.arena.record_mut(index).keyword = Symbol::SKIPPED;
        }
        self.ids = ids;
    }

    fn end_of(&self, index: u32, text: &[u8]) -> u32 {
        let is_last = index as usize + 1 == self.arena.len();
        if is_last { text.len() as u32 } else { self.arena.get(index + 1).0.offset }
    }
}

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
