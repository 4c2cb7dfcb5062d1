//! The whole loading, weighed.

use std::sync::Arc;

use foldhash::{HashMap, HashSet};
use loadcheck_geometry::{DAffine3, DVec3, Found, Why};
use loadcheck_model::{Entity, Model};
use loadcheck_schema::Ty;

use crate::graph::group::Group;
use crate::graph::load_graph::LoadGraph;
use crate::graph::omission::Gap;
use crate::naming::called;
use crate::stated::Stated;
use crate::structure::analysis_models::Structure;
use crate::weigh::activity::{Activities, Activity};
use crate::weigh::analysed_in::users;
use crate::weigh::checksum::checksum;
use crate::weigh::mass::{Mass, masses};
use crate::weigh::materials::{Density, Materials};
use crate::weigh::totals::Totals;

pub struct Weighing<'m> {
    pub structure: Arc<Structure<'m>>,
    pub activities: Activities<'m>,
    /// One for each item. Empty in a file without self weight.
    pub masses: Vec<Found<Mass>>,
    /// The densities that self weight uses, each once.
    pub densities: Vec<Density<'m>>,
    /// One for each load group.
    pub groups: Vec<WeighedGroup>,
    /// For each model, whether any case has self weight in it.
    pub has_self_weight: Vec<bool>,
    /// What is lost in the groups themselves.
    gaps: Vec<Gap>,
}

pub struct WeighedGroup {
    pub totals: Totals,
    /// What its members add up to without its Coefficient.
    pub members: Totals,
    /// Its own self weight, apart from that of any case in it.
    pub own_weight: Totals,
    /// The models that it belongs to. The first gives it its axes.
    pub models: Vec<u32>,
}

impl<'m> Weighing<'m> {
    pub fn new(file: &'m Model<'m>, graph: &LoadGraph<'m>, structure: Arc<Structure<'m>>) -> Self {
        // The members come first, in their order. Actions would reach them in any order, which takes longer.
        let may_weigh = graph.groups.iter().any(|group| group.self_weight().is_some());
        let materials = may_weigh.then(|| Materials::new(file, &structure.units));
        let (mut masses, made_of) = match &materials {
            Some(materials) => masses(&structure, materials),
            None => {
                structure.measure_members();
                Default::default()
            }
        };
        let activities = Activities::new(file, &structure);
        let users = users(graph, &structure, &activities);
        let mut has_self_weight = vec![false; structure.models.len()];
        let weighted = graph.groups.iter().zip(&users).filter(|(group, _)| group.self_weight().is_some());
        weighted
            .flat_map(|(_, users)| users.iter().flatten())
            .for_each(|&model| has_self_weight[model as usize] = true);
        if !has_self_weight.contains(&true) {
            masses.clear();
        }
        let mut this = Self {
            structure: Arc::clone(&structure),
            activities,
            masses,
            densities: Vec::new(),
            groups: Vec::new(),
            has_self_weight,
            gaps: Vec::new(),
        };
        if let Some(materials) = materials {
            let mut sets = HashSet::default();
            let used =
                this.weighted_members().filter_map(|member| made_of[member]).filter(|&set| sets.insert(set));
            this.densities = materials.densities_in(&Vec::from_iter(used.filter_map(|set| file.entity(set))));
        }
        this.add_up(graph, users);
        this
    }

    /// The places of the members whose weight some case takes. A member of two models comes twice.
    pub fn weighted_members(&self) -> impl Iterator<Item = usize> {
        let models =
            self.structure.models.iter().zip(&self.has_self_weight).filter(|(_, has_weight)| **has_weight);
        let items = models.flat_map(|(model, _)| &model.items).map(|&item| item as usize);
        items.filter(|&item| self.structure.items[item].entity.is_a(Ty::IfcStructuralMember))
    }

    /// The axes in which the resultants of a group are given.
    pub fn axes(&self, group: usize) -> DAffine3 {
        self.structure.axes(self.groups[group].models.first().copied()).unwrap_or(DAffine3::IDENTITY)
    }

    /// Everything that is missing from some resultant, in the order of the ids.
    pub fn not_weighed(&self, graph: &LoadGraph) -> Vec<Gap> {
        let gap = |entity: Entity, why: Why| Gap::new(entity.id(), format!("{}: {why}", called(entity)));
        let is_counted = |activity: &&Activity| {
            activity.entity.is_a(Ty::IfcStructuralAction) || !self.is_on_member(activity)
        };
        let activities = self
            .activities
            .0
            .iter()
            .filter(is_counted)
            .filter_map(|it| Some(gap(it.entity, it.weighed.err()?)));
        let members = self
            .weighted_members()
            .filter_map(|item| Some(gap(self.structure.items[item].entity, self.masses[item].err()?)));
        let mut all: Vec<_> =
            activities.chain(members).chain(self.gaps.iter().chain(graph.lost_records()).cloned()).collect();
        all.sort_by(|a, b| (a.entity, &a.reason).cmp(&(b.entity, &b.reason)));
        all.dedup();
        all
    }

    pub(crate) fn is_on_member(&self, activity: &Activity) -> bool {
        activity
            .item
            .is_some_and(|item| self.structure.items[item as usize].entity.is_a(Ty::IfcStructuralMember))
    }

    fn add_up(&mut self, graph: &LoadGraph<'m>, users: Vec<Option<Vec<u32>>>) {
        let mut masses = HashMap::default();
        let own_weights: Vec<_> = graph
            .groups
            .iter()
            .zip(&users)
            .map(|(group, users)| self.own_weight(group, users.as_deref(), &mut masses))
            .collect();
        let unknown = |(users, own_weight): (Option<_>, _)| WeighedGroup {
            totals: Totals::unknown(),
            members: Totals::unknown(),
            own_weight,
            models: users.unwrap_or_default(),
        };
        self.groups = users.into_iter().zip(own_weights).map(unknown).collect();
        for &number in graph.levels.iter().flatten() {
            let group = &graph.groups[number];
            self.gaps.extend(group.gap.clone());
            if graph.is_cycle(group.level) {
                self.note(group, "it contains itself");
                continue;
            }
            let (members, mut totals) = (self.members(graph, group), self.groups[number].own_weight);
            totals.add(members, group.coefficient().or(1.0));
            if group.coefficient() == Stated::Unreadable {
                self.note(group, "its Coefficient cannot be read");
            }
            match [totals.actions, totals.weight, members.total()].iter().all(|it| it.is_finite()) {
                true => (self.groups[number].totals, self.groups[number].members) = (totals, members),
                false => self.note(group, "its load is too large for a double"),
            }
        }
    }

    fn checksum_of(&self, product: Entity) -> f64 {
        checksum(product, &self.structure)
    }

    fn note(&mut self, group: &Group, why: Why) {
        self.gaps.push(Gap::new(group.entity.id(), format!("{}: {why}", called(group.entity))));
    }

    fn members(&mut self, graph: &LoadGraph<'m>, group: &Group<'m>) -> Totals {
        let mut sum = if group.gap.is_some() { Totals::unknown() } else { Totals::default() };
        for member in &group.members {
            let load = match graph.number(member.entity) {
                Some(child) => self.groups[child].totals,
                None if !member.entity.is_a(Ty::IfcStructuralAction) => continue,
                None => match self.activities.get(member.entity).map(|action| action.weighed) {
                    Some(Ok(weighed)) => weighed.map_or_else(Totals::default, |it| Totals {
                        actions: it.resultant,
                        size: it.size,
                        ..Totals::default()
                    }),
                    _ => Totals {
                        has_all_actions: false,
                        unweighed: self.checksum_of(member.entity),
                        ..Totals::default()
                    },
                },
            };
            let factor = Stated::of(member.factor()).or(1.0);
            if factor.is_none() {
                let id = member.assignment().id();
                self.gaps.push(Gap::new(id, format!("the Factor of assignment #{id} cannot be read")));
            }
            sum.add(load, factor);
        }
        sum
    }

    /// `known` has the mass of each set of models, and the checksum of the members that it lacks.
    fn own_weight(
        &mut self,
        case: &Group,
        users: Option<&[u32]>,
        known: &mut HashMap<Vec<u32>, (Mass, f64)>,
    ) -> Totals {
        let Some(coefficients) = case.self_weight() else { return Totals::default() };
        let models =
            users.filter(|models| !models.is_empty()).ok_or("nothing says which model's weight it takes");
        let found = models.and_then(|models| {
            let axes = self.structure.axes(Some(models[0]))?.matrix3;
            let is_alike = |&model: &u32| {
                self.structure.axes(Some(model)).is_ok_and(|other| {
                    (other.matrix3 * DVec3::from(coefficients))
                        .abs_diff_eq(axes * DVec3::from(coefficients), 1e-9)
                })
            };
            models
                .iter()
                .all(is_alike)
                .then_some((models, axes))
                .ok_or("its self weight points different ways in its models")
        });
        match found {
            Ok((models, axes)) => {
                let (mass, unweighed) = *known.entry(models.to_vec()).or_insert_with(|| self.mass_of(models));
                let weight = mass.weight(axes * DVec3::from(coefficients));
                Totals {
                    weight,
                    size: weight.force.length(),
                    has_all_weight: unweighed == 0.0,
                    unweighed: unweighed * DVec3::from(coefficients).dot(DVec3::new(0.3, 0.7, 1.0)),
                    ..Totals::default()
                }
            }
            Err(why) => {
                self.note(case, why);
                Totals { has_all_weight: false, unweighed: f64::NAN, ..Totals::default() }
            }
        }
    }

    fn mass_of(&mut self, models: &[u32]) -> (Mass, f64) {
        let models = || models.iter().map(|&model| &self.structure.models[model as usize]);
        let mut items: Vec<_> = models().flat_map(|model| &model.items).map(|&item| item as usize).collect();
        // Stable, since that is quick on sorted runs.
        items.sort();
        items.dedup();
        let mut gaps: Vec<_> = models().filter_map(|model| model.gap.clone()).collect();
        if !items.iter().any(|&item| self.structure.items[item].entity.is_a(Ty::IfcStructuralMember)) {
            let id = models().find_map(|model| model.entity).map_or(0, Entity::id);
            gaps.push(Gap::new(id, "self weight: the model has no members"));
        }
        let lacking = items
            .iter()
            .filter(|&&item| self.masses[item].is_err())
            .map(|&item| self.checksum_of(self.structure.items[item].entity));
        let unweighed = if gaps.is_empty() { lacking.sum() } else { f64::NAN };
        let mass = items
            .iter()
            .filter_map(|&item| self.masses[item].ok())
            .fold(Mass::default(), |sum, mass| sum + mass);
        self.gaps.extend(gaps);
        (mass, unweighed)
    }
}
