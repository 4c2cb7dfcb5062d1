//! Adds up each load group, level by level: over all its models together, and in each of them.

use loadcheck_geometry::{DVec3, Why};
use loadcheck_schema::Ty;

use crate::graph::group::Group;
use crate::graph::load_graph::LoadGraph;
use crate::graph::omission::Gap;
use crate::naming::called;
use crate::stated::Stated;
use crate::structure::analysis_models::Structure;
use crate::weigh::activity::{Activities, Activity};
use crate::weigh::checksum::checksum;
use crate::weigh::doubt::Doubt;
use crate::weigh::mass::Masses;
use crate::weigh::self_weight::SelfWeight;
use crate::weigh::totals::Totals;

pub struct WeighedGroup {
    pub totals: Totals,
    /// What its members add up to without its Coefficient.
    pub members: Totals,
    /// Its own self weight, apart from that of any case in it.
    pub own_weight: Totals,
    /// The models that it belongs to. The first gives it its axes.
    pub models: Vec<u32>,
    /// One for each of `models`, from that model's items alone. Empty unless there are several.
    pub by_model: Vec<Totals>,
    /// Why its own self weight could not be weighed at all.
    pub weight_unknown: Option<Why>,
}

impl WeighedGroup {
    /// None if it does not belong to that model.
    pub fn totals_in(&self, model: u32) -> Option<Totals> {
        let place = self.models.binary_search(&model).ok()?;
        Some(self.by_model.get(place).copied().unwrap_or(self.totals))
    }
}

struct Adder<'a, 'm> {
    graph: &'a LoadGraph<'m>,
    structure: &'a Structure<'m>,
    activities: &'a Activities<'m>,
    self_weight: SelfWeight<'a, 'm>,
    groups: Vec<WeighedGroup>,
    gaps: Vec<Gap>,
}

/// One for each group, and what is lost in the groups themselves. `models` has those of each group.
pub(crate) fn add_up<'m>(
    graph: &LoadGraph<'m>,
    structure: &Structure<'m>,
    activities: &Activities<'m>,
    masses: &Masses<'m>,
    models: Vec<Vec<u32>>,
) -> (Vec<WeighedGroup>, Vec<Gap>) {
    let unknown = |models| WeighedGroup {
        totals: Totals::unknown(),
        members: Totals::unknown(),
        own_weight: Totals::default(),
        models,
        by_model: Vec::new(),
        weight_unknown: None,
    };
    let (self_weight, groups) =
        (SelfWeight::new(structure, masses), models.into_iter().map(unknown).collect());
    let mut adder = Adder { graph, structure, activities, self_weight, groups, gaps: Vec::new() };
    let has_several_models = structure.only_model().is_none();
    for &number in graph.levels.iter().flatten() {
        adder.gaps.extend(graph.groups[number].gap.clone());
        let models = std::mem::take(&mut adder.groups[number].models);
        if models.len() > 1 {
            adder.groups[number].by_model =
                models.iter().map(|&it| adder.sums(number, &[it], Some(it))[0]).collect();
        }
        let only = models.first().copied().filter(|_| has_several_models && models.len() == 1);
        let [totals, members, own_weight] = adder.sums(number, &models, only);
        let group = &mut adder.groups[number];
        (group.totals, group.members, group.own_weight, group.models) = (totals, members, own_weight, models);
    }
    adder.gaps.append(&mut adder.self_weight.gaps);
    (adder.groups, adder.gaps)
}

impl<'m> Adder<'_, 'm> {
    /// The group's total, that of its members, and its own weight. With `only`, from the items of that model alone.
    fn sums(&mut self, number: usize, models: &[u32], only: Option<u32>) -> [Totals; 3] {
        let group = &self.graph.groups[number];
        let own = group.self_weight().map(|it| self.self_weight.of(DVec3::from(it), models));
        self.groups[number].weight_unknown = own.and_then(Result::err);
        let own_weight = own.unwrap_or(Ok(Totals::default())).unwrap_or_else(|why| {
            self.note(group, why);
            Totals { has_all_weight: false, unweighed: f64::NAN, ..Totals::default() }
        });
        if self.graph.is_cycle(group.level) {
            self.note(group, "it contains itself");
            return [Totals::unknown(), Totals::unknown(), own_weight];
        }
        let (members, mut totals) = (self.members(group, only), own_weight);
        totals.add(members, group.coefficient().or(1.0));
        if group.coefficient() == Stated::Unreadable {
            self.note(group, "its Coefficient cannot be read");
        }
        if [totals.actions, totals.weight, members.total()].iter().all(|it| it.is_finite()) {
            return [totals, members, own_weight];
        }
        self.note(group, "its load is too large for a double");
        [Totals::unknown(), Totals::unknown(), own_weight]
    }

    fn note(&mut self, group: &Group, why: Why) {
        self.gaps.push(Gap::new(group.entity.id(), format!("{}: {why}", called(group.entity))));
    }

    fn members(&mut self, group: &Group<'m>, only: Option<u32>) -> Totals {
        let mut sum = if group.gap.is_some() { Totals::unknown() } else { Totals::default() };
        for member in &group.members {
            let load = match (self.graph.number(member.entity).map(|child| &self.groups[child]), only) {
                (Some(child), Some(model)) if !child.models.is_empty() => {
                    child.totals_in(model).unwrap_or_default()
                }
                // It has too many models to tell them apart.
                (Some(child), Some(_)) if child.totals.size > 0.0 => Totals::unknown(),
                (Some(child), _) => child.totals,
                (None, _) if !member.entity.is_a(Ty::IfcStructuralAction) => continue,
                (None, _) => {
                    self.activities.get(member.entity).map_or(Totals::unknown(), |it| self.action(it, only))
                }
            };
            let factor = member.stated_factor().or(1.0);
            if factor.is_none() {
                let id = member.assignment().id();
                self.gaps.push(Gap::new(id, format!("the Factor of assignment #{id} cannot be read")));
            }
            sum.add(load, factor);
        }
        sum
    }

    fn action(&self, action: &Activity, only: Option<u32>) -> Totals {
        let is_elsewhere = |(model, item): (u32, u32)| !self.structure.models[model as usize].holds(item);
        if only.zip(action.item).is_some_and(is_elsewhere) {
            return Totals {
                has_all_actions: action.doubt != Some(Doubt::OutsideModel),
                ..Totals::default()
            };
        }
        let checksum = action.weighed.map_or_else(|_| checksum(action.entity, self.structure), |_| 0.0);
        Totals::of_action(action.weighed, action.doubt.is_some(), checksum)
    }
}
