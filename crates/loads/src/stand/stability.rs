//! Whether each model of a file stands.

use loadcheck_geometry::{Found, Why};
use rayon::prelude::*;

use crate::graph::load_graph::LoadGraph;
use crate::parallel::WORTH_SHARING;
use crate::stand::assembly::Assembly;
use crate::stand::mechanism::Mechanism;
use crate::stand::verdict::{Loaded, Verdict, judge};
use crate::structure::analysis_models::{AnalysisModel, Structure};
use crate::structure::links::Links;
use crate::weigh::activity::Activity;
use crate::weigh::doubt::Doubt;
use crate::weigh::weighing::Weighing;

const SKETCH: Why = "its items have no geometry";

#[derive(Default)]
pub struct Stability {
    /// For each case, combination and group that nothing holds. None where it cannot be told.
    pub carried: Vec<Option<bool>>,
    /// Each with the place of its model.
    pub mechanisms: Vec<(u32, Mechanism)>,
    /// The models that were not judged, and why.
    pub unjudged: Vec<(u32, Why)>,
    /// The models in which every item is known to be held.
    pub all_held: Vec<u32>,
}

impl Stability {
    /// `weighing` is None for a file without loads.
    pub fn new<'m>(
        graph: &LoadGraph<'m>,
        structure: &Structure<'m>,
        links: &Links,
        weighing: Option<&Weighing<'m>>,
    ) -> Self {
        let mut by_model = vec![Vec::new(); structure.models.len()];
        let mut this = Self { carried: vec![None; graph.groups.len()], ..Self::default() };
        let only = structure.only_model();
        for &number in graph.levels.iter().flatten() {
            let models = weighing.map_or(only.as_slice(), |weighing| &weighing.groups[number].models);
            for &model in models {
                by_model[model as usize].push(number);
            }
            this.carried[number] = (!models.is_empty()).then_some(true);
        }
        let wholes = Vec::from_iter((0..).zip(&structure.models).filter(|(_, model)| !model.is_part));
        let verdict_on = |&(number, model): &(u32, _)| {
            let loaded = Loaded { graph, weighing, groups: &by_model[number as usize] };
            judge(read(structure, model, links, graph)?, &loaded)
        };
        let verdicts: Vec<_> = match structure.items.len() < WORTH_SHARING {
            true => wholes.iter().map(verdict_on).collect(),
            false => wholes.par_iter().map(verdict_on).collect(),
        };
        for ((number, model), verdict) in wholes.into_iter().zip(verdicts) {
            let Verdict { carried, mechanisms, is_all_held } = verdict.unwrap_or_else(|why| {
                this.unjudged.extend((!model.items.is_empty()).then_some((number, why)));
                let carried = by_model[number as usize].iter().map(|&group| (group, None)).collect();
                Verdict { carried, ..Verdict::default() }
            });
            this.all_held.extend(is_all_held.then_some(number));
            for (group, own) in carried {
                if this.carried[group] != Some(false) {
                    this.carried[group] = own;
                }
            }
            this.mechanisms.extend(mechanisms.into_iter().map(|mechanism| (number, mechanism)));
        }
        if let Some(weighing) = weighing {
            this.doubt_unread_loads(graph, weighing);
        }
        this
    }

    /// Why a model that is more than a sketch was not judged.
    pub fn left_unjudged(&self) -> Option<Why> {
        self.unjudged.iter().map(|&(_, why)| why).find(|&why| why != SKETCH)
    }

    /// A load that cannot be read, or that acts on no item of a model, is not known to be carried.
    fn doubt_unread_loads(&mut self, graph: &LoadGraph, weighing: &Weighing) {
        let is_lost = |action: &Activity| {
            action.item.is_none_or(|item| weighing.structure.items[item as usize].model.is_none())
                || action.doubt == Some(Doubt::OutsideModel)
                || action.weighed.is_err_and(|why| why.contains("cannot be read"))
        };
        let (has_lost, mut is_unread) =
            (weighing.activities.actions().any(is_lost), vec![false; graph.groups.len()]);
        for &number in graph.levels.iter().flatten() {
            let group = &graph.groups[number];
            is_unread[number] = weighing.groups[number].totals.unweighed.is_nan()
                || group.children().any(|(child, _)| is_unread[child])
                || has_lost
                    && group
                        .actions()
                        .any(|action| weighing.activities.get(action.entity).is_none_or(is_lost));
            self.carried[number].take_if(|is_carried| *is_carried && is_unread[number]);
        }
    }
}

/// A record that is lost may have been the support or the link that holds a part.
fn read<'a, 'm>(
    structure: &'a Structure<'m>,
    model: &'a AnalysisModel<'m>,
    links: &'a Links,
    graph: &LoadGraph,
) -> Found<Assembly<'a, 'm>> {
    let file = structure.file;
    if model.is_sketch {
        Err(SKETCH)
    } else if file.is_truncated()
        || model.gap.is_some()
        || !graph.lost_records().is_empty()
        || links.has_unreadable()
    {
        Err("a record of the structure cannot be read")
    } else {
        Assembly::read(structure, model, links, false)
    }
}
