//! Records as they are written, whether or not they could be read.

use std::ops::Range;

use loadcheck_schema::Ty;
use loadcheck_spf::{Span, ids_in, statement_end};

use crate::model::Model;

impl Model<'_> {
    /// The place of the record with this id, which may be broken or of no known entity.
    pub fn index_of(&self, id: u64) -> Option<u32> {
        self.ids.get(id)
    }

    /// The places of the records that are broken, or of no entity that the release has.
    pub fn unread_records(&self) -> impl Iterator<Item = u32> {
        let candidates = if self.types.are_all_known { 0 } else { self.arena.len() as u32 };
        (0..candidates).filter(|&index| self.types.layout(index).is_none())
    }

    /// The entity that the record's keyword names in any release.
    pub fn written_type(&self, index: u32) -> Option<Ty> {
        let keyword = || &self.text[self.arena.get(index).0.keyword_span(self.text).range()];
        let written = || Ty::from_capitals(&keyword().to_ascii_uppercase());
        self.types.layout(index).map(|layout| layout.ty).or_else(written)
    }

    /// From the record's start to that of the next.
    pub fn extent(&self, index: u32) -> Range<usize> {
        let start = |index: u32| self.arena.get(index).0.offset as usize;
        start(index)..if index as usize + 1 < self.arena.len() { start(index + 1) } else { self.text.len() }
    }

    /// The records whose ids stand in this one's text, outside its strings and comments.
    pub fn named_by(&self, index: u32) -> impl Iterator<Item = u32> {
        ids_in(&self.text[self.extent(index)][1..]).filter_map(|id| self.ids.get(id))
    }

    /// From the record's `#` to its `;`.
    pub fn statement(&self, index: u32) -> Span {
        let extent = self.extent(index);
        Span::new(extent.start, statement_end(&self.text[..extent.end], extent.start))
    }
}
