//! The whole loading, weighed.

use std::sync::Arc;

use loadcheck_geometry::{DAffine3, Why};
use loadcheck_model::{Entity, Model};
use loadcheck_schema::Ty;

use crate::graph::load_graph::LoadGraph;
use crate::graph::omission::Gap;
use crate::naming::called;
use crate::structure::analysis_models::Structure;
use crate::structure::links::Links;
use crate::weigh::activity::{Activities, Activity};
use crate::weigh::analysed_in::{mark_actions_outside, models_of_groups};
use crate::weigh::by_item::weigh_items;
use crate::weigh::doubt::Doubt;
use crate::weigh::group_totals::{WeighedGroup, add_up};
use crate::weigh::mass::Masses;
use crate::weigh::materials::Materials;

pub struct Weighing<'m> {
    pub structure: Arc<Structure<'m>>,
    pub links: Links,
    pub activities: Activities<'m>,
    pub materials: Materials<'m>,
    pub masses: Masses<'m>,
    /// One for each load group.
    pub groups: Vec<WeighedGroup>,
    /// For each model, whether any case has self weight in it.
    pub has_self_weight: Vec<bool>,
    weighted: Vec<u32>,
    /// What is lost in the groups themselves.
    gaps: Vec<Gap>,
}

impl<'m> Weighing<'m> {
    pub fn new(file: &'m Model<'m>, graph: &LoadGraph<'m>, structure: Arc<Structure<'m>>) -> Self {
        let materials = Materials::new(file, &structure.units);
        let (links, masses, mut activities) = weigh_items(&structure, &materials);
        let models = models_of_groups(graph, &structure, &activities);
        mark_actions_outside(graph, &structure, &models, &mut activities);
        let mut has_self_weight = vec![false; structure.models.len()];
        for (_, models) in graph.groups.iter().zip(&models).filter(|(group, _)| group.self_weight().is_some())
        {
            for &model in models {
                has_self_weight[model as usize] = true;
            }
        }
        let weighted = members_in(&structure, &masses, &has_self_weight);
        let (groups, gaps) = add_up(graph, &structure, &activities, &masses, models);
        Self { structure, links, activities, materials, masses, groups, has_self_weight, weighted, gaps }
    }

    /// The places of the members whose weight some case takes, in source order.
    pub fn weighted_members(&self) -> impl Iterator<Item = usize> {
        self.weighted.iter().map(|&member| member as usize)
    }

    /// Whether some case takes the weight of this item.
    pub fn is_weighted(&self, item: usize) -> bool {
        self.weighted.binary_search(&(item as u32)).is_ok()
    }

    /// The axes in which the resultants of a group are given.
    pub fn axes(&self, group: usize) -> DAffine3 {
        self.structure.axes(self.groups[group].models.first().copied()).unwrap_or(DAffine3::IDENTITY)
    }

    /// Everything that is missing from some resultant or in doubt, in the order of the ids.
    pub fn not_weighed(&self, graph: &LoadGraph) -> Vec<Gap> {
        let gap = |entity: Entity, why: Why| Gap::new(entity.id(), format!("{}: {why}", called(entity)));
        let is_counted = |activity: &&Activity| {
            activity.entity.is_a(Ty::IfcStructuralAction) || !self.is_on_member(activity)
        };
        let activities = self.activities.0.iter().filter(is_counted);
        let activities = activities.filter_map(|it| {
            // The balance of a result group says whether its reactions are in doubt.
            let doubt = it.doubt.filter(|_| it.entity.is_a(Ty::IfcStructuralAction));
            Some(gap(it.entity, it.weighed.err().or(doubt.map(Doubt::reason))?))
        });
        let members = self.weighted_members().filter_map(|item| {
            let weighed = &self.masses[item];
            Some(gap(
                self.structure.items[item].entity,
                weighed.mass.err().or(weighed.doubt().map(Doubt::reason))?,
            ))
        });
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
}

/// The members of the models that `are_wanted`, in source order.
fn members_in(structure: &Structure, masses: &Masses, are_wanted: &[bool]) -> Vec<u32> {
    let mut members = Vec::new();
    for (model, _) in structure.models.iter().zip(are_wanted).filter(|(_, is_wanted)| **is_wanted) {
        members.extend(model.items.iter().filter(|&&item| masses.is_member(item)));
    }
    // Stable, since that is quick on sorted runs.
    members.sort();
    members.dedup();
    members.shrink_to_fit();
    members
}
