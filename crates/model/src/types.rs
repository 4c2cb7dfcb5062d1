//! The entity of each record.

use loadcheck_schema::{Layout, Release, Ty};
use loadcheck_spf::{Arena, Piece, Symbol, spread};

/// The entity of each record, apart from the arena so that checking a reference stays in the cache.
pub(crate) struct Types {
    pub release: Release,
    pub keywords: Vec<Symbol>,
    /// By keyword. None for one that is not an entity of this release, or that no record has.
    pub layouts: Vec<Option<&'static Layout>>,
    /// The same, without the gaps.
    pub used: Vec<&'static Layout>,
}

impl Types {
    pub fn new(arena: &Arena, release: Release) -> Self {
        let in_piece = |piece: &Piece| {
            let keywords: Vec<Symbol> = piece.records.iter().map(|record| record.keyword).collect();
            let mut used = [false; Ty::ALL.len() + 1];
            keywords.iter().for_each(|keyword| used[usize::from(keyword.0).min(Ty::ALL.len())] = true);
            (keywords, used)
        };
        let (mut keywords, mut used) = (Vec::with_capacity(arena.len()), [false; Ty::ALL.len() + 1]);
        for (of_piece, used_in_piece) in spread(arena.pieces().iter().collect(), in_piece) {
            keywords.extend(of_piece);
            used.iter_mut().zip(used_in_piece).for_each(|(used, in_piece)| *used |= in_piece);
        }
        let layout =
            |(&ty, used): (&Ty, bool)| used.then(|| release.layout(ty))?.filter(|layout| layout.is_entity());
        let layouts: Vec<_> = Ty::ALL.iter().zip(used).map(layout).collect();
        Self { release, keywords, used: layouts.iter().flatten().copied().collect(), layouts }
    }

    #[inline]
    pub fn layout(&self, index: u32) -> Option<&'static Layout> {
        *self.layouts.get(usize::from(self.keywords[index as usize].0))?
    }
}
