//! Turns sound references into links, and notes the inverses that they make.

use std::ops::Range;

use loadcheck_schema::{Layout, Slot, Ty};
use loadcheck_spf::{IdIndex, Node, Symbol};

use crate::inverses::{Edge, PieceEdges};
use crate::types::Types;

pub(crate) struct Linker<'a> {
    pub text: &'a [u8],
    pub types: &'a Types,
    pub ids: &'a IdIndex,
    pub edges: PieceEdges,
    /// Entities, each with roles that something plays for an instance of it.
    pub played: Vec<(Ty, u32)>,
    piece: Range<u32>,
    /// Kinds of reference that were found sound, and the roles that each plays for its target. A model has few kinds.
    sound: [(ReferenceKind, u32); SOUND_KINDS],
}

/// A [`Site`] and the keyword of the record that it refers to, in one number.
type ReferenceKind = u64;

const SOUND_KINDS: usize = 256;

/// Where a reference stands, as far as that decides what it may refer to.
#[derive(Clone, Copy)]
pub(crate) struct Site(u64);

impl Site {
    /// The attribute in this slot, or the only item of its list. It can be told without looking the slot up.
    #[inline(always)]
    pub fn of_slot(layout: &Layout, slot: u32, is_in_list: bool) -> Self {
        Self((layout.ty as u64) << 48 | u64::from(slot) << 16 | (0xFFFE | u64::from(is_in_list)) << 32)
    }

    /// Anywhere in an attribute.
    #[inline(always)]
    pub fn within(place: &Place, wanted: Ty) -> Self {
        Self((place.layout.ty as u64) << 48 | (place.slot.name as u64) << 32 | (wanted as u64) << 16)
    }

    #[inline(always)]
    fn to(self, target: Symbol) -> (ReferenceKind, usize) {
        let kind = self.0 | u64::from(target.0);
        (kind, (kind.wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 56) as usize % SOUND_KINDS)
    }
}

/// The attribute that is being bound.
#[derive(Clone, Copy)]
pub(crate) struct Place {
    pub record: u32,
    pub layout: &'static Layout,
    pub slot: &'static Slot,
}

impl<'a> Linker<'a> {
    /// For the records of one `piece`.
    pub fn new(text: &'a [u8], types: &'a Types, ids: &'a IdIndex, piece: Range<u32>) -> Self {
        let (edges, sound) = (PieceEdges::with_capacity(piece.len()), [(ReferenceKind::MAX, 0); SOUND_KINDS]);
        Self { text, types, ids, edges, played: Vec::new(), piece, sound }
    }

    /// Turns a reference into a link if one of its kind was sound before. False for any other value.
    #[inline(always)]
    pub fn link_again(&mut self, site: Site, record: u32, node: &mut Node) -> bool {
        let Some(index) = node.short_id().and_then(|id| self.ids.get(id.into())) else { return false };
        let (kind, place) = site.to(self.types.keywords[index as usize]);
        let (known, roles) = self.sound[place];
        if known == kind {
            self.join(record, node, index, roles);
        }
        known == kind
    }

    /// Turns a reference to a `wanted` into a link. False for any other value.
    #[inline(never)]
    pub fn link(&mut self, site: Site, place: &Place, node: &mut Node, wanted: Ty) -> bool {
        let Some(index) = node.id(self.text).and_then(|id| self.ids.get(id)) else { return false };
        let Some(target) = self.types.layout(index).filter(|target| target.is_a(wanted)) else {
            return false;
        };
        let (kind, cached) = site.to(self.types.keywords[index as usize]);
        if self.sound[cached].0 != kind {
            let roles =
                if place.slot.has_inverse { target.roles_of(place.layout, place.slot.name) } else { 0 };
            self.sound[cached] = (kind, roles);
            self.played.extend((roles != 0).then_some((target.ty, roles)));
        }
        self.join(place.record, node, index, self.sound[cached].1);
        true
    }

    #[inline(always)]
    fn join(&mut self, source: u32, node: &mut Node, target: u32, mut roles: u32) {
        *node = Node::link(node.offset(), target);
        while roles != 0 {
            let edges =
                if self.piece.contains(&target) { &mut self.edges.own } else { &mut self.edges.foreign };
            edges.push(Edge::new(target, roles.trailing_zeros() as usize, source));
            roles &= roles - 1;
        }
    }
}
