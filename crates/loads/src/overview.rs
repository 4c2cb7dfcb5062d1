//! The loading as plain data that outlives the model: its hierarchy and what is missing from it.

use loadcheck_model::{Entity, Model, Value};
use loadcheck_schema::{Attr, Item};

use crate::factors::Factors;
use crate::gap::Gap;
use crate::stated::Stated;
use crate::summary::{Child, GroupSummary, ModelSummary};
use crate::{Census, Group, GroupKind, LoadGraph};

#[derive(Clone, Debug, Default)]
pub struct Overview {
    pub census: Census,
    pub models: Vec<ModelSummary>,
    /// Combinations, cases and groups, in source order. The other parts name them by their places here.
    pub groups: Vec<GroupSummary>,
    /// The records of the structure and its loading that could not be read.
    pub lost: Vec<Gap>,
    /// Actions that are in no load group.
    pub ungrouped_actions: usize,
}

impl Overview {
    pub fn new(model: &Model) -> Self {
        let graph = LoadGraph::new(model);
        let reached = graph.reached_from(graph.models.iter().flat_map(|&model| graph.loaded_by(model)));
        let summarize = |&model| ModelSummary {
            entity: Entity::id(model),
            name: text(model, Attr::Name),
            loaded_by: graph.loaded_by(model).collect(),
            is_partial: {
                let list = model.get(Attr::LoadedBy);
                list.items().chain([list]).any(Value::is_unknown)
            },
        };
        let grouped: foldhash::HashSet<Entity> =
            graph.groups.iter().flat_map(Group::actions).map(|member| member.entity).collect();
        Self {
            census: graph.census(),
            models: graph.models.iter().map(summarize).collect(),
            groups: graph
                .groups
                .iter()
                .enumerate()
                .map(|(number, group)| summary(&graph, group, reached.contains(&number)))
                .collect(),
            lost: graph.lost_records().to_vec(),
            ungrouped_actions: graph.action_count - grouped.len(),
        }
    }

    /// The places in `groups` of those of one kind.
    pub fn of_kind(&self, kind: GroupKind) -> impl Iterator<Item = usize> + Clone {
        (0..self.groups.len()).filter(move |&number| self.groups[number].kind == kind)
    }

    pub fn factors(&self) -> Factors<'_> {
        Factors::new(&self.groups)
    }
}

fn text(entity: Entity, attribute: Attr) -> Option<String> {
    entity.get(attribute).excerpt().map(Into::into)
}

fn summary(graph: &LoadGraph, group: &Group, is_reached: bool) -> GroupSummary {
    let entity = group.entity;
    let item =
        |attribute| entity.get(attribute).item().filter(|&item| item != Item::NOTDEFINED).map(Item::name);
    let children = group.children();
    GroupSummary {
        entity: entity.id(),
        name: text(entity, Attr::Name),
        kind: group.kind,
        action_type: item(Attr::ActionType),
        action_source: item(Attr::ActionSource),
        purpose: text(entity, Attr::Purpose),
        coefficient: group.coefficient(),
        self_weight_coefficients: group.self_weight_coefficients(),
        gap: graph.gap_under(group).cloned(),
        actions: graph.distinct_actions(group),
        children: children
            .map(|(group, member)| Child {
                group,
                assignment: member.assignment().id(),
                factor: Stated::of(member.factor()),
            })
            .collect(),
        is_reached,
        is_in_cycle: graph.is_cycle(group.level),
        level: group.level,
    }
}
