//! One instance of an entity.

use std::borrow::Cow;
use std::fmt;
use std::hash::{Hash, Hasher};

use loadcheck_schema::{Attr, Layout, Release, Ty};
use loadcheck_spf::{Node, Span};

use crate::{Model, Referrers, Value};

/// Two are equal if they are the same instance.
#[derive(Clone, Copy)]
pub struct Entity<'m> {
    pub(crate) model: &'m Model<'m>,
    pub(crate) layout: &'static Layout,
    pub(crate) index: u32,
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

    /// An attribute that this entity does not have in this release reads as unset.
    #[inline]
    pub fn get(self, attribute: Attr) -> Value<'m> {
        let (record, piece) = self.model.arena.get(self.index);
        let node = match self.layout.slot_number(attribute) {
            Some(slot) => {
                piece.nodes[record.attributes()].get(slot).copied().unwrap_or(Node::spoiled(record.offset))
            }
            None => Node::unset(record.offset),
        };
        Value { model: self.model, piece, node, owner: self.index, attribute }
    }

    /// Every explicit attribute, in the order of the record.
    pub fn attributes(self) -> impl Iterator<Item = Value<'m>> {
        self.layout.slots.iter().map(move |slot| self.get(slot.name))
    }

    /// An inverse attribute that this entity does not have in this release is empty.
    #[inline]
    pub fn inverse(self, name: Attr) -> Referrers<'m> {
        match self.layout.role(name) {
            Some(role) => self.inverse_at(role),
            None => Referrers { model: self.model, sources: &[], complete: true },
        }
    }

    /// The inverse attribute at place `role` in the layout.
    #[inline]
    pub fn inverse_at(self, role: usize) -> Referrers<'m> {
        let complete = !self.may_have_unseen_referrer(self.layout.inverses[role].entity);
        Referrers {
            model: self.model,
            sources: self.model.inverses.sources(self.index, role, &self.model.arena),
            complete,
        }
    }

    /// Whether a broken or lost instance of `source` may refer to this one.
    #[inline]
    pub fn may_have_unseen_referrer(self, source: Ty) -> bool {
        self.model.doubts.about(self.index, source, self.release())
    }

    /// A bit for the role of each inverse that may be out of its bounds. The others are within them.
    #[inline]
    pub fn suspect_roles(self) -> u32 {
        let (mut seen, mut repeated) = (0, 0);
        for role in self.model.inverses.edges(self.index, &self.model.arena).0 {
            repeated |= seen & 1 << role;
            seen |= 1 << role;
        }
        self.layout.required_roles & !seen | self.layout.limited_roles & repeated
    }

    /// For showing. None if it has none, or an empty one.
    pub fn name(self) -> Option<Cow<'m, str>> {
        self.get(Attr::Name).excerpt().filter(|name| !name.is_empty())
    }

    pub fn global_id(self) -> Option<Cow<'m, str>> {
        self.get(Attr::GlobalId).string()
    }

    /// The place of `#id=KEYWORD`.
    pub fn span(self) -> Span {
        self.model.arena.get(self.index).0.span(self.model.text)
    }
}

/// `IfcWall #12 'North'`
impl fmt::Display for Entity<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} #{}", self.ty(), self.id())?;
        self.name().map_or(Ok(()), |name| write!(f, " {}", Quoted(&name)))
    }
}

impl fmt::Debug for Entity<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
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

/// The user's text within a message: in quotes, and cut short if it is long.
pub struct Quoted<'a>(pub &'a str);

impl fmt::Display for Quoted<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const LONGEST: usize = 80;
        match self.0.char_indices().nth(LONGEST) {
            Some((end, _)) => write!(f, "'{}…'", &self.0[..end]),
            None => write!(f, "'{}'", self.0),
        }
    }
}
