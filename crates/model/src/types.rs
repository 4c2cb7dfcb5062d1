//! The entity of each record.

use std::sync::Arc;

use loadcheck_schema::{Layout, Release, Ty};
use loadcheck_spf::{Arena, Symbol, map_in_parallel};

/// The low bits of a keyword tell it from all others, so a table of this size is read without a test.
pub(crate) const KEYWORDS: usize = 2048;
const _: () = assert!(Ty::ALL.len() <= Symbol::EXTERNAL.0 as usize % KEYWORDS);

pub(crate) struct Types {
    pub release: Release,
    pub keywords: Arc<[Symbol]>,
    /// By keyword. None for one that is not an entity of this release, or that no record has.
    pub layouts: Box<[Option<&'static Layout>; KEYWORDS]>,
    /// The same, without the gaps.
    pub used: Vec<&'static Layout>,
    /// Whether each record has a layout.
    pub are_all_known: bool,
}

impl Types {
    pub fn new(arena: &Arena, release: Release) -> Self {
        const SHARE: usize = 1 << 17;
        let in_share = |keywords: &[Symbol]| {
            let mut used = [false; Ty::ALL.len() + 1];
            for keyword in keywords {
                used[usize::from(keyword.0).min(Ty::ALL.len())] = true;
            }
            used
        };
        let (keywords, mut used) = (Arc::clone(arena.keywords()), [false; Ty::ALL.len() + 1]);
        for used_in_share in map_in_parallel(keywords.chunks(SHARE).collect(), in_share) {
            for (used, in_share) in used.iter_mut().zip(used_in_share) {
                *used |= in_share;
            }
        }
        let layout =
            |(&ty, used): (&Ty, bool)| used.then(|| release.layout(ty))?.filter(|layout| layout.is_entity());
        let mut layouts = Box::new([None; KEYWORDS]);
        for (slot, keyword) in layouts.iter_mut().zip(Ty::ALL.iter().zip(used)) {
            *slot = layout(keyword);
        }
        let known = Vec::from_iter(layouts[..Ty::ALL.len()].iter().flatten().copied());
        let are_all_known = used.iter().filter(|&&used| used).count() == known.len();
        Self { release, keywords, used: known, layouts, are_all_known }
    }

    #[inline]
    pub fn layout(&self, index: u32) -> Option<&'static Layout> {
        self.layout_of(self.keywords[index as usize])
    }

    #[inline]
    pub fn layout_of(&self, keyword: Symbol) -> Option<&'static Layout> {
        self.layouts[usize::from(keyword.0) % KEYWORDS]
    }
}
