//! Turns sound references into links, and notes the inverses that they make.

use loadcheck_schema::{Layout, Slot, Ty};
use loadcheck_spf::{IdIndex, Node};

use crate::inverses::{Edge, PieceEdges};
use crate::types::Types;

pub(crate) struct Linker<'a> {
    pub text: &'a [u8],
    pub types: &'a Types,
    pub ids: &'a IdIndex,
    pub edges: PieceEdges,
    /// Kinds of reference, and the roles that each plays for its target. A model has few kinds.
    roles: [(ReferenceKind, u32); ROLE_CACHE],
}

/// The entity that refers, its attribute, and the entity that it refers to, in one number.
type ReferenceKind = u64;

const ROLE_CACHE: usize = 256;

/// The attribute that is being bound.
#[derive(Clone, Copy)]
pub(crate) struct Place {
    pub record: u32,
    pub layout: &'static Layout,
    pub slot: &'static Slot,
}

impl<'a> Linker<'a> {
    pub fn new(text: &'a [u8], types: &'a Types, ids: &'a IdIndex) -> Self {
        Self { text, types, ids, edges: PieceEdges::default(), roles: [(ReferenceKind::MAX, 0); ROLE_CACHE] }
    }

    /// Turns a reference to a `wanted` into a link. False for any other value.
    #[inline(always)]
    pub fn link(&mut self, place: Place, node: &mut Node, wanted: Ty) -> bool {
        if let Some(index) = node.id(self.text).and_then(|id| self.ids.get(id))
            && let Some(target) = self.types.layout(index).filter(|target| target.is_a(wanted))
        {
            if place.slot.has_inverse {
                self.note_inverses(place, target, index);
            }
            *node = Node::link(node.offset(), index);
            return true;
        }
        false
    }

    #[inline(always)]
    fn note_inverses(&mut self, place: Place, target: &Layout, index: u32) {
        let kind = (place.layout.ty as u64) << 32 | (place.slot.name as u64) << 16 | target.ty as u64;
        let cached = &mut self.roles[(kind.wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 56) as usize % ROLE_CACHE];
        if cached.0 != kind {
            std::hint::cold_path();
            *cached = (kind, target.roles_of(place.layout, place.slot.name));
        }
        let mut roles = cached.1;
        while roles != 0 {
            self.edges.own.push(Edge::new(index, roles.trailing_zeros() as usize, place.record));
            roles &= roles - 1;
        }
    }
}
