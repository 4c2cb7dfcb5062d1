//! Which analysis models a load group belongs to.

use crate::graph::group::Group;
use crate::graph::load_graph::LoadGraph;
use crate::structure::analysis_models::Structure;
use crate::weigh::activity::Activities;
use crate::weigh::doubt::Doubt;

/// More models than this in one group are not told apart.
const FEW: usize = 64;

/// For each group: the models whose LoadedBy leads to it, or failing that those that it acts on. Sorted.
/// Empty if there are too many.
pub(crate) fn models_of_groups(
    graph: &LoadGraph,
    structure: &Structure,
    activities: &Activities,
) -> Vec<Vec<u32>> {
    let mut by_level: Vec<Vec<u32>> = vec![Vec::new(); graph.levels.len()];
    let add = |users: &mut Vec<u32>, model: u32| {
        if let Err(place) = users.binary_search(&model)
            && users.len() <= FEW
        {
            users.insert(place, model);
        }
    };
    for (number, &model) in (0..).zip(&graph.models) {
        for group in graph.loaded_by(model) {
            add(&mut by_level[graph.groups[group].level], number);
        }
    }
    let groups_in = |level: usize| graph.levels[level].iter().map(|&number| &graph.groups[number]);
    for level in (0..by_level.len()).rev() {
        let users = by_level[level].clone();
        for (child, _) in groups_in(level).flat_map(Group::children) {
            for &model in &users {
                add(&mut by_level[graph.groups[child].level], model);
            }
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
            for model in acted_on.chain(below).filter(|_| only.is_none()) {
                add(&mut users, model);
            }
            by_level[level] = users;
        }
    }
    let of_group = |group: &Group| Some(&by_level[group.level]).filter(|models| models.len() <= FEW).cloned();
    graph.groups.iter().map(|group| of_group(group).unwrap_or_default()).collect()
}

/// In a file with several models, doubts each action whose item is in none of the models that analyse it.
pub(crate) fn mark_actions_outside(
    graph: &LoadGraph,
    structure: &Structure,
    models: &[Vec<u32>],
    activities: &mut Activities,
) {
    if structure.only_model().is_some() {
        return;
    }
    // None until a group with a model holds it.
    let mut is_analysed = vec![None; activities.0.len()];
    for (group, models) in graph.groups.iter().zip(models).filter(|(_, models)| !models.is_empty()) {
        for number in group.actions().filter_map(|action| activities.number(action.entity)) {
            let is_in = |item| models.iter().any(|&model| structure.models[model as usize].holds(item));
            *is_analysed[number].get_or_insert(false) |= activities.0[number].item.is_none_or(is_in);
        }
    }
    for (action, _) in activities.0.iter_mut().zip(is_analysed).filter(|(_, it)| *it == Some(false)) {
        action.doubt = Some(Doubt::OutsideModel);
    }
}
