//! The entity of each record.

use loadcheck_schema::{Layout, Release, Ty};
use loadcheck_spf::{Arena, Piece, Symbol, map_in_parallel};

/// The entity of each record, apart from the arena so that checking a reference stays in the cache.
pub(crate) struct Types {
    pub release: Release,
    pub keywords: Vec<Symbol>,
    /// By keyword. None for one that is not an entity of this release, or that no record has.
    pub layouts: Vec<Option<&'static Layout>>,
    /// The same, without the gaps.
    pub used: Vec<&'static Layout>,
    /// Whether each record has a layout.
    pub are_all_known: bool,
}

impl Types {
    pub fn new(arena: &Arena, release: Release) -> Self {
        let in_piece = |(piece, keywords): (&Piece, &mut [Symbol])| {
            let mut used = [false; Ty::ALL.len() + 1];
            for (keyword, record) in keywords.iter_mut().zip(&piece.records) {
                *keyword = record.keyword;
                used[usize::from(keyword.0).min(Ty::ALL.len())] = true;
            }
            used
        };
        let (mut keywords, mut used) = (vec![Symbol::UNKNOWN; arena.len()], [false; Ty::ALL.len() + 1]);
        let mut rest = &mut keywords[..];
        let shares = arena
            .pieces()
            .iter()
            .filter_map(|piece| Some((piece, rest.split_off_mut(..piece.records.len())?)));
        for used_in_piece in map_in_parallel(shares.collect(), in_piece) {
            for (used, in_piece) in used.iter_mut().zip(used_in_piece) {
                *used |= in_piece;
            }
        }
        let layout =
            |(&ty, used): (&Ty, bool)| used.then(|| release.layout(ty))?.filter(|layout| layout.is_entity());
        let layouts: Vec<_> = Ty::ALL.iter().zip(used).map(layout).collect();
        let are_all_known = used.iter().filter(|&&used| used).count() == layouts.iter().flatten().count();
        Self { release, keywords, used: layouts.iter().flatten().copied().collect(), layouts, are_all_known }
    }

    #[inline]
    pub fn layout(&self, index: u32) -> Option<&'static Layout> {
        self.layout_of(self.keywords[index as usize])
    }

    #[inline]
    pub fn layout_of(&self, keyword: Symbol) -> Option<&'static Layout> {
        *self.layouts.get(usize::from(keyword.0))?
    }
}
