//! The model as a whole.

use loadcheck_schema::{Layout, Release, Ty};
use loadcheck_spf::{Arena, Document, IdIndex, Piece, Symbol, spread};

use crate::bind::Binder;
use crate::doubts::Doubts;
use crate::inverses::InverseIndex;
use crate::{Defect, Entity, complex};

pub struct Model<'s> {
    pub(crate) text: &'s [u8],
    pub(crate) arena: Arena,
    pub(crate) types: Types,
    pub(crate) inverses: InverseIndex,
    pub(crate) doubts: Doubts,
    ids: IdIndex,
}

/// The entity of each record, apart from the arena so that checking a reference stays in the cache.
pub(crate) struct Types {
    pub release: Release,
    keywords: Vec<Symbol>,
    /// By keyword. None for one that is not an entity of this release, or that no record has.
    layouts: Vec<Option<&'static Layout>>,
}

impl Types {
    fn new(arena: &Arena, release: Release) -> Self {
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
        Self { release, keywords, layouts: Ty::ALL.iter().zip(used).map(layout).collect() }
    }

    #[inline]
    pub fn layout(&self, index: u32) -> Option<&'static Layout> {
        *self.layouts.get(usize::from(self.keywords[index as usize].0))?
    }
}

impl<'s> Model<'s> {
    /// Resolves the references of `document`, and holds its values against `release`.
    pub fn bind(text: &'s [u8], document: Document, release: Release) -> (Self, Vec<Defect>) {
        let Document { mut arena, ids, skipped, truncated, .. } = document;
        let mut defects = complex::flatten(&mut arena, text, release);
        let types = Types::new(&arena, release);
        let bind = |piece| Binder::new(text, &types, &ids, truncated).piece(piece);
        let bound = spread(arena.pieces_mut().iter_mut().collect(), bind);
        let (mut edges, mut mentions) = (Vec::new(), Vec::new());
        for piece in bound {
            defects.extend(piece.defects);
            mentions.extend(piece.mentions);
            edges.push(piece.edges);
        }
        let doubts = Doubts::new(mentions, &skipped, truncated, text, &ids, release);
        let inverses = InverseIndex::new(edges, &arena);
        (Self { text, arena, types, inverses, doubts, ids }, defects)
    }

    pub fn release(&self) -> Release {
        self.types.release
    }

    pub fn text(&self) -> &'s [u8] {
        self.text
    }

    /// The records as they lie in the source, those of no known entity included.
    pub fn arena(&self) -> &Arena {
        &self.arena
    }

    /// Whether the end of the file is missing, and with it any number of records.
    pub fn is_truncated(&self) -> bool {
        self.doubts.everything
    }

    /// None if the record at `index` is broken, or of no entity that this release has.
    #[inline]
    pub fn entity(&self, index: u32) -> Option<Entity<'_>> {
        Some(Entity { model: self, layout: self.types.layout(index)?, index })
    }

    pub fn by_id(&self, id: u64) -> Option<Entity<'_>> {
        self.entity(self.ids.get(id)?)
    }

    /// The entities that the model has instances of.
    pub fn layouts(&self) -> impl Iterator<Item = &'static Layout> {
        self.types.layouts.iter().flatten().copied()
    }

    /// The instances of `ty` and its subtypes, in source order. Each call scans the model once.
    pub fn instances(&self, ty: Ty) -> impl Iterator<Item = Entity<'_>> {
        const BLOCK: usize = 64;
        let wanted: Vec<_> =
            self.layouts().filter(|layout| layout.is_a(ty)).map(|layout| layout.ty as u16).collect();
        let keywords = if wanted.is_empty() { &[] } else { &self.types.keywords[..] };
        // Instances come in runs, so most blocks are dismissed by a few vector comparisons.
        let may_hold = move |block: &[Symbol]| {
            wanted
                .iter()
                .any(|&wanted| block.iter().fold(false, |found, keyword| found | (keyword.0 == wanted)))
        };
        let blocks =
            (0..).step_by(BLOCK).zip(keywords.chunks(BLOCK)).filter(move |(_, block)| may_hold(block));
        let indices = blocks.flat_map(|(start, block): (u32, _)| start..start + block.len() as u32);
        indices.filter_map(|index| self.entity(index)).filter(move |entity| entity.is_a(ty))
    }
}
