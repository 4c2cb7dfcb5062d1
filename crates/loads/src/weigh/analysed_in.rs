//! Which analysis models a load group belongs to.

use crate::graph::group::Group;
use crate::graph::load_graph::LoadGraph;
use crate::structure::analysis_models::Structure;
use crate::weigh::activity::Activities;

/// More models than this in one group are not told apart.
const FEW: usize = 16;

/// For each group: the models whose LoadedBy leads to it, or failing that those that it acts on. Sorted.
/// None if there are too many.
pub(crate) fn users(
    graph: &LoadGraph,
    structure: &Structure,
    activities: &Activities,
) -> Vec<Option<Vec<u32>>> {
    let mut by_level: Vec<Vec<u32>> = vec![Vec::new(); graph.levels.len()];
    let add = |users: &mut Vec<u32>, model: u32| {
        if let Err(place) = users.binary_search(&model)
            && users.len() <= FEW
        {
            users.insert(place, model);
        }
    };
    for (number, &model) in (0..).zip(&graph.models) {
        graph.loaded_by(model).for_each(|group| add(&mut by_level[graph.groups[group].level], number));
    }
    let groups_in = |level: usize| graph.levels[level].iter().map(|&number| &graph.groups[number]);
    for level in (0..by_level.len()).rev() {
        let users = by_level[level].clone();
        for (child, _) in groups_in(level).flat_map(Group::children) {
            users.iter().for_each(|&model| add(&mut by_level[graph.groups[child].level], model));
        }
    }
    let only = structure.only_model();
    for level in 0..by_level.len() {
        if by_level[level].is_empty() {
            let acted_on = groups_in(level)
                .flat_map(Group::actions)
                .filter_map(|action| structure.items[activities.get(action.entity)?.item? as usize].model);
            let below = groups_in(level)
                .flat_map(Group::children)
                .flat_map(|(child, _)| by_level[graph.groups[child].level].clone());
            let mut users = Vec::from_iter(only);
            acted_on.chain(below).filter(|_| only.is_none()).for_each(|model| add(&mut users, model));
            by_level[level] = users;
        }
    }
    graph
        .groups
        .iter()
        .map(|group| Some(by_level[group.level].clone()).filter(|users| users.len() <= FEW))
        .collect()
}
