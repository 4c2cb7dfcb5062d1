//! A walk over the members or the connections, in shares that the threads take in turn.

use loadcheck_model::Warmth;
use loadcheck_schema::Ty;
use rayon::prelude::*;

use crate::parallel::WORTH_SHARING;
use crate::structure::item::StructuralItem;

/// The number of items in a share.
pub(crate) const SHARE: usize = 512;

/// Some items that follow each other in [`super::analysis_models::Structure::items`].
#[derive(Clone, Copy)]
pub(crate) struct Share<'a, 'm> {
    items: &'a [StructuralItem<'m>],
    first: u32,
}

impl<'a, 'm> Share<'a, 'm> {
    /// Each with its place among all items.
    pub fn instances(self, ty: Ty) -> impl Iterator<Item = (u32, &'a StructuralItem<'m>)> {
        (self.first..).zip(self.items).filter(move |(_, item)| item.entity.is_a(ty))
    }
}

/// Maps the shares in order. Each run of them has a `memory` of its own.
pub(crate) fn walk<'m, M, R: Send>(
    items: &[StructuralItem<'m>],
    warmth: Warmth,
    memory: impl Fn() -> M + Sync,
    map: impl Fn(&mut Warmth, &mut M, Share<'_, 'm>) -> R + Sync,
) -> Vec<R> {
    let start = || (warmth, memory());
    let of_share = |(warmth, memory): &mut (Warmth, M), (number, items)| {
        map(warmth, memory, Share { items, first: (number * SHARE) as u32 })
    };
    if items.len() < WORTH_SHARING {
        let mut run = start();
        return items.chunks(SHARE).enumerate().map(|share| of_share(&mut run, share)).collect();
    }
    let run = (items.len() / SHARE / 32).max(1);
    let shares = items.par_chunks(SHARE).enumerate().with_min_len(run).with_max_len(2 * run);
    shares.map_init(start, of_share).collect()
}
