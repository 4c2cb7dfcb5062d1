//! What each element stands for.

use loadcheck_schema::{Attr, Layout, Release, Shape, Ty};
use loadcheck_spf::map_in_parallel;

use crate::tag::look_up;
use crate::tree::{Id, Tree};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Role {
    /// The root, or a unit of serialisation.
    Container,
    Instance(Class),
    Reference,
    /// An attribute, a wrapper or a row of a list: its text or its children are the value.
    Holder,
    /// Part of something unknown. Instances and references may still lie inside.
    Lost,
    /// Part of the header or of the description of the schema, or of what a reference repeats of its target.
    Ignored,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Class {
    Known(Ty),
    /// The release has no entity of its name.
    Unknown,
    /// Nothing says what it is.
    Unnamed,
}

/// What a child of an instance is named after.
#[derive(Clone, Copy)]
pub(crate) enum Member {
    Slot(u8),
    Inverse(u8),
}

/// Looked up in the entity, since some names differ from others only in their letter case: `Id` and `ID`.
fn member(layout: &Layout, name: &str) -> Option<Member> {
    let role = || layout.inverses.iter().position(|inverse| inverse.name.is_named(name));
    match slot_named(layout, name) {
        Some(number) => Some(Member::Slot(number as u8)),
        None => Some(Member::Inverse(role()? as u8)),
    }
}

#[inline(always)]
pub(crate) fn slot_named(layout: &Layout, name: &str) -> Option<usize> {
    layout.slots.iter().position(|slot| slot.name.is_named(name))
}

/// The name of the type that a wrapper carries, as in `IfcLabel-wrapper`.
pub(crate) fn wrapped_name(name: &str) -> &str {
    name.strip_suffix("-wrapper").unwrap_or(name)
}

const ELEMENTS_IN_A_RUN: Id = 4096;

/// Cuts the elements inside the root into runs of small siblings with their content, and single elements that hold many.
/// Gives the length of each.
pub(crate) fn runs_of_siblings(tree: &Tree) -> Vec<Id> {
    let (mut lengths, mut parent_ends, mut start) = (Vec::new(), vec![tree.elements.len() as Id], 1);
    while let Some(&parent_end) = parent_ends.last() {
        if start == parent_end {
            parent_ends.pop();
            continue;
        }
        let fits = |id: Id| id < parent_end && tree.get(id).after - start <= ELEMENTS_IN_A_RUN;
        let mut end = start;
        while fits(end) {
            end = tree.get(end).after;
        }
        parent_ends.extend((end == start).then(|| tree.get(start).after));
        lengths.push((end - start).max(1));
        start = end.max(start + 1);
    }
    lengths
}

/// The role of each element, and for a child of a known instance, what it is named after.
pub(crate) fn assign(
    tree: &Tree,
    runs_of_siblings: &[Id],
    release: Release,
) -> (Vec<Role>, Vec<Option<Member>>) {
    let (reader, count) = (Reader { tree, release }, tree.elements.len() as Id);
    let (mut roles, mut members) = (vec![Role::Container; count as usize], vec![None; count as usize]);
    let (mut roles_left, mut members_left) = (&mut roles[1..], &mut members[1..]);
    // Elements that hold many get their roles here. The other runs are then worked on side by side.
    let (mut runs, mut open, mut start) = (Vec::new(), Vec::<(Id, Role)>::new(), 1);
    for &length in runs_of_siblings {
        while open.pop_if(|&mut (after, _)| after == start).is_some() {}
        let (parent, after) = (open.last().map_or(Role::Container, |&(_, role)| role), tree.get(start).after);
        let (own_roles, own_members);
        (own_roles, roles_left) = roles_left.split_at_mut(length as usize);
        (own_members, members_left) = members_left.split_at_mut(length as usize);
        if after > start + length {
            (own_roles[0], own_members[0]) = reader.as_child(start, parent);
            open.push((after, own_roles[0]));
        } else {
            runs.push((start, parent, own_roles, own_members));
        }
        start += length;
    }
    let assign_run = |(start, parent, roles, members): (Id, Role, &mut [Role], &mut [Option<Member>])| {
        let mut open: Vec<(Id, Role)> = Vec::new();
        for (id, (role, member)) in (start..).zip(roles.iter_mut().zip(members)) {
            while open.pop_if(|&mut (after, _)| after == id).is_some() {}
            (*role, *member) = reader.as_child(id, open.last().map_or(parent, |&(_, role)| role));
            open.extend(tree.has_children(id).then_some((tree.get(id).after, *role)));
        }
    };
    if count <= 4 * ELEMENTS_IN_A_RUN {
        for run in runs {
            assign_run(run);
        }
    } else {
        map_in_parallel(runs, assign_run);
    }
    (roles, members)
}

struct Reader<'t> {
    tree: &'t Tree<'t>,
    release: Release,
}

impl Reader<'_> {
    fn as_child(&self, id: Id, parent: Role) -> (Role, Option<Member>) {
        let layout =
            if let Role::Instance(Class::Known(ty)) = parent { self.release.layout(ty) } else { None };
        let member = layout.and_then(|layout| member(layout, self.tree.name(id)));
        (self.role(id, parent, layout.zip(member)), member)
    }

    fn role(&self, id: Id, parent: Role, member: Option<(&Layout, Member)>) -> Role {
        let name = self.tree.name(id);
        match parent {
            Role::Reference | Role::Ignored => Role::Ignored,
            Role::Container if name == "uos" => Role::Container,
            Role::Container
                if matches!(name, "header" | "iso_10303_28_header" | "express" | "schema_population") =>
            {
                Role::Ignored
            }
            _ if self.tree.get(id).is_reference => Role::Reference,
            Role::Holder
                if self.is_wrapper(name) || self.tree.get(id).is_nil && !self.tree.get(id).has_values =>
            {
                Role::Holder
            }
            Role::Container | Role::Holder => {
                Role::Instance(self.class(self.tree.stated_type(id).unwrap_or(name)))
            }
            _ if let Some((layout, member)) = member => self.of_attribute(id, layout, member),
            Role::Instance(_) | Role::Lost => self.of_lost(id),
        }
    }

    fn class(&self, name: &str) -> Class {
        let layout = look_up(name, Ty::from_capitals).and_then(|ty| self.release.layout(ty));
        layout.filter(|layout| layout.is_entity()).map_or(Class::Unknown, |layout| Class::Known(layout.ty))
    }

    /// IFC2X3 names a wrapper after its type alone.
    fn is_wrapper(&self, name: &str) -> bool {
        let layout = || self.release.layout(look_up(name, Ty::from_capitals)?);
        name.ends_with("-wrapper") || layout().is_some_and(|layout| !layout.is_entity())
    }

    /// Since IFC4, an attribute's element may be the instance itself. No attribute's name starts with `Ifc`.
    fn of_attribute(&self, id: Id, layout: &Layout, member: Member) -> Role {
        let (tree, element) = (self.tree, self.tree.get(id));
        let declared = match member {
            Member::Inverse(role) => Some(layout.inverses[usize::from(role)].entity),
            Member::Slot(slot) => match layout.slots[usize::from(slot)].domain.shape {
                Shape::Entity(ty) => Some(ty),
                Shape::Select(..) => None,
                _ => return Role::Holder,
            },
        };
        let declared =
            declared.filter(|&ty| self.release.layout(ty).is_some_and(|layout| !layout.is_abstract));
        let is_item = |child| {
            let name = tree.name(child);
            name.get(..3).is_some_and(|start| start.eq_ignore_ascii_case("ifc")) || name.ends_with("-wrapper")
        };
        let is_attribute =
            |child| !is_item(child) && look_up(tree.name(child), Attr::from_capitals).is_some();
        let stated = tree.stated_type(id);
        let is_named =
            stated.is_some_and(|name| !self.is_wrapper(name)) || stated.is_none() && tree.key(id).is_some();
        let has_attributes = element.has_values || tree.children(id).any(is_attribute);
        match has_attributes || is_named && !element.is_nil && !tree.children(id).any(is_item) {
            true => Role::Instance(
                stated.map_or(declared.map_or(Class::Unnamed, Class::Known), |name| self.class(name)),
            ),
            false => Role::Holder,
        }
    }

    fn of_lost(&self, id: Id) -> Role {
        match self.class(self.tree.stated_type(id).unwrap_or(self.tree.name(id))) {
            Class::Known(ty) if !self.tree.get(id).is_nil => Role::Instance(Class::Known(ty)),
            _ if self.tree.key(id).is_some() => Role::Instance(Class::Unnamed),
            _ => Role::Lost,
        }
    }
}
