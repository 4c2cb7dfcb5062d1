//! Puts the cases of a wrapper group straight into the combination, each with the product of its factors.

use std::sync::Arc;

use foldhash::HashMap;
use loadcheck_diagnostics::{Fix, Patch, Spare};
use loadcheck_engine::Context;
use loadcheck_engine::edits::{is_whole, real, reference, remove_items, replace, specialise};
use loadcheck_loads::{Group, GroupKind, LoadGraph, Member, Stated, holders};
use loadcheck_model::{Entity, global_id_from};
use loadcheck_schema::{Attr, Item, Ty};
use xxhash_rust::xxh3::xxh3_128;

/// The most members under one wrapper. Each is written once for every combination that has the wrapper.
const MOST_MEMBERS: usize = 64;

pub(crate) struct Unwrapping<'a, 'm> {
    graph: &'a LoadGraph<'m>,
    wants_edits: bool,
    /// One patch unwraps all that an assignment lists, since edits to one list would overlap.
    by_assignment: HashMap<Entity<'m>, Option<Arc<Patch>>>,
    by_wrapper: HashMap<Entity<'m>, Option<Fix>>,
}

/// What lies in a wrapper.
#[derive(Default)]
struct Contents<'m> {
    cases: Vec<(Entity<'m>, f64)>,
    /// It and the wrappers in it.
    wrappers: Vec<Spare>,
}

impl<'a, 'm> Unwrapping<'a, 'm> {
    pub fn new(context: &'a Context<'m>) -> Self {
        Self {
            graph: context.graph(),
            wants_edits: context.wants_edits,
            by_assignment: HashMap::default(),
            by_wrapper: HashMap::default(),
        }
    }

    /// For a member of a combination.
    pub fn of_member(&mut self, member: Member<'m>) -> Option<Fix> {
        self.contents(member.entity, member.assignment())?;
        if !self.wants_edits {
            return Some(Fix::Deferred);
        }
        Some(Fix::Patches([self.patch(member.assignment())?].into()))
    }

    /// For a group that only combinations and other wrappers hold.
    pub fn of_wrapper(&mut self, group: &Group<'m>) -> Option<Fix> {
        if let Some(known) = self.by_wrapper.get(&group.entity) {
            return known.clone();
        }
        let fix = self.in_each_holder(group);
        self.by_wrapper.insert(group.entity, fix.clone());
        fix
    }

    fn in_each_holder(&mut self, group: &Group<'m>) -> Option<Fix> {
        let graph = self.graph;
        self.gather(group, 1.0, &mut Contents::default())?;
        let kind = |holder: Option<Entity>| Some(graph.groups[graph.number(holder?)?].kind);
        let kinds: Vec<_> = holders(group.entity).map(kind).collect::<Option<_>>()?;
        if kinds.contains(&GroupKind::Case) || kinds.is_empty() {
            return None;
        }
        if kinds.contains(&GroupKind::Group) {
            return Some(Fix::With("IfcStructuralLoadGroup.IP4"));
        }
        if !self.wants_edits {
            return Some(Fix::Deferred);
        }
        let assignments = group.entity.inverse(Attr::HasAssignments).iter();
        let to_groups = assignments.filter(|assignment| assignment.is_a(Ty::IfcRelAssignsToGroup));
        to_groups.map(|assignment| self.patch(assignment)).collect::<Option<_>>().map(Fix::Patches)
    }

    fn contents(&self, member: Entity<'m>, assignment: Entity<'m>) -> Option<Contents<'m>> {
        let (mut contents, factor) =
            (Contents::default(), Stated::of(assignment.maybe(Attr::Factor)).or(1.0)?);
        self.gather(&self.graph.groups[self.graph.number(member)?], factor, &mut contents)?;
        is_whole(assignment).then_some(contents)
    }

    /// None unless the group is a LOAD_GROUP of nothing but cases and such groups, with factors that are known and not 0.
    fn gather(&self, group: &Group<'m>, factor: f64, found: &mut Contents<'m>) -> Option<()> {
        let is_wrapper = group.kind == GroupKind::Group
            && group.entity.get(Attr::PredefinedType).is(Item::LOAD_GROUP)?
            && group.gap.is_none()
            && [Attr::LoadGroupFor, Attr::SourceOfResultGroup]
                .iter()
                .all(|&role| group.entity.inverse(role).found() == 0)
            && (1..=MOST_MEMBERS.saturating_sub(found.cases.len() + found.wrappers.len()))
                .contains(&group.members.len());
        let factor = factor * group.coefficient().or(1.0).filter(|_| is_wrapper)?;
        let assignments = group.entity.inverse(Attr::IsGroupedBy).iter().take(MOST_MEMBERS);
        found.wrappers.push(Spare {
            id: group.entity.id(),
            with: assignments.map(Entity::id).collect(),
            bystanders: bystanders(group.entity),
        });
        group.members.iter().try_for_each(|member| {
            let inner = &self.graph.groups[self.graph.number(member.entity)?];
            let factor = Some(factor * member.stated_factor().or(1.0)?).filter(|it| it.is_normal())?;
            if inner.kind != GroupKind::Case {
                return self.gather(inner, factor, found);
            }
            found.cases.push((member.entity, factor));
            Some(())
        })
    }

    fn patch(&mut self, assignment: Entity<'m>) -> Option<Arc<Patch>> {
        if !self.by_assignment.contains_key(&assignment) {
            self.by_assignment.insert(assignment, self.unwrap_all(assignment).map(Arc::new));
        }
        self.by_assignment[&assignment].clone()
    }

    fn unwrap_all(&self, assignment: Entity<'m>) -> Option<Patch> {
        let list = assignment.get(Attr::RelatedObjects);
        let (mut patch, mut cases, mut unwrapped) = (Patch::default(), Vec::new(), HashMap::default());
        for member in list.entities() {
            unwrapped.entry(member).or_insert_with(|| {
                let contents = self.contents(member, assignment)?;
                cases.extend(contents.cases);
                patch.spare.extend(contents.wrappers);
                Some(())
            });
        }
        let goes = |entity: Option<Entity>| entity.is_some_and(|it| unwrapped[&it].is_some());
        let mut cases = cases.into_iter().enumerate();
        if list.items().all(|item| goes(item.entity())) {
            // An assignment cannot be empty, so it takes the first case.
            let (_, (case, factor)) = cases.next()?;
            let first = list.at(0);
            patch.edits = remove_items(list, |item| item.node() != first.node());
            patch.edits.push(replace(first, reference(case)));
            match assignment.is_a(Ty::IfcRelAssignsToGroupByFactor) {
                true => patch.edits.push(replace(assignment.get(Attr::Factor), real(factor))),
                false => patch.edits.extend(specialise(
                    assignment,
                    Ty::IfcRelAssignsToGroupByFactor,
                    &real(factor),
                )?),
            }
        } else {
            patch.edits = remove_items(list, |item| goes(item.entity()));
        }
        let combination = reference(assignment.get(Attr::RelatingGroup).entity()?);
        let history = assignment.get(Attr::OwnerHistory).entity().map_or_else(|| "$".to_owned(), reference);
        for (place, (case, factor)) in cases {
            let (case, factor) = (reference(case), real(factor));
            let seed =
                format!("{} {} {place} {case}", assignment.global_id().unwrap_or_default(), assignment.id());
            let global_id = global_id_from(xxh3_128(seed.as_bytes()));
            patch.add(format!(
                "IFCRELASSIGNSTOGROUPBYFACTOR('{global_id}',{history},$,$,({case}),$,{combination},{factor});"
            ));
        }
        Some(patch)
    }
}

/// How many relationships name the group without taking its load.
fn bystanders(group: Entity) -> usize {
    let takes_load =
        |it: &Entity| it.maybe(Attr::RelatingGroup).is_a(Ty::IfcStructuralLoadGroup) == Some(true);
    let assignments =
        group.inverse(Attr::HasAssignments).iter().take(MOST_MEMBERS).filter(|it| !takes_load(it));
    let others =
        [Attr::HasContext, Attr::IsDefinedBy, Attr::HasAssociations].map(|role| group.inverse(role).found());
    assignments.count() + others.iter().sum::<usize>()
}
