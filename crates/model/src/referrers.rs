//! Inverse attributes.

use loadcheck_schema::{Attr, Ty};

use crate::entity::Entity;
use crate::inverses::unindexed_roles;
use crate::model::Model;

/// The value of an inverse attribute: the entities that refer to one, in source order.
#[derive(Clone, Copy)]
pub struct Referrers<'m> {
    pub(crate) model: &'m Model<'m>,
    pub(crate) sources: &'m [u32],
    pub(crate) complete: bool,
}

impl<'m> Referrers<'m> {
    /// None if a broken or lost record may add to those that were found.
    #[inline]
    pub fn count(self) -> Option<usize> {
        self.complete.then_some(self.sources.len())
    }

    /// How many there are at least.
    #[inline]
    pub fn found(self) -> usize {
        self.sources.len()
    }

    #[inline]
    pub fn first(self) -> Option<Entity<'m>> {
        self.iter().next()
    }

    #[inline]
    pub fn iter(self) -> impl Iterator<Item = Entity<'m>> + Clone {
        self.sources.iter().filter_map(move |&source| self.model.entity(source))
    }
}

impl<'m> Entity<'m> {
    /// An inverse attribute that this entity has only in other releases is empty.
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[cfg_attr(debug_assertions, track_caller)]
    pub fn inverse(self, name: Attr) -> Referrers<'m> {
        #[cfg(debug_assertions)]
        crate::strict::expect(self.layout, name, |layout| layout.role(name).is_some());
        self.maybe_inverse(name)
    }

    /// For an inverse that only some of the entities at hand have. It is empty on the others.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn maybe_inverse(self, name: Attr) -> Referrers<'m> {
        match self.layout.role(name) {
            Some(role) => self.inverse_at(role),
            None => Referrers { model: self.model, sources: &[], complete: true },
        }
    }

    /// The inverse attribute at place `role` in the layout.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn inverse_at(self, role: usize) -> Referrers<'m> {
        debug_assert!(unindexed_roles(self.layout) >> role & 1 == 0, "this inverse is not indexed");
        let complete = !self.may_have_unseen_referrer(self.layout.inverses[role].entity);
        let is_played = self.model.played[self.layout.ty as usize] >> role & 1 == 1;
        Referrers { model: self.model, sources: if is_played { self.sources(role) } else { &[] }, complete }
    }

    #[inline(never)]
    fn sources(self, role: usize) -> &'m [u32] {
        self.model.inverses.sources(self.index, role)
    }

    /// Whether just one entity is known to refer to it, in the inverse `name`. Quicker than counting each inverse.
    #[inline]
    pub fn has_only_referrer(self, name: Attr) -> bool {
        let roles = self.model.inverses.edges(self.index).0;
        matches!(roles, &[only] if self.layout.role(name) == Some(only.into()))
    }

    /// The indices of those that refer to it in any of the `roles`, which has a bit for each.
    #[inline]
    pub fn referrers_in(self, roles: u32) -> impl Iterator<Item = u32> {
        let (played, sources) = self.model.inverses.edges(self.index);
        played.iter().zip(sources).filter(move |&(role, _)| roles >> role & 1 == 1).map(|(_, &source)| source)
    }

    /// Whether a broken or lost instance of `source` may refer to this one.
    #[inline]
    pub fn may_have_unseen_referrer(self, source: Ty) -> bool {
        self.model.doubts.about(self.index, source, self.release())
    }
}
