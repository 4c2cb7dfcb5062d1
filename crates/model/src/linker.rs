//! Turns sound references into links, and notes the inverses that they make.

use loadcheck_schema::{Layout, Slot, Ty};
use loadcheck_spf::{IdIndex, Node, Symbol, Targets};

use crate::inverses::{Edge, unindexed_roles};
use crate::sound_values::{SoundValues, ValueKind};
use crate::types::Types;

pub(crate) struct Linker<'a> {
    pub text: &'a [u8],
    pub types: &'a Types,
    pub ids: &'a IdIndex,
    pub edges: Vec<Edge>,
    /// Entities, each with roles that something plays for an instance of it.
    pub played: Vec<(Ty, u32)>,
    pub sound: SoundValues,
    pub targets: Targets<'a>,
    pub keywords: &'a [Symbol],
}

/// The attribute that is being bound.
#[derive(Clone, Copy)]
pub(crate) struct Place {
    pub record: u32,
    pub layout: &'static Layout,
    pub slot: &'static Slot,
}

impl<'a> Linker<'a> {
    pub fn new(text: &'a [u8], types: &'a Types, ids: &'a IdIndex) -> Self {
        let (sound, targets, keywords) = (SoundValues::new(), ids.targets(), &types.keywords[..]);
        Self { text, types, ids, edges: Vec::new(), played: Vec::new(), sound, targets, keywords }
    }

    /// Turns a reference into a link if one of its kind was sound before. False for any other value.
    #[inline(always)]
    pub fn link_again(
        &mut self,
        kind_of: impl Fn(Symbol) -> ValueKind,
        record: u32,
        node: &mut Node,
    ) -> bool {
        let Some(index) = self.targets.of(*node) else { return false };
        let Some(roles) = self.sound.roles(kind_of(self.keywords[index as usize])) else { return false };
        self.join(record, node, index, roles);
        true
    }

    /// Turns a reference to a `wanted` into a link. False for any other value.
    #[inline(never)]
    pub fn link(
        &mut self,
        kind_of: impl Fn(Symbol) -> ValueKind,
        place: &Place,
        node: &mut Node,
        wanted: Ty,
    ) -> bool {
        let Some(index) = node.id(self.text).and_then(|id| self.ids.get(id)) else { return false };
        let Some(target) = self.types.layout(index).filter(|target| target.is_a(wanted)) else {
            return false;
        };
        let kind = kind_of(self.keywords[index as usize]);
        let roles = self.sound.roles(kind).unwrap_or_else(|| {
            let roles =
                if place.slot.has_inverse { target.roles_of(place.layout, place.slot.name) } else { 0 };
            let roles = roles & !unindexed_roles(target);
            self.sound.remember(kind, roles);
            self.played.extend((roles != 0).then_some((target.ty, roles)));
            roles
        });
        self.join(place.record, node, index, roles);
        true
    }

    #[inline(always)]
    fn join(&mut self, source: u32, node: &mut Node, target: u32, mut roles: u32) {
        *node = Node::link(node.offset(), target);
        while roles != 0 {
            self.edges.push(Edge::new(target, roles.trailing_zeros() as usize, source));
            roles &= roles - 1;
        }
    }
}
