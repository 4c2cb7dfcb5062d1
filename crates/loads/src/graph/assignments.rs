//! Membership of any IfcGroup, through IfcRelAssignsToGroup and its subtype with a factor.

use foldhash::HashSet;
use loadcheck_model::{Entity, Referrers, Value};
use loadcheck_schema::{Attr, Ty};
use loadcheck_spf::Node;

use crate::stated::Stated;

/// One entity's place in a group.
#[derive(Clone, Copy)]
pub struct Member<'m> {
    pub entity: Entity<'m>,
    /// The record of the relationship, and the reference in it. There are too many members to keep a whole value.
    assignment: u32,
    reference: Node,
    has_factor: bool,
}

impl<'m> Member<'m> {
    pub fn assignment(self) -> Entity<'m> {
        self.entity.model().entity(self.assignment).expect("it was an entity when its members were read")
    }

    /// The reference to it among the relationship's RelatedObjects.
    pub fn place(self) -> Value<'m> {
        self.assignment().get(Attr::RelatedObjects).with(self.reference)
    }

    /// Unset in a plain assignment.
    pub fn factor(self) -> Value<'m> {
        self.assignment().maybe(Attr::Factor)
    }

    #[inline]
    pub fn stated_factor(self) -> Stated {
        if self.has_factor { Stated::of(self.factor()) } else { Stated::Omitted }
    }
}

/// An entity that one relationship lists twice has its own finding, and is a member once.
pub fn members(group: Entity<'_>) -> Vec<Member<'_>> {
    let mut members = Vec::new();
    for assignment in group.inverse(Attr::IsGroupedBy).iter() {
        let objects = assignment.get(Attr::RelatedObjects);
        let may_repeat = !objects.entities().is_sorted_by(|a, b| a.index() < b.index());
        let (mut seen, has_factor) = (HashSet::default(), !assignment.maybe(Attr::Factor).is_unset());
        let listed = objects.items().filter_map(|place| {
            Some(Member {
                entity: place.entity()?,
                assignment: assignment.index(),
                reference: place.node(),
                has_factor,
            })
        });
        members.reserve(objects.items().len());
        members.extend(listed.filter(|member| !may_repeat || seen.insert(member.entity.index())));
    }
    members.shrink_to_fit();
    members
}

/// As [`members`], but without their places, and one that is listed twice comes twice.
pub fn listed_members(group: Entity<'_>) -> impl Iterator<Item = Entity<'_>> {
    group
        .inverse(Attr::IsGroupedBy)
        .iter()
        .flat_map(|assignment| assignment.get(Attr::RelatedObjects).entities())
}

/// The groups that `entity` is a member of, with a None for any that cannot be told.
pub fn holders(entity: Entity<'_>) -> impl Iterator<Item = Option<Entity<'_>>> {
    let assignments = entity.inverse(Attr::HasAssignments);
    let to_groups = assignments.iter().filter(|assignment| assignment.is_a(Ty::IfcRelAssignsToGroup));
    let unseen = assignments.count().is_none().then_some(None);
    to_groups.map(|assignment| assignment.get(Attr::RelatingGroup).entity()).chain(unseen)
}

/// The objects that `whole` is split into or groups.
pub fn parts(whole: Entity<'_>) -> impl Iterator<Item = Entity<'_>> {
    let inverses =
        [Attr::IsGroupedBy, Attr::IsDecomposedBy, Attr::IsNestedBy].map(|name| whole.maybe_inverse(name));
    let relationships = inverses.into_iter().flat_map(Referrers::iter);
    relationships.flat_map(|relationship| relationship.get(Attr::RelatedObjects).entities())
}

/// The `wholes` with their parts, at any depth.
pub fn all_within<'m>(wholes: impl IntoIterator<Item = Entity<'m>>) -> HashSet<Entity<'m>> {
    let (mut found, mut pending) = (HashSet::default(), Vec::from_iter(wholes));
    while let Some(whole) = pending.pop() {
        if found.insert(whole) {
            pending.extend(parts(whole));
        }
    }
    found
}
