//! The result of parsing.

use crate::{Arena, Fault, FaultClass, FaultKind, Header, IdIndex, Span, Symbol};

/// The most levels of brackets in a record, its own included.
pub const MAX_DEPTH: usize = 64;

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
    /// Whether the file is written in another syntax, which is ifcXML.
    pub is_translated: bool,
    /// See [`Translation::missing_ids`](crate::Translation::missing_ids).
    pub missing_ids: Vec<(u64, String)>,
}

impl Document {
    pub(crate) fn refused(span: Span, kind: FaultKind) -> Self {
        Self { faults: vec![Fault { span, record: None, kind }], truncated: true, ..Self::default() }
    }

    /// Whether the text was given up on, so that only the one fault is known.
    pub fn is_refused(&self) -> bool {
        use FaultKind::{NotSpf, TooDeep, TooLarge, Translated};
        matches!(
            self.faults[..],
            [Fault { kind: NotSpf | TooDeep | TooLarge | Translated { class: FaultClass::Limit, .. }, .. }]
        )
    }

    /// Of two records with one id the first counts.
    pub(crate) fn index_ids(&mut self, text: &[u8]) {
        let (ids, repeats) = IdIndex::new(&mut self.arena);
        for index in repeats {
            let record = *self.arena.get(index).0;
            let first = self.arena.get(ids.get(record.id(text)).unwrap_or(index)).0.span(text);
            if self.arena.keyword(index) != Symbol::SKIPPED {
                let kind = FaultKind::DuplicateId { first };
                self.faults.push(Fault { span: record.span(text), record: Some(record.offset), kind });
                self.skipped.push(Span { start: record.offset, end: self.end_of(index, text) });
            }
            self.arena.set_keyword(index, Symbol::SKIPPED);
        }
        self.ids = ids;
    }

    fn end_of(&self, index: u32, text: &[u8]) -> u32 {
        let is_last = index as usize + 1 == self.arena.len();
        if is_last { text.len() as u32 } else { self.arena.get(index + 1).0.offset }
    }
}
