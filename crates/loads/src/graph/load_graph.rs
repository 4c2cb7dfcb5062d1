//! The load groups of a file, and which holds which.

use std::sync::OnceLock;

use foldhash::{HashMap, HashSet};
use loadcheck_model::{Entity, Model};
use loadcheck_schema::{Attr, Ty};

use crate::graph::assignments::Member;
use crate::graph::contents;
use crate::graph::group::{Group, GroupKind};
use crate::graph::levels::levels;
use crate::graph::omission::Gap;
use crate::graph::unread_records::UnreadRecords;
use crate::{Census, Contents, DoubleCount, members};

pub struct LoadGraph<'m> {
    /// The IfcStructuralAnalysisModel instances.
    pub models: Vec<Entity<'m>>,
    /// In source order.
    pub groups: Vec<Group<'m>>,
    /// The groups in sets, each after all that it holds. A set is one group, or those of one cycle.
    pub levels: Vec<Vec<usize>>,
    pub action_count: usize,
    numbers: HashMap<u32, usize>,
    pub(crate) double_counts: OnceLock<Vec<DoubleCount<'m>>>,
    pub(crate) is_read_whole: OnceLock<bool>,
    contents: Vec<Contents>,
    pub(crate) losses: UnreadRecords,
    pub reaction_count: usize,
}

impl<'m> LoadGraph<'m> {
    pub fn new(model: &'m Model<'m>) -> Self {
        let group = |entity| Group {
            entity,
            kind: GroupKind::of(entity),
            members: members(entity),
            children: Vec::new(),
            parents: Vec::new(),
            level: 0,
            gap: None,
        };
        let mut groups: Vec<Group> = model.instances(Ty::IfcStructuralLoadGroup).map(group).collect();
        let numbers =
            groups.iter().enumerate().map(|(number, group)| (group.entity.index(), number)).collect();
        let losses = UnreadRecords::of(model);
        for group in &mut groups {
            group.gap = losses.in_group(group);
        }
        let levels = link(&mut groups, &numbers);
        Self {
            models: model.instances(Ty::IfcStructuralAnalysisModel).collect(),
            action_count: model.instances(Ty::IfcStructuralAction).count(),
            contents: contents::gather(&groups, &levels),
            groups,
            levels,
            numbers,
            losses,
            reaction_count: model.instances(Ty::IfcStructuralReaction).count(),
            double_counts: OnceLock::new(),
            is_read_whole: OnceLock::new(),
        }
    }

    /// The place of `entity` in `groups`, if it is a load group.
    pub fn number(&self, entity: Entity) -> Option<usize> {
        // Most members are actions, which need no hashing.
        entity.is_a(Ty::IfcStructuralLoadGroup).then(|| self.numbers.get(&entity.index()).copied())?
    }

    pub fn of_kind(&self, kind: GroupKind) -> impl Iterator<Item = &Group<'m>> {
        self.groups.iter().filter(move |group| group.kind == kind)
    }

    pub fn census(&self) -> Census {
        Census {
            models: self.models.len(),
            combinations: self.of_kind(GroupKind::Combination).count(),
            cases: self.of_kind(GroupKind::Case).count(),
            groups: self.of_kind(GroupKind::Group).count(),
            actions: self.action_count,
            reactions: self.reaction_count,
        }
    }

    /// Whether the file has actions or self weight.
    pub fn has_load(&self) -> bool {
        self.action_count > 0 || self.groups.iter().any(|group| group.self_weight().is_some())
    }

    /// The records of the structure and its loading that are lost.
    pub fn lost_records(&self) -> &[Gap] {
        &self.losses.records
    }

    /// Why a group may hold more than was found, at any depth.
    pub fn gap_under(&self, group: &Group) -> Option<&Gap> {
        self.groups[self.contents(group).partial_in?].gap.as_ref()
    }

    /// Whether the groups of this level contain themselves.
    pub fn is_cycle(&self, level: usize) -> bool {
        match self.levels[level][..] {
            [only] => self.groups[only].parents().any(|parent| parent == only),
            _ => true,
        }
    }

    /// What a group holds at any depth.
    pub fn contents(&self, group: &Group) -> Contents {
        self.contents[group.level]
    }

    /// Whether it is a plain group that is known to hold no action and no case.
    pub fn is_hollow(&self, group: &Group) -> bool {
        let contents = self.contents(group);
        group.kind == GroupKind::Group
            && !contents.has_actions()
            && !contents.has_case
            && !contents.is_partial()
    }

    /// The group that holds this one and its place there, if it has only one.
    pub fn only_assignment(&self, group: &Group) -> Option<(&Group<'m>, Member<'m>)> {
        let [(parent, place)] = group.parents[..] else { return None };
        Some((&self.groups[parent], self.groups[parent].members[place]))
    }

    /// The groups that an analysis model names in LoadedBy.
    pub fn loaded_by(&self, model: Entity<'m>) -> impl Iterator<Item = usize> {
        model.get(Attr::LoadedBy).entities().filter_map(|entity| self.number(entity))
    }

    /// The groups that are among `roots` or lie under one.
    pub fn reached_from(&self, roots: impl IntoIterator<Item = usize>) -> HashSet<usize> {
        let mut reached = HashSet::default();
        let mut pending: Vec<usize> = roots.into_iter().collect();
        while let Some(number) = pending.pop() {
            if reached.insert(number) {
                pending.extend(self.groups[number].children.iter().map(|&(child, _)| child));
            }
        }
        reached
    }

    /// The groups that lie, at any depth, under one that `is_above` takes.
    pub fn lies_under(&self, is_above: impl Fn(&Group) -> bool) -> HashSet<usize> {
        let tops = self.groups.iter().filter(|group| is_above(group));
        self.reached_from(tops.flat_map(|top| top.children.iter().map(|&(child, _)| child)))
    }
}

/// Fills in each group's neighbours and level, and returns the levels.
fn link(groups: &mut [Group], numbers: &HashMap<u32, usize>) -> Vec<Vec<usize>> {
    let mut edges = Vec::new();
    for parent in 0..groups.len() {
        for place in 0..groups[parent].members.len() {
            let member = groups[parent].members[place].entity;
            if let Some(&child) = member.is_a(Ty::IfcStructuralLoadGroup).then(|| &numbers[&member.index()]) {
                groups[parent].children.push((child, place));
                groups[child].parents.push((parent, place));
                edges.push((parent, child));
            }
        }
    }
    let levels = levels(groups.len(), edges);
    for (level, numbers) in levels.iter().enumerate() {
        for &number in numbers {
            groups[number].level = level;
        }
    }
    levels
}
