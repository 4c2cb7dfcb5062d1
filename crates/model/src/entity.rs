//! One instance of an entity.

use std::hash::{Hash, Hasher};
use std::ops::Range;

use loadcheck_schema::{Layout, Release, Ty};
use loadcheck_spf::{Kind, Node, Span, Symbol};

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
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn entity(&self, index: u32) -> Option<Entity<'_>> {
        self.work.add(1);
        Some(Entity { model: self, layout: self.types.layout(index)?, index })
    }

    /// Whether the record at `index` is of just this entity, and of no subtype.
    #[inline(always)]
    pub fn is_exactly(&self, index: u32, ty: Ty) -> bool {
        self.types.keywords[index as usize] == Symbol(ty as u16)
    }

    pub fn by_id(&self, id: u64) -> Option<Entity<'_>> {
        self.entity(self.ids.get(id)?)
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

    /// Gives the index of each entity that it refers to, at any depth of brackets. Quicker than reading its attributes.
    /// False if a value is unknown, and may have referred to more.
    #[inline]
    pub fn for_each_link(self, visit: &mut impl FnMut(u32)) -> bool {
        let (record, piece) = self.model.arena.get(self.index);
        record.count() == self.layout.slots.len() && visit_links(record.stored(), &piece.nodes, visit)
    }

    /// Whether each of its attributes is a real, a string or `$`. Quicker than reading them.
    pub fn is_plain(self) -> bool {
        let (record, piece) = self.model.arena.get(self.index);
        record.count() == self.layout.slots.len()
            && piece.nodes[record.stored()].iter().all(|node| node.is(Kind::Real) || node.is(Kind::String))
    }

    /// The place of `#id=KEYWORD`.
    pub fn span(self) -> Span {
        self.model.arena.get(self.index).0.span(self.model.text)
    }
}

fn visit_links(values: Range<usize>, nodes: &[Node], visit: &mut impl FnMut(u32)) -> bool {
    nodes[values].iter().fold(true, |is_whole, node| match node.target() {
        Some(index) => {
            visit(index);
            is_whole
        }
        None => {
            is_whole
                & node
                    .inner_range(nodes)
                    .map_or(!node.is(Kind::Spoiled), |inner| visit_links(inner, nodes, visit))
        }
    })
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
