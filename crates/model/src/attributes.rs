//! Reads the explicit attributes of an entity from its record.

use loadcheck_schema::Attr;
use loadcheck_spf::{Node, Piece, Record};

use crate::{Entity, Value};

/// An entity whose record has been looked up, for reading several of its attributes.
#[derive(Clone, Copy)]
pub struct Opened<'m> {
    pub entity: Entity<'m>,
    record: Record,
    piece: &'m Piece,
}

impl<'m> Opened<'m> {
    /// As [`Entity::get`].
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[cfg_attr(debug_assertions, track_caller)]
    pub fn get(self, attribute: Attr) -> Value<'m> {
        #[cfg(debug_assertions)]
        crate::strict::expect(self.entity.layout, attribute, |layout| {
            layout.slot_number(attribute).is_some()
        });
        self.maybe(attribute)
    }

    /// As [`Entity::maybe`].
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn maybe(self, attribute: Attr) -> Value<'m> {
        let Self { entity: Entity { model, layout, index }, record, piece } = self;
        model.work.add(1);
        let node = match layout.slot_number(attribute) {
            Some(slot) => record.attribute(slot, &piece.nodes).unwrap_or(Node::spoiled(record.offset)),
            None => Node::unset(record.offset),
        };
        Value { model, piece, node, owner: index, attribute }
    }

    /// One that is likely to lie near this one in the file.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn open_nearby(self, entity: Entity<'m>) -> Self {
        entity.open_from(self.piece)
    }
}

impl<'m> Entity<'m> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn open(self) -> Opened<'m> {
        let (&record, piece) = self.model.arena.get(self.index);
        Opened { entity: self, record, piece }
    }

    /// Quicker if it lies in that piece.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn open_from(self, piece: &'m Piece) -> Opened<'m> {
        let (&record, piece) = self.model.arena.get_from(piece, self.index);
        Opened { entity: self, record, piece }
    }

    /// An attribute that this entity has only in other releases reads as unset.
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[cfg_attr(debug_assertions, track_caller)]
    pub fn get(self, attribute: Attr) -> Value<'m> {
        self.open().get(attribute)
    }

    /// For an attribute that only some of the entities at hand have. It is unset on the others.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn maybe(self, attribute: Attr) -> Value<'m> {
        self.open().maybe(attribute)
    }

    /// The entity that an attribute refers to.
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[cfg_attr(debug_assertions, track_caller)]
    pub fn follow(self, attribute: Attr) -> Option<Entity<'m>> {
        self.model.entity(self.get(attribute).node.target()?)
    }

    /// Every explicit attribute, in the order of the record.
    pub fn attributes(self) -> impl Iterator<Item = Value<'m>> {
        self.attributes_among(u64::MAX)
    }

    /// As [`Self::attributes`], but quicker for skipping most of those that are `$`.
    #[inline]
    pub fn stated_attributes(self) -> impl Iterator<Item = Value<'m>> {
        self.attributes_among(!(self.model.arena.get(self.index).0.gaps() as u64))
    }

    /// `wanted` has a bit for each slot.
    #[inline]
    fn attributes_among(self, mut wanted: u64) -> impl Iterator<Item = Value<'m>> {
        let (record, piece) = self.model.arena.get(self.index);
        std::iter::from_fn(move || {
            let slot = wanted.trailing_zeros() as usize;
            let attribute = self.layout.slots.get(slot)?.name;
            let node = record.attribute(slot, &piece.nodes).unwrap_or(Node::spoiled(record.offset));
            self.model.work.add(1);
            wanted &= wanted - 1;
            Some(Value { model: self.model, piece, node, owner: self.index, attribute })
        })
    }
}

impl<'m> Value<'m> {
    /// The entity that it refers to. Most lie near the record that names them, and are found sooner from there.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn open(self) -> Option<Opened<'m>> {
        Some(self.entity()?.open_from(self.piece))
    }

    /// Likewise for the entity in a list of just one.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn open_only(self) -> Option<Opened<'m>> {
        Some(self.only()?.open_from(self.piece))
    }
}
