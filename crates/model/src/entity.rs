//! One instance of an entity.

use std::hash::{Hash, Hasher};

use loadcheck_schema::{Layout, Release, Ty};
use loadcheck_spf::{Span, Symbol};

use crate::Model;

/// Two are equal if they are the same instance.
#[derive(Clone, Copy)]
pub struct Entity<'m> {
    pub(crate) model: &'m Model<'m>,
    pub(crate) layout: &'static Layout,
    pub(crate) index: u32,
}

impl Model<'_> {
    /// None if the record at `index` is broken, or of no entity that this release has.
    #[inline]
    pub fn entity(&self, index: u32) -> Option<Entity<'_>> {
        self.work.add(1);
        Some(Entity { model: self, layout: self.types.layout(index)?, index })
    }

    pub fn by_id(&self, id: u64) -> Option<Entity<'_>> {
        self.entity(self.ids.get(id)?)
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

impl<'m> Entity<'m> {
    pub fn model(self) -> &'m Model<'m> {
        self.model
    }

    #[inline]
    pub fn release(self) -> Release {
        self.model.types.release
    }

    /// The number after `#`.
    pub fn id(self) -> u64 {
        self.model.arena.get(self.index).0.id(self.model.text)
    }

    /// The place in source order, from 0.
    #[inline]
    pub fn index(self) -> u32 {
        self.index
    }

    #[inline]
    pub fn ty(self) -> Ty {
        self.layout.ty
    }

    #[inline]
    pub fn layout(self) -> &'static Layout {
        self.layout
    }

    /// Whether this is a `ty`, a subtype of it, or a member of the select `ty`.
    #[inline]
    pub fn is_a(self, ty: Ty) -> bool {
        self.layout.is_a(ty)
    }

    #[inline]
    pub fn is_any(self, types: &[Ty]) -> bool {
        types.iter().any(|&ty| self.is_a(ty))
    }

    /// The place of `#id=KEYWORD`.
    pub fn span(self) -> Span {
        self.model.arena.get(self.index).0.span(self.model.text)
    }
}

impl PartialEq for Entity<'_> {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.index == other.index
    }
}

impl Eq for Entity<'_> {}

impl Hash for Entity<'_> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.index.hash(state);
    }
}
