//! Reactions against the loads that they answer.

use foldhash::{HashMap, HashSet};
use loadcheck_geometry::{DVec3, TOUCH, Why};
use loadcheck_model::{Entity, Model};
use loadcheck_schema::{Attr, Item, Ty};

use crate::graph::assignments::members;
use crate::graph::load_graph::LoadGraph;
use crate::structure::supports::is_support;
use crate::weigh::resultant::Resultant;
use crate::weigh::totals::Totals;
use crate::weigh::weighing::Weighing;

pub struct Results<'m> {
    pub entity: Entity<'m>,
    /// The load group that they answer.
    pub group: Option<usize>,
    /// What that group puts on their own model.
    pub loads: Option<Totals>,
    /// The forces on connections, about the world's origin.
    pub reactions: Resultant,
    pub count: usize,
    pub is_complete: bool,
    /// The model whose axes they are given in.
    pub model: Option<u32>,
    pub balance: Balance,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Balance {
    Balanced,
    /// By this force.
    ForceLeft(DVec3),
    /// By this moment, about the middle of the model.
    MomentLeft(DVec3),
    Unknown(Why),
}

/// Of the sum of the loads' sizes.
const TOLERANCE: f64 = 0.01;

/// What the check of equilibrium needs of some models.
struct Ground {
    bounds: [DVec3; 2],
    supports: Vec<u32>,
}

impl<'m> Weighing<'m> {
    pub fn results(&self, file: &'m Model<'m>, graph: &LoadGraph<'m>) -> Vec<Results<'m>> {
        let mut grounds = HashMap::default();
        file.instances(Ty::IfcStructuralResultGroup)
            .map(|entity| self.of_result_group(entity, graph, &mut grounds))
            .collect()
    }

    fn of_result_group(
        &self,
        entity: Entity<'m>,
        graph: &LoadGraph<'m>,
        grounds: &mut HashMap<Vec<u32>, Ground>,
    ) -> Results<'m> {
        let group = entity.get(Attr::ResultForLoadGroup).entity().and_then(|group| graph.number(group));
        let mut seen = HashSet::default();
        let listed = members(entity)
            .into_iter()
            .filter(|it| it.entity.is_a(Ty::IfcStructuralReaction) && seen.insert(it.entity));
        let forces = listed
            .filter_map(|it| self.activities.get(it.entity))
            .filter(|it| !self.is_on_member(it) && !matches!(it.weighed, Ok(None)));
        let forces: Vec<_> = forces.collect();
        let weighed = || forces.iter().filter_map(|reaction| reaction.weighed.ok()?);
        let held: HashSet<u32> = forces.iter().filter_map(|reaction| reaction.item).collect();
        let weighed_group = group.map(|group| &self.groups[group]);
        let users = weighed_group.map_or(&[][..], |group| &group.models);
        let own_model = self.model_of(entity, users, &held, graph);
        let loads = weighed_group.and_then(|group| match own_model {
            Some(model) => group.totals_in(model),
            None => Some(group.totals).filter(|_| users.len() <= 1),
        });
        let models = own_model.map_or_else(|| users.to_vec(), |model| vec![model]);
        let model = models
            .first()
            .copied()
            .or_else(|| forces.iter().find_map(|it| self.structure.items[it.item? as usize].model));
        let reactions: Resultant = weighed().map(|it| it.resultant).sum();
        let is_whole = graph.losses.among_members(entity).is_none()
            && forces.iter().all(|it| it.weighed.is_ok() && it.item.is_some());
        let is_in_doubt = forces.iter().any(|it| it.doubt.is_some());
        let balance = match loads {
            None if group.is_none() => Balance::Unknown("they name no load group"),
            None if own_model.is_some() => Balance::Unknown("their model does not analyse that load"),
            None => Balance::Unknown("nothing says which model they belong to"),
            _ if !is_whole || !reactions.is_finite() => {
                Balance::Unknown("not all reactions could be weighed")
            }
            _ if forces.is_empty() => Balance::Unknown("none of them is a force on a connection"),
            Some(loads) if !loads.is_complete() => Balance::Unknown("not all loads could be weighed"),
            Some(loads) => {
                let ground = grounds.entry(models).or_insert_with_key(|models| self.ground(models));
                let is_first_order = entity.get(Attr::TheoryType).item() == Some(Item::FIRST_ORDER_THEORY);
                match balance(
                    loads,
                    reactions,
                    weighed().map(|it| it.size).sum(),
                    ground.bounds,
                    is_first_order,
                ) {
                    // That they balance confirms how they were read.
                    Balance::Balanced => Balance::Balanced,
                    _ if is_in_doubt => {
                        Balance::Unknown("the unit or the place of some reactions is in doubt")
                    }
                    _ if !ground.supports.iter().all(|support| held.contains(support)) => {
                        Balance::Unknown("only some supports have a reaction")
                    }
                    unbalanced => unbalanced,
                }
            }
        };
        let reactions = if reactions.is_finite() { reactions } else { Resultant::default() };
        let is_complete = is_whole && (!is_in_doubt || balance == Balance::Balanced);
        Results { entity, group, loads, reactions, count: forces.len(), is_complete, model, balance }
    }

    /// Among several models, the one that lists the results, or else the only one of `users` that has their items.
    fn model_of(
        &self,
        results: Entity,
        users: &[u32],
        held: &HashSet<u32>,
        graph: &LoadGraph,
    ) -> Option<u32> {
        if self.structure.only_model().is_some() {
            return None;
        }
        let mut owners = results.inverse(Attr::ResultGroupFor).iter();
        if let (Some(owner), None) = (owners.next(), owners.next())
            && let Ok(model) = graph.models.binary_search_by_key(&owner.index(), |model| model.index())
            && !self.structure.models[model].is_part
        {
            return Some(model as u32);
        }
        let has_all =
            |model: &&u32| held.iter().all(|&item| self.structure.models[**model as usize].holds(item));
        let mut fitting = users.iter().filter(has_all).copied();
        fitting.next().filter(|_| fitting.next().is_none())
    }

    fn ground(&self, models: &[u32]) -> Ground {
        let items = models.iter().flat_map(|&model| &self.structure.models[model as usize].items).copied();
        let supports =
            items.filter(|&item| is_support(self.structure.items[item as usize].entity) != Some(false));
        Ground { bounds: self.structure.bounds(models).unwrap_or_default(), supports: supports.collect() }
    }
}

fn balance(
    loads: Totals,
    reactions: Resultant,
    size_of_reactions: f64,
    [low, high]: [DVec3; 2],
    has_moments: bool,
) -> Balance {
    let (middle, span) = (low.midpoint(high), low.distance(high).max(TOUCH));
    let left = (loads.total() + reactions).at(-middle);
    // Temperatures and couples have no size, and their reactions cancel only as far as they were rounded.
    let allowed = TOLERANCE
        * loads
            .size
            .max(0.1 * size_of_reactions)
            .max(loads.total().at(-middle).moment.length() / span)
            .max(0.1);
    if left.force.length() > allowed {
        Balance::ForceLeft(left.force)
    } else if has_moments && left.moment.length() > allowed * span {
        Balance::MomentLeft(left.moment)
    } else {
        Balance::Balanced
    }
}
