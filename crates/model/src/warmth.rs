//! Keeps a walk over many entities in the cache.

use loadcheck_schema::Ty;
use loadcheck_spf::Piece;

use crate::{Entity, Model};

/// For a walk in source order. Where its entities lie close together, fetching a whole piece of the model in one sweep
/// takes less time than waiting for them record by record.
#[derive(Clone, Copy)]
pub struct Warmth {
    /// The records before this index need no fetching.
    until: u32,
    text: Text,
}

/// How much of a piece's text is fetched.
#[derive(Clone, Copy)]
enum Text {
    Nothing,
    Of(&'static [Ty]),
    All,
}

impl Warmth {
    /// For a walk over `count` entities that reads only their links. It does nothing if they are few.
    pub fn of_values(model: &Model, count: usize) -> Self {
        let is_dense = model.arena.pieces().len() > 1 && 64 * count > model.arena.len();
        Self { until: if is_dense { 0 } else { u32::MAX }, text: Text::Nothing }
    }

    /// For one that reads numbers too.
    pub fn of_text(model: &Model, count: usize) -> Self {
        Self { text: Text::All, ..Self::of_values(model, count) }
    }

    /// For one that reads the text of these entities only: their ids, or their last values.
    pub fn of_text_in(model: &Model, count: usize, types: &'static [Ty]) -> Self {
        Self { text: Text::Of(types), ..Self::of_values(model, count) }
    }

    #[inline]
    pub fn reach(&mut self, entity: Entity) {
        if entity.index >= self.until {
            self.fetch(entity);
        }
    }

    #[cold]
    fn fetch(&mut self, entity: Entity) {
        let model = entity.model;
        let piece = model.arena.get(entity.index).1;
        piece.warm_values();
        match self.text {
            Text::Nothing => {}
            Text::Of(types) => model.warm_records(piece, types),
            Text::All => piece.warm(model.text),
        }
        self.until = piece.indices().end;
    }
}

impl Model<'_> {
    fn warm_records(&self, piece: &Piece, types: &[Ty]) {
        let mut is_wanted = [false; Ty::ALL.len()];
        for layout in self.layouts() {
            is_wanted[layout.ty as usize] = types.iter().any(|&ty| layout.is_a(ty));
        }
        let mut offsets = Vec::with_capacity(piece.records.len() / 4);
        for (record, keyword) in piece.records.iter().zip(piece.share_of(&self.types.keywords)) {
            if is_wanted.get(usize::from(keyword.0)) == Some(&true) {
                offsets.push(piece.nodes[record.stored()].last().map_or(record.offset, |last| last.offset()));
                offsets.push(record.offset);
            }
        }
        self.warm_numbers(offsets.into_iter());
    }

    /// Pulls the text at scattered offsets into the cache side by side, where reading in turn would wait for each.
    pub(crate) fn warm_numbers(&self, offsets: impl Iterator<Item = u32>) {
        const LONGEST: usize = 48;
        let byte = |at: usize| self.text.get(at).copied().unwrap_or(0);
        std::hint::black_box(
            offsets.fold(0, |all, at| all ^ byte(at as usize) ^ byte(at as usize + LONGEST)),
        );
    }
}
