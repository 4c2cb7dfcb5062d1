//! What could not be read of the loading, and which groups may lack something for it.

use foldhash::HashMap;
use loadcheck_model::{Entity, Model, Value};
use loadcheck_schema::{Attr, Ty};

use crate::graph::group::{Group, GroupKind};
use crate::graph::omission::Gap;
use crate::naming::called;
use crate::structure::entity_kinds::is_structural;

/// The records that belong to the structure or its loading, and that are lost as a whole or in part.
pub(crate) struct UnreadRecords {
    pub records: Vec<Gap>,
    /// By the index of an entity that such a record names.
    naming: HashMap<u32, Gap>,
    /// Assignments to a group that cannot be told: of actions or groups, and of cases.
    stray: [Option<Gap>; 2],
}

impl UnreadRecords {
    pub fn of(model: &Model) -> Self {
        let mut losses = Self { records: Vec::new(), naming: HashMap::default(), stray: [None, None] };
        let is_ours = |index: &u32| model.written_type(*index).is_some_and(is_structural);
        for index in model.unread_records() {
            let named: Vec<u32> = model.named_by(index).filter(is_ours).collect();
            if is_ours(&index) || !named.is_empty() {
                let id = model.arena().get(index).0.id(model.text());
                let reason = match model.index_of(id) == Some(index) {
                    true => format!("record #{id} cannot be read"),
                    false => format!("a second record has the id #{id}, and does not count"),
                };
                let gap = Gap::new(id, reason);
                losses.naming.extend(named.into_iter().map(|target| (target, gap.clone())));
                losses.records.push(gap);
            }
        }
        if model.layouts().any(|layout| is_structural(layout.ty)) {
            for assignment in model.instances(Ty::IfcRelAssignsToGroup) {
                losses.note_if_stray(assignment);
            }
        }
        losses
    }

    fn note_if_stray(&mut self, assignment: Entity) {
        let (model, group) = (assignment.model(), assignment.get(Attr::RelatingGroup));
        if group.entity().is_some() {
            return;
        }
        let named = || model.named_by(assignment.index());
        let gap =
            Gap::new(assignment.id(), format!("the group of assignment #{} cannot be told", assignment.id()));
        // A broken group is lost with all that it holds, and no other lacks anything.
        if written_target(group).is_some_and(|index| model.entity(index).is_none()) {
            return;
        }
        for member in named().filter_map(|index| model.entity(index)) {
            let is_group = member.is_a(Ty::IfcStructuralLoadGroup);
            if is_group || member.is_a(Ty::IfcStructuralAction) {
                let is_case = is_group && GroupKind::of(member) != GroupKind::Group;
                self.stray[usize::from(is_case)].get_or_insert_with(|| gap.clone());
            }
        }
        if named().any(|index| model.written_type(index).is_some_and(is_structural)) {
            self.records.push(gap);
        }
    }

    /// Why the members of any group may be more than were found.
    pub fn among_members(&self, group: Entity) -> Option<Gap> {
        let assignments = group.inverse(Attr::IsGroupedBy);
        let lists = assignments.iter().map(|assignment| assignment.get(Attr::RelatedObjects));
        let unknown = lists
            .filter(|list| list.size() != Some(list.entities().count()))
            .flat_map(|list| list.items().chain([list]))
            .find(|value| value.exists() != Some(true));
        if let Some(value) = unknown {
            let (id, written) = (value.owner().id(), written_id(value));
            let member = written.map_or("a member".to_owned(), |id| format!("#{id}"));
            let fate = if written.is_some() && written_target(value).is_none() {
                "is not in the file"
            } else {
                "cannot be read"
            };
            return Some(Gap::new(id, format!("assignment #{id} names {member}, which {fate}")));
        }
        assignments.count().is_none().then(|| match self.naming.get(&group.index()) {
            Some(gap) => gap.clone(),
            None if group.model().is_truncated() => Gap::new(group.id(), "the file is cut short"),
            None => Gap::new(group.id(), format!("a record that names #{} cannot be read", group.id())),
        })
    }

    /// Why a load group may hold more than was found, or be something else than it seems.
    pub fn in_group(&self, group: &Group) -> Option<Gap> {
        let stray = || match group.kind {
            GroupKind::Combination => self.stray.iter().flatten().next().cloned(),
            _ => self.stray[0].clone(),
        };
        let unreadable = |what: &str| {
            Gap::new(group.entity.id(), format!("{what} of {} cannot be read", called(group.entity)))
        };
        let has_weight = !group.entity.maybe(Attr::SelfWeightCoefficients).is_unset();
        let has_no_kind =
            group.entity.get(Attr::PredefinedType).item().is_none() && group.kind == GroupKind::Group;
        self.among_members(group.entity)
            .or_else(|| {
                (has_weight && group.self_weight_coefficients().is_none())
                    .then(|| unreadable("the self weight"))
            })
            .or_else(|| has_no_kind.then(|| unreadable("the type")))
            .or_else(stray)
    }
}

fn written_id(value: Value) -> Option<u64> {
    str::from_utf8(value.owner().model().text().get(value.span().range())?.strip_prefix(b"#")?)
        .ok()?
        .parse()
        .ok()
}

fn written_target(value: Value) -> Option<u32> {
    value.owner().model().index_of(written_id(value)?)
}
