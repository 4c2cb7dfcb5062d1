//! An entity under test, with what several facets ask of it.

use std::borrow::Cow;
use std::cell::OnceCell;

use loadcheck_model::{Entity, Value};
use loadcheck_schema::{Attr, Release, Ty};

pub(crate) struct Subject<'m> {
    pub entity: Entity<'m>,
    /// Its type object, and whether that is known for sure.
    typing: OnceCell<(Option<Entity<'m>>, bool)>,
    title: OnceCell<String>,
    pub(super) sets: OnceCell<Sets<'m>>,
    pub(super) materials: OnceCell<Materials<'m>>,
}

/// The material of an entity, or else of its type.
#[derive(Default)]
pub(super) struct Materials<'m> {
    pub first: Option<Entity<'m>>,
    /// Every name and category in it, with its text.
    pub words: Vec<(Value<'m>, Cow<'m, [u8]>)>,
    /// Whether a material or a word may have been lost.
    pub is_doubted: bool,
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
        Self {
            entity,
            typing: OnceCell::new(),
            title: OnceCell::new(),
            sets: OnceCell::new(),
            materials: OnceCell::new(),
        }
    }

    /// `IfcWall #12 'North'`
    pub fn title(&self) -> &str {
        self.title.get_or_init(|| self.entity.to_string())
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

/// The values of `attribute` in the `relationship`s of an entity's HasAssociations.
pub(super) fn associated<'m>(
    entity: Entity<'m>,
    relationship: Ty,
    attribute: Attr,
) -> impl Iterator<Item = Value<'m>> {
    let links =
        entity.maybe_inverse(Attr::HasAssociations).iter().filter(move |link| link.is_a(relationship));
    links.map(move |link| link.get(attribute))
}

/// Whether a `relationship` that names the entity may have been lost.
pub(super) fn may_have_lost(entity: Entity, relationship: Ty) -> bool {
    entity.may_have_unseen_referrer(relationship) && entity.is_a(Ty::IfcRoot)
}
