//! An entity under test, with what several facets ask of it.

use std::borrow::Cow;
use std::cell::OnceCell;

use loadcheck_model::Entity;
use loadcheck_schema::{Attr, Release, Ty};

pub(crate) struct Subject<'m> {
    pub entity: Entity<'m>,
    /// Its type object, and whether that is known for sure.
    typing: OnceCell<(Option<Entity<'m>>, bool)>,
    pub(super) sets: OnceCell<Sets<'m>>,
}

/// The property sets of an entity, and then those of its type.
#[derive(Default)]
pub(super) struct Sets<'m> {
    pub all: Vec<Set<'m>>,
    /// Whether one may have been lost.
    pub is_doubted: bool,
}

pub(super) struct Set<'m> {
    pub name: Cow<'m, [u8]>,
    pub entity: Entity<'m>,
    pub is_inherited: bool,
}

impl<'m> Subject<'m> {
    pub fn new(entity: Entity<'m>) -> Self {
        Self { entity, typing: OnceCell::new(), sets: OnceCell::new() }
    }

    pub fn type_object(&self) -> Option<Entity<'m>> {
        self.typing().0
    }

    /// Whether it may have a type that could not be read.
    pub fn is_type_doubted(&self) -> bool {
        !self.typing().1
    }

    fn typing(&self) -> (Option<Entity<'m>>, bool) {
        *self.typing.get_or_init(|| {
            let entity = self.entity;
            let inverse =
                if entity.release() == Release::Ifc2x3 { Attr::IsDefinedBy } else { Attr::IsTypedBy };
            match entity.maybe_inverse(inverse).iter().find(|link| link.is_a(Ty::IfcRelDefinesByType)) {
                Some(link) => {
                    (link.get(Attr::RelatingType).entity(), !link.get(Attr::RelatingType).is_unknown())
                }
                None => (
                    None,
                    !entity.is_a(Ty::IfcObject) || !entity.may_have_unseen_referrer(Ty::IfcRelDefinesByType),
                ),
            }
        })
    }
}

/// What the `relationship`s in an entity's HasAssociations name in `attribute`. `is_doubted` is set if one may be lost.
pub(super) fn associated<'m>(
    entity: Entity<'m>,
    relationship: Ty,
    attribute: Attr,
    is_doubted: &mut bool,
) -> Vec<Entity<'m>> {
    *is_doubted |= entity.is_a(Ty::IfcRoot) && entity.may_have_unseen_referrer(relationship);
    let mut found = Vec::new();
    for link in entity.maybe_inverse(Attr::HasAssociations).iter().filter(|link| link.is_a(relationship)) {
        *is_doubted |= link.get(attribute).is_unknown();
        found.extend(link.get(attribute).entity());
    }
    found
}
