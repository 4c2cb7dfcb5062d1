//! The value of an attribute, or an item inside one.
//!
//! Tests on a value are three-valued, with `None` for UNKNOWN. Readers give `None` for a value that is
//! unset, unknown or of another kind, and look through a type's keyword as in `IFCLABEL('a')`.

use std::borrow::Cow;
use std::cmp::Ordering;

use loadcheck_schema::{Attr, Item, Layout, Ty};
use loadcheck_spf::{Kind, Node, Nodes, Piece, Span};

use crate::{Entity, Model, duplicates};

#[derive(Clone, Copy)]
pub struct Value<'m> {
    pub(crate) model: &'m Model<'m>,
    pub(crate) piece: &'m Piece,
    pub(crate) node: Node,
    pub(crate) owner: u32,
    pub(crate) attribute: Attr,
}

impl<'m> Value<'m> {
    /// The entity whose record holds this value.
    pub fn owner(self) -> Entity<'m> {
        self.model.entity(self.owner).expect("a value is only ever read from an entity")
    }

    pub fn attribute(self) -> Attr {
        self.attribute
    }

    pub fn span(self) -> Span {
        self.node.span(self.model.text)
    }

    /// As [`Self::span`], which covers only the start of a long value. This one covers all.
    pub fn extent(self) -> Span {
        self.node.extent(self.model.text)
    }

    /// Another node of the same attribute, such as the one that a defect names.
    #[inline]
    pub fn with(self, node: Node) -> Self {
        Self { node, ..self }
    }

    #[inline]
    pub fn node(self) -> Node {
        self.node
    }

    /// The value inside a type's keyword, or the value itself.
    #[inline]
    pub fn bare(self) -> Self {
        self.node.typed(&self.piece.nodes).map_or(self, |(_, inner)| self.with(self.piece.nodes[inner]))
    }

    /// What stands in this place, even if it may have slipped there from another. Never for a rule.
    pub fn as_written(self) -> Self {
        self.with(self.node.as_written(&self.piece.nodes))
    }

    /// Whether it is `$`.
    #[inline]
    pub fn is_unset(self) -> bool {
        self.node.is(Kind::Unset)
    }

    /// Whether it already has a finding, or is a `*` that has to be derived.
    #[inline]
    pub fn is_unknown(self) -> bool {
        let node = self.bare().node;
        node.is(Kind::Spoiled) || node.is(Kind::Derived)
    }

    /// `EXISTS`
    #[inline]
    pub fn exists(self) -> Option<bool> {
        (!self.is_unknown()).then(|| !self.is_unset())
    }

    /// The entity that it refers to, or the defined type whose keyword it carries.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn layout(self) -> Option<&'static Layout> {
        match self.node.target() {
            Some(index) => self.model.types.layout(index),
            None => self.defined_type(),
        }
    }

    #[inline(never)]
    fn defined_type(self) -> Option<&'static Layout> {
        self.model.release().layout(Ty::from_number(self.node.typed(&self.piece.nodes)?.0.0)?)
    }

    /// `ty IN TYPEOF`, which is false of `$`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn is_a(self, ty: Ty) -> Option<bool> {
        self.is_any(&[ty])
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn is_any(self, types: &[Ty]) -> Option<bool> {
        match self.layout() {
            Some(layout) => Some(types.iter().any(|&ty| layout.is_a(ty))),
            None => (!self.is_unknown()).then_some(false),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn entity(self) -> Option<Entity<'m>> {
        self.model.entity(self.node.target()?)
    }

    /// An attribute of the entity that it refers to. Unknown stays unknown, and anything else is unset.
    #[inline]
    #[cfg_attr(debug_assertions, track_caller)]
    pub fn get(self, attribute: Attr) -> Self {
        match self.open() {
            Some(entity) => entity.get(attribute),
            None => self.absent(),
        }
    }

    /// As [`Self::get`], for an attribute that only some of the entities at hand have.
    #[inline]
    pub fn maybe(self, attribute: Attr) -> Self {
        self.open().map_or_else(|| self.absent(), |entity| entity.maybe(attribute))
    }

    #[inline]
    fn absent(self) -> Self {
        if self.is_unknown() || self.is_unset() { self } else { self.with(Node::unset(self.node.offset())) }
    }

    /// An integer or a real.
    #[inline]
    pub fn number(self) -> Option<f64> {
        self.bare().node.number(self.model.text)
    }

    /// How a number compares with 0, which its first digits show without converting it.
    #[inline]
    pub fn sign(self) -> Option<Ordering> {
        let numeral = self.bare().node.numeral(self.model.text)?;
        Some(match numeral.iter().find(|byte| !matches!(byte, b'0' | b'.' | b'+' | b'-')) {
            Some(b'1'..=b'9') if numeral[0] == b'-' => Ordering::Less,
            Some(b'1'..=b'9') => Ordering::Greater,
            _ => Ordering::Equal,
        })
    }

    #[inline]
    pub fn integer(self) -> Option<i64> {
        self.bare().node.integer(self.model.text)
    }

    #[inline]
    pub fn string(self) -> Option<Cow<'m, str>> {
        self.bare().node.string(self.model.text)
    }

    /// A string's text as UTF-8, which is quicker where it is only compared.
    #[inline]
    pub fn string_bytes(self) -> Option<Cow<'m, [u8]>> {
        self.bare().node.string_bytes(self.model.text)
    }

    /// Likewise, with `buffer` for a string that has escapes.
    #[inline(always)]
    pub fn string_bytes_in<'a>(&'a self, buffer: &'a mut Vec<u8>) -> Option<&'a [u8]> {
        self.bare().node.string_bytes_in(self.model.text, buffer)
    }

    /// Enough of a string to show. Any number of findings may quote one string of any length.
    /// A string that is unknown to the rules gives its best reading.
    pub fn excerpt(self) -> Option<Cow<'m, str>> {
        self.bare().node.string_start(self.model.text, 4096)
    }

    /// The number of bits in a binary.
    pub fn bits(self) -> Option<usize> {
        self.bare().node.bits(self.model.text)
    }

    /// An enumeration item. The truth values are the items `T`, `F` and `U`.
    #[inline]
    pub fn item(self) -> Option<Item> {
        Item::from_number(self.bare().node.item()?.0)
    }

    /// `= item`, which is UNKNOWN of `$`.
    #[inline]
    pub fn is(self, item: Item) -> Option<bool> {
        self.item().map(|found| found == item)
    }

    #[inline]
    pub fn boolean(self) -> Option<bool> {
        let item = self.bare().node.item()?.0;
        (item == Item::T as u16 || item == Item::F as u16).then_some(item == Item::T as u16)
    }

    #[inline]
    fn nodes(self) -> Option<Nodes<'m>> {
        self.bare().node.items(&self.piece.nodes, self.model.text)
    }

    /// `SIZEOF`
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn size(self) -> Option<usize> {
        self.bare().node.size(&self.piece.nodes)
    }

    /// The items of an aggregate, unknown ones included. Anything else has none.
    #[inline]
    pub fn items(self) -> Values<'m> {
        Values { of: self, nodes: self.nodes().unwrap_or_default() }
    }

    /// The item at `index` from 0, which is unset past the end. A list of numbers is read up to there.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn at(self, index: usize) -> Self {
        self.stored_items().get(index).map_or_else(|| self.unstored_at(index), |&node| self.with(node))
    }

    /// The entity in a list of just one. Quicker than its size and its first item.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn only(self) -> Option<Entity<'m>> {
        self.model.entity(self.piece.nodes[self.node.only_item()?].target()?)
    }

    #[inline(never)]
    fn unstored_at(self, index: usize) -> Self {
        self.items().nth(index).unwrap_or_else(|| self.absent())
    }

    /// The items of an aggregate, unless they are nothing but numbers.
    #[inline]
    pub(crate) fn stored_items(self) -> &'m [Node] {
        let nodes = &self.piece.nodes;
        self.bare().node.item_range(nodes).map_or(&[], |items| &nodes[items])
    }

    /// The first two or three numbers of a list, with 0 for a missing third.
    #[inline]
    pub fn coordinates(self) -> Option<[f64; 3]> {
        self.model.work.add(1);
        let size = self.size().filter(|&size| size >= 2)?;
        self.node.leading_numbers(self.model.text).or_else(|| {
            let number = |index| if index < size { self.unstored_at(index).number() } else { Some(0.0) };
            Some([number(0)?, number(1)?, number(2)?])
        })
    }

    /// True only of a list of Cartesian points that each have three plain numbers. Quicker than reading them.
    #[inline]
    pub fn has_only_spatial_points(self) -> bool {
        let Model { arena, work, .. } = self.model;
        let is_spatial = |index: u32| {
            work.add(1);
            let (record, piece) = arena.get_from(self.piece, index);
            self.model.is_exactly(index, Ty::IfcCartesianPoint)
                && record.compact(1) == Some(1)
                && piece.nodes[record.stored().start].packed_size() == Some(3)
        };
        let items = self.stored_items();
        !items.is_empty() && items.iter().all(|item| item.target().is_some_and(is_spatial))
    }

    /// The entities among the items of an aggregate.
    #[inline]
    pub fn entities(self) -> impl Iterator<Item = Entity<'m>> + Clone {
        let model = self.model;
        self.stored_items().iter().filter_map(move |item| {
            model.work.add(1);
            model.entity(item.target()?)
        })
    }

    /// Appends bytes that are equal exactly for equal values, with entities equal only to themselves.
    /// None if any part of the value is unset or unknown.
    pub fn write_key(self, key: &mut Vec<u8>) -> Option<()> {
        duplicates::write_key(self.node, &self.piece.nodes, self.model.text, key)
    }
}

/// The items of an aggregate.
#[derive(Clone)]
pub struct Values<'m> {
    of: Value<'m>,
    nodes: Nodes<'m>,
}

impl<'m> Iterator for Values<'m> {
    type Item = Value<'m>;

    #[inline]
    fn next(&mut self) -> Option<Value<'m>> {
        self.of.model.work.add(1);
        self.nodes.next().map(|node| self.of.with(node))
    }

    #[inline]
    fn nth(&mut self, n: usize) -> Option<Value<'m>> {
        self.nodes.nth(n).map(|node| self.of.with(node))
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        self.nodes.size_hint()
    }
}

impl ExactSizeIterator for Values<'_> {}
