//! The factor of each case in each combination: a sum over paths, found level by level.

use std::collections::BTreeMap;

use loadcheck_model::Value;
use loadcheck_schema::Attr;

use crate::{GroupKind, LoadGraph};

/// The sum over some paths of the product along each.
#[derive(Clone, Copy)]
pub(crate) struct Weight {
    /// NaN if a number on a path cannot be read, or a path runs through a cycle.
    pub factor: f64,
    /// Some path states no number at all.
    pub is_assumed: bool,
}

impl Weight {
    const ONE: Self = Self { factor: 1.0, is_assumed: true };
    const UNKNOWN: Self = Self { factor: f64::NAN, is_assumed: false };

    /// An omitted Factor or Coefficient counts as 1.
    pub fn of(value: Value) -> Self {
        match value.number() {
            Some(factor) => Self { factor, is_assumed: false },
            None if value.is_unset() => Self::ONE,
            None => Self::UNKNOWN,
        }
    }

    fn times(self, other: Self) -> Self {
        Self { factor: self.factor * other.factor, is_assumed: self.is_assumed && other.is_assumed }
    }

    fn plus(self, other: Self) -> Self {
        Self { factor: self.factor + other.factor, is_assumed: self.is_assumed || other.is_assumed }
    }
}

/// By combination, then by case. Walks from whichever of the two there are fewer of.
pub(crate) fn table(graph: &LoadGraph) -> BTreeMap<(usize, usize), Weight> {
    let census = graph.census();
    let downward = census.combinations <= census.cases;
    let (from, to) = match downward {
        true => (GroupKind::Combination, GroupKind::Case),
        false => (GroupKind::Case, GroupKind::Combination),
    };
    let mut table = BTreeMap::new();
    for start in (0..graph.groups.len()).filter(|&number| graph.groups[number].kind == from) {
        spread(graph, start, downward, |end, weight| {
            if graph.groups[end].kind == to {
                table.insert(if downward { (start, end) } else { (end, start) }, weight);
            }
        });
    }
    table
}

/// Visits each group below or above `start` once, with the weight of all paths between the two.
fn spread(graph: &LoadGraph, start: usize, downward: bool, mut visit: impl FnMut(usize, Weight)) {
    let mut pending = BTreeMap::from([(graph.groups[start].level, Weight::ONE)]);
    while let Some((level, weight)) = if downward { pending.pop_last() } else { pending.pop_first() } {
        let weight = if graph.is_cycle(level) { Weight::UNKNOWN } else { weight };
        for &number in &graph.levels[level] {
            visit(number, weight);
            let group = &graph.groups[number];
            for &(next, place) in if downward { &group.children } else { &group.parents } {
                let next = &graph.groups[next];
                let holder = if downward { group } else { next };
                let step = Weight::of(holder.entity.get(Attr::Coefficient))
                    .times(Weight::of(holder.members[place].factor()));
                if next.level != level {
                    let passed = weight.times(step);
                    pending.entry(next.level).and_modify(|sum| *sum = sum.plus(passed)).or_insert(passed);
                }
            }
        }
    }
}
