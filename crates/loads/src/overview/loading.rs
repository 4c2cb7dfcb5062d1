//! The loading as plain data that outlives the model: its hierarchy, its resultants, and what is missing from them.

use std::sync::Arc;

use foldhash::{HashMap, HashSet};
use loadcheck_geometry::{DAffine3, Why};
use loadcheck_model::{Entity, Model, Value};
use loadcheck_schema::{Attr, Item, Release, Ty};

use crate::graph::assignments::Member;
use crate::graph::census::Census;
use crate::graph::factors::Factors;
use crate::graph::group::{Group, GroupKind};
use crate::graph::load_graph::LoadGraph;
use crate::graph::omission::Gap;
use crate::layout::Layout;
use crate::naming::called;
use crate::overview::summaries::{
    ActionSummary, Child, GroupSummary, MechanismSummary, ModelSummary, ResultSummary,
};
use crate::overview::take_off::{TakeOffRow, take_off};
use crate::stand::mechanism::Mechanism;
use crate::stand::stability::Stability;
use crate::structure::analysis_models::Structure;
use crate::structure::extent::Extent;
use crate::weigh::activity::Activity;
use crate::weigh::checksum::checksum;
use crate::weigh::doubt::Doubt;
use crate::weigh::group_totals::WeighedGroup;
use crate::weigh::load_values::loads_of;
use crate::weigh::location::carrier_of;
use crate::weigh::totals::Totals;
use crate::weigh::weighing::Weighing;

#[derive(Clone, Debug, Default)]
pub struct Overview {
    pub census: Census,
    pub models: Vec<ModelSummary>,
    /// Combinations, cases and groups, in source order. The other parts name them by their places here.
    pub groups: Vec<GroupSummary>,
    /// In source order.
    pub actions: Vec<ActionSummary>,
    pub results: Vec<ResultSummary>,
    pub take_off: Vec<TakeOffRow>,
    pub mechanisms: Vec<MechanismSummary>,
    /// The models whose stability was not judged, each by its id, and why.
    pub unjudged: Vec<(Option<u64>, Why)>,
    /// Actions that are in no load group.
    pub ungrouped_actions: usize,
    /// The records of the structure and its loading that could not be read.
    pub lost: Vec<Gap>,
    pub not_weighed: Vec<Gap>,
    pub has_us_units: bool,
    pub is_read_whole: bool,
    /// False for IFC2X3.
    pub can_state_self_weight: bool,
    /// Only for loads that are saved or compared.
    pub layout: Option<Layout>,
}

impl Overview {
    pub fn new(file: &Model) -> Self {
        let graph = LoadGraph::new(file);
        let weighing = Weighing::new(file, &graph, Arc::new(Structure::new(file, &graph)));
        let (structure, loads) = (&weighing.structure, graph.has_load().then_some(&weighing));
        Self::of(file, &graph, &weighing, &Stability::new(&graph, structure, &weighing.links, loads))
    }

    pub fn of<'m>(
        file: &'m Model<'m>,
        graph: &LoadGraph<'m>,
        weighing: &Weighing<'m>,
        stability: &Stability,
    ) -> Self {
        let structure = &weighing.structure;
        let results = weighing.results(file, graph).into_iter().map(|results| ResultSummary {
            entity: results.entity.id(),
            name: text(results.entity, Attr::Name),
            group: results.group,
            loads: results.loads,
            reactions: results.reactions,
            count: results.count,
            is_complete: results.is_complete,
            balance: results.balance,
            axes: structure.axes(results.model).unwrap_or(DAffine3::IDENTITY),
        });
        let model_id = |model: u32| structure.models[model as usize].entity.map(Entity::id);
        let mechanism = |(model, mechanism): &(u32, Mechanism)| MechanismSummary {
            model: model_id(*model),
            members: mechanism
                .members
                .iter()
                .map(|&item| structure.items[item as usize].entity.id())
                .collect(),
            words: mechanism.words.clone(),
            drivers: mechanism.drivers.clone(),
            is_adrift: mechanism.is_adrift,
        };
        let grouped: HashSet<Entity> =
            graph.groups.iter().flat_map(Group::actions).map(|member| member.entity).collect();
        Self {
            mechanisms: stability.mechanisms.iter().map(mechanism).collect(),
            unjudged: stability.unjudged.iter().map(|&(model, why)| (model_id(model), why)).collect(),
            results: results.collect(),
            take_off: take_off(weighing),
            ungrouped_actions: graph.action_count - grouped.len(),
            ..Self::of_groups(file, graph, weighing, stability, |_| true)
        }
    }

    /// Only what a comparison looks at, since it holds both sides at once.
    pub fn to_compare<'m>(file: &'m Model<'m>, graph: &LoadGraph<'m>, weighing: &Weighing<'m>) -> Self {
        Self::of_groups(file, graph, weighing, &Stability::default(), |group| !graph.is_hollow(group))
    }

    fn of_groups<'m>(
        file: &'m Model<'m>,
        graph: &LoadGraph<'m>,
        weighing: &Weighing<'m>,
        stability: &Stability,
        is_kept: impl Fn(&Group) -> bool,
    ) -> Self {
        let (structure, mut next) = (&weighing.structure, 0..);
        let kept =
            Vec::from_iter(graph.groups.iter().map(|group| is_kept(group).then(|| next.next()).flatten()));
        let model = |(number, &model): (u32, &Entity<'m>)| ModelSummary {
            entity: model.id(),
            name: text(model, Attr::Name),
            loaded_by: graph.loaded_by(model).filter_map(|group| kept[group]).collect(),
            is_partial: model
                .get(Attr::LoadedBy)
                .items()
                .chain([model.get(Attr::LoadedBy)])
                .any(Value::is_unknown),
            axes: structure.axes(Some(number)).ok(),
        };
        Self {
            census: graph.census(),
            models: (0..).zip(&graph.models).map(model).collect(),
            groups: groups(graph, weighing, stability, &kept),
            actions: actions(weighing),
            lost: graph.lost_records().to_vec(),
            not_weighed: weighing.not_weighed(graph),
            is_read_whole: graph.is_read_whole(file),
            has_us_units: structure.units.are_us_customary(),
            can_state_self_weight: file.release() != Release::Ifc2x3,
            ..Self::default()
        }
    }

    /// The places in `groups` of those of one kind.
    pub fn of_kind(&self, kind: GroupKind) -> impl Iterator<Item = usize> + Clone {
        (0..self.groups.len()).filter(move |&number| self.groups[number].kind == kind)
    }

    /// The places in `groups`, each after those that it holds.
    pub(crate) fn innermost_first(&self) -> Vec<usize> {
        let mut order = Vec::from_iter(0..self.groups.len());
        order.sort_by_key(|&number| self.groups[number].level);
        order
    }

    /// The places in `groups` of the cases or combinations, or of the other groups that nothing holds and that carry
    /// actions.
    pub fn with_a_total(&self, kind: GroupKind) -> Vec<usize> {
        let children =
            self.groups.iter().filter(|_| kind == GroupKind::Group).flat_map(|group| &group.children);
        let held: HashSet<usize> = children.map(|child| child.group).collect();
        let counts = |number: &usize| {
            kind != GroupKind::Group || !held.contains(number) && self.groups[*number].actions != Some(0)
        };
        self.of_kind(kind).filter(counts).collect()
    }

    /// For each model, the groups with a total that it analyses, and what each puts on its items.
    pub fn totals_by_model(&self) -> Vec<Vec<(usize, Totals)>> {
        let mut by_model = vec![Vec::new(); self.models.len()];
        let kinds = [GroupKind::Case, GroupKind::Combination, GroupKind::Group];
        for number in kinds.into_iter().flat_map(|kind| self.with_a_total(kind)) {
            let group = &self.groups[number];
            for (place, &model) in group.models.iter().enumerate() {
                if let Some(groups) = by_model.get_mut(model as usize) {
                    groups.push((number, group.by_model.get(place).copied().unwrap_or(group.totals)));
                }
            }
        }
        by_model
    }

    /// The places in `actions` of those that are in no load group, and what they add up to.
    pub fn ungrouped(&self) -> (Vec<usize>, Totals) {
        let mut is_grouped = vec![false; self.actions.len()];
        for &(action, _) in self.groups.iter().flat_map(|group| &group.own_actions) {
            is_grouped[action] = true;
        }
        let (loose, mut sum) =
            (Vec::from_iter((0..self.actions.len()).filter(|&it| !is_grouped[it])), Totals::default());
        for action in loose.iter().map(|&number| &self.actions[number]) {
            sum.add(Totals::of_action(action.weighed, action.doubt.is_some(), action.checksum), Some(1.0));
        }
        (loose, sum)
    }

    pub fn factors(&self) -> Factors<'_> {
        Factors::new(&self.groups)
    }
}

fn text(entity: Entity, attribute: Attr) -> Option<String> {
    entity.get(attribute).excerpt().map(Into::into)
}

/// `kept` has the place of each group among the summaries.
fn groups<'m>(
    graph: &LoadGraph<'m>,
    weighing: &Weighing<'m>,
    stability: &Stability,
    kept: &[Option<usize>],
) -> Vec<GroupSummary> {
    let reached = graph.reached_from(graph.models.iter().flat_map(|&model| graph.loaded_by(model)));
    let places: HashMap<Entity, usize> =
        weighing.activities.actions().map(|action| action.entity).zip(0..).collect();
    let mut bounds = HashMap::default();
    let summary = |(number, (group, weighed)): (usize, (&Group<'m>, &WeighedGroup))| {
        let entity = group.entity;
        let item =
            |attribute| entity.get(attribute).item().filter(|&item| item != Item::NOTDEFINED).map(Item::name);
        let child = |(group, member): (usize, Member)| {
            Some(Child {
                group: kept[group]?,
                assignment: member.assignment().id(),
                factor: member.stated_factor(),
            })
        };
        GroupSummary {
            entity: entity.id(),
            global_id: text(entity, Attr::GlobalId),
            name: text(entity, Attr::Name),
            kind: group.kind,
            action_type: item(Attr::ActionType),
            action_source: item(Attr::ActionSource),
            purpose: text(entity, Attr::Purpose),
            coefficient: group.coefficient(),
            self_weight_coefficients: group.self_weight_coefficients(),
            actions: graph.distinct_actions(group),
            children: group.children().filter_map(child).collect(),
            is_reached: reached.contains(&number),
            is_in_cycle: graph.is_cycle(group.level),
            gap: graph.gap_under(group).cloned(),
            level: group.level,
            own_actions: group
                .actions()
                .map(|action| (places[&action.entity], action.stated_factor()))
                .collect(),
            carried: stability.carried.get(number).copied().flatten(),
            totals: weighed.totals,
            models: weighed.models.clone(),
            by_model: weighed.by_model.clone(),
            members: weighed.members,
            own_weight: weighed.own_weight,
            axes: weighing.axes(number),
            bounds: *bounds
                .entry(weighed.models.clone())
                .or_insert_with(|| weighing.structure.bounds(&weighed.models)),
        }
    };
    let mut summaries = Vec::with_capacity(kept.iter().flatten().count());
    let all = graph.groups.iter().zip(&weighing.groups).enumerate();
    summaries.extend(all.filter(|&(number, _)| kept[number].is_some()).map(summary));
    summaries
}

fn actions(weighing: &Weighing) -> Vec<ActionSummary> {
    let structure = &weighing.structure;
    let mut axes = HashMap::default();
    let summary = |action: &Activity| {
        let (entity, model) =
            (action.entity, action.item.and_then(|item| structure.items[item as usize].model));
        let has = |ty| loads_of(entity).any(|load| load.is_a(ty) == Some(true));
        ActionSummary {
            entity: entity.id(),
            global_id: text(entity, Attr::GlobalId),
            name: text(entity, Attr::Name),
            item: carrier_of(entity).map(|item| (item.id(), called(item))),
            kind: match Extent::of(entity) {
                _ if has(Ty::IfcStructuralLoadTemperature) => "temperature",
                _ if has(Ty::IfcStructuralLoadSingleDisplacement) => "displacement",
                Some(Extent::Point) => "point",
                Some(Extent::Curve) => "line",
                Some(Extent::Surface) => "area",
                None => "unknown",
            },
            weighed: action.weighed,
            doubt: action.doubt.map(Doubt::reason),
            checksum: action.weighed.map_or_else(|_| checksum(entity, structure), |_| 0.0),
            axes: Arc::clone(
                axes.entry(model)
                    .or_insert_with(|| Arc::new(structure.axes(model).unwrap_or(DAffine3::IDENTITY))),
            ),
        }
    };
    weighing.activities.actions().map(summary).collect()
}
