//! Every resultant, factor and position of a file by id, to show that an edit changed none of them.

use foldhash::HashMap;
use loadcheck_geometry::{DVec3, Figure};
use xxhash_rust::xxh3::xxh3_64;

use crate::graph::group::GroupKind;
use crate::graph::load_graph::LoadGraph;
use crate::parallel::map_warmed;
use crate::structure::item::StructuralItem;
use crate::weigh::resultant::Resultant;
use crate::weigh::weighing::Weighing;

/// Far above the rounding of a conversion, and far below anything that matters.
const TOLERANCE: f64 = 1e-7;

pub struct Imprint(Vec<Mark>);

#[derive(Clone, Copy)]
struct Mark {
    entity: u64,
    aspect: Aspect,
    is_known: bool,
    vectors: [DVec3; 2],
    /// The size that an error in each vector is measured against.
    scales: [f64; 2],
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Aspect {
    Load,
    SelfWeight,
    Factors,
    Position,
}

impl Imprint {
    pub fn of(graph: &LoadGraph, weighing: &Weighing) -> Self {
        let (items, activities) = (&weighing.structure.items, &weighing.activities.0);
        let of_item =
            |(): &mut (), item: &StructuralItem| position(item.entity.id(), item.passing_shape().as_deref());
        let mut marks = map_warmed(items, |item| item.entity, || (), of_item);
        let reach =
            1.0 + marks.iter().map(|mark| mark.vectors[1].length_squared()).fold(0.0, f64::max).sqrt();
        let load = |entity, aspect, Resultant { force, moment }, size: f64, is_known| {
            let size = size + force.length() + moment.length() / reach;
            Mark { entity, aspect, is_known, vectors: [force, moment], scales: [size, size * reach] }
        };
        marks.reserve_exact(activities.len() + 3 * graph.groups.len());
        marks.extend(activities.iter().map(|activity| {
            let weighed = activity.weighed.ok().flatten().unwrap_or_default();
            load(
                activity.id,
                Aspect::Load,
                weighed.resultant,
                weighed.size,
                activity.weighed.is_ok() && activity.doubt.is_none(),
            )
        }));
        for ((group, weighed), tracer) in graph.groups.iter().zip(&weighing.groups).zip(tracers(graph)) {
            let (id, totals) = (group.entity.id(), weighed.totals);
            let factors = Resultant::of_force(DVec3::X * tracer.unwrap_or(0.0));
            let own = [
                load(id, Aspect::Load, totals.actions, totals.size, totals.has_all_actions),
                load(id, Aspect::SelfWeight, totals.weight, totals.size, totals.has_all_weight),
                load(id, Aspect::Factors, factors, 1.0, tracer.is_some()),
            ];
            // A group around cases may be dissolved, and then shows in those that held it.
            let is_wrapper = group.kind == GroupKind::Group
                && graph.contents(group).has_case
                && group.parents().next().is_some();
            if !is_wrapper {
                marks.extend(own);
            }
        }
        Self(marks)
    }

    /// What differs in `later`. If the edit only mended spelling, what was unknown `may_appear`.
    pub fn changes(&self, later: &Self, may_appear: bool) -> Vec<(u64, Aspect)> {
        let key = |mark: &Mark| (mark.entity, mark.aspect);
        // Few edits add or remove any, so most lists still line up.
        let is_aligned = self.0.iter().map(key).eq(later.0.iter().map(key));
        let places: HashMap<_, _> =
            if is_aligned { HashMap::default() } else { later.0.iter().map(key).zip(0..).collect() };
        let differs = |&(place, old): &(usize, &Mark)| {
            let new = if is_aligned { Some(place) } else { places.get(&key(old)).copied() };
            let Some(new) = new.map(|place| &later.0[place]) else { return true };
            let is_apart = |part: usize| {
                old.vectors[part].distance(new.vectors[part])
                    > TOLERANCE * old.scales[part] + f64::MIN_POSITIVE.sqrt()
            };
            (old.is_known || !may_appear) && (old.is_known != new.is_known || is_apart(0) || is_apart(1))
        };
        self.0.iter().enumerate().filter(differs).map(|(_, mark)| key(mark)).collect()
    }
}

fn position(entity: u64, figure: Option<&Figure>) -> Mark {
    let [low, high] = figure.map_or([DVec3::ZERO; 2], Figure::bounds);
    let vertices: DVec3 = figure.into_iter().flat_map(Figure::vertices).sum();
    let scales = [10.0; 2];
    Mark {
        entity,
        aspect: Aspect::Position,
        is_known: figure.is_some(),
        vectors: [vertices + low, high],
        scales,
    }
}

/// For each group, its total if each case weighed a number made from its id. So the factors of empty cases show too.
fn tracers(graph: &LoadGraph) -> Vec<Option<f64>> {
    let mut tracers = vec![None; graph.groups.len()];
    for &number in graph.levels.iter().flatten() {
        let group = &graph.groups[number];
        let own = match group.kind {
            GroupKind::Case => 1.0 + xxh3_64(&group.entity.id().to_le_bytes()) as f64 / u64::MAX as f64,
            _ => 0.0,
        };
        let below =
            group.children().map(|(child, member)| Some(tracers[child]? * member.stated_factor().or(1.0)?));
        let total = below.sum::<Option<f64>>().zip(group.coefficient().or(1.0));
        tracers[number] = total.map(|(below, coefficient): (f64, f64)| (own + below) * coefficient);
    }
    tracers
}
