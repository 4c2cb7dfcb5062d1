//! The loading as plain data that outlives the model: the hierarchy, and the table of factors.

use loadcheck_model::{Entity, Model};
use loadcheck_schema::{Attr, Item};

use crate::factors::{self, Weight};
use crate::{Census, Group, GroupKind, LoadGraph};

#[derive(Clone, Debug, Default)]
pub struct Overview {
    pub census: Census,
    pub models: Vec<ModelSummary>,
    /// Combinations, cases and groups, in source order. The other parts name them by their places here.
    pub groups: Vec<GroupSummary>,
    /// One for each combination, in source order.
    pub combinations: Vec<CombinationRow>,
    /// Actions that are in no load group.
    pub ungrouped_actions: usize,
}

#[derive(Clone, Debug)]
pub struct ModelSummary {
    pub entity: u64,
    pub name: Option<String>,
    pub loaded_by: Vec<usize>,
}

#[derive(Clone, Debug)]
pub struct GroupSummary {
    pub entity: u64,
    pub name: Option<String>,
    pub kind: GroupKind,
    /// None also for NOTDEFINED.
    pub action_type: Option<&'static str>,
    pub action_source: Option<&'static str>,
    pub purpose: Option<String>,
    pub coefficient: Option<f64>,
    /// None also if all three coefficients are zero.
    pub self_weight: Option<[f64; 3]>,
    /// The different actions at any depth. None if some lie on several paths.
    pub actions: Option<usize>,
    pub children: Vec<Child>,
    /// Whether the LoadedBy of any model leads to it.
    pub is_reached: bool,
    pub is_in_cycle: bool,
    /// Higher than that of each group it holds, unless the two are in one cycle.
    pub level: usize,
}

#[derive(Clone, Copy, Debug)]
pub struct Child {
    pub group: usize,
    /// The id of the relationship.
    pub assignment: u64,
    /// None for a plain assignment.
    pub factor: Option<f64>,
}

#[derive(Clone, Debug)]
pub struct CombinationRow {
    pub group: usize,
    /// In source order.
    pub cases: Vec<CaseFactor>,
}

/// A number is None if one that it depends on cannot be read, or if a cycle lies on the way.
#[derive(Clone, Copy, Debug)]
pub struct CaseFactor {
    pub group: usize,
    /// Over each path, the product of every Factor and of every Coefficient above the case; added up.
    pub factor: Option<f64>,
    /// `factor` times the case's own Coefficient.
    pub action_factor: Option<f64>,
    /// `factor` times the case's SelfWeightCoefficients. None also if they are omitted.
    pub self_weight: Option<[f64; 3]>,
    /// The file states no number on some path, and 1 is taken for it.
    pub is_assumed: bool,
}

impl Overview {
    pub fn new(model: &Model) -> Self {
        let graph = LoadGraph::new(model);
        let reached = graph.reached_from(graph.models.iter().flat_map(|&model| graph.loaded_by(model)));
        let summarize = |&model| ModelSummary {
            entity: Entity::id(model),
            name: text(model, Attr::Name),
            loaded_by: graph.loaded_by(model).collect(),
        };
        let table = factors::table(&graph);
        let row = |group: usize| {
            let cases = table.range((group, 0)..(group + 1, 0));
            let cases =
                cases.map(|(&(_, case), &weight)| case_factor(case, &graph.groups[case], weight)).collect();
            CombinationRow { group, cases }
        };
        let combinations =
            (0..graph.groups.len()).filter(|&number| graph.groups[number].kind == GroupKind::Combination);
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
            combinations: combinations.map(row).collect(),
            ungrouped_actions: graph.action_count - grouped.len(),
        }
    }

    /// The places of the cases in `groups`.
    pub fn cases(&self) -> impl Iterator<Item = usize> {
        (0..self.groups.len()).filter(|&number| self.groups[number].kind == GroupKind::Case)
    }
}

fn text(entity: Entity, attribute: Attr) -> Option<String> {
    entity.get(attribute).string().map(Into::into)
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
        coefficient: entity.get(Attr::Coefficient).number(),
        self_weight: group.self_weight(),
        actions: graph.distinct_actions(group),
        children: children
            .map(|(group, member)| Child {
                group,
                assignment: member.assignment().id(),
                factor: member.factor().number(),
            })
            .collect(),
        is_reached,
        is_in_cycle: graph.is_cycle(group.level),
        level: group.level,
    }
}

fn case_factor(group: usize, case: &Group, weight: Weight) -> CaseFactor {
    // Adding zero turns the -0 of a negative factor into 0.
    let known = |number: f64| number.is_finite().then_some(number + 0.0);
    let scaled = |[x, y, z]: [f64; 3]| {
        Some([known(x * weight.factor)?, known(y * weight.factor)?, known(z * weight.factor)?])
    };
    CaseFactor {
        group,
        factor: known(weight.factor),
        action_factor: known(weight.factor * Weight::of(case.entity.get(Attr::Coefficient)).factor),
        self_weight: case.self_weight_coefficients().and_then(scaled),
        is_assumed: weight.is_assumed,
    }
}
