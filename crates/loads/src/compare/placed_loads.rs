//! Holds the actions of two groups against each other at every place where they act.

use std::hash::Hasher;

use foldhash::HashSet;
use loadcheck_geometry::{DVec3, TOUCH};
use xxhash_rust::xxh3::Xxh3Default;

use super::difference::PlaceChange;
use super::probing::{Covering, differing};
use super::tolerance::Tolerance;
use super::twins::{hash_of, key_of, without_twin};
use crate::graph::factors::{actions_beside_cases, actions_in};
use crate::graph::group::GroupKind;
use crate::layout::place::hash_vectors;
use crate::layout::{ActionLayout, Layout, Patch, Quantity};
use crate::overview::loading::Overview;
use crate::stated::Stated;

pub(super) struct PlacedLoads<'a> {
    sides: [(&'a Overview, &'a Layout); 2],
    tolerance: Tolerance,
    /// For each group: equal only for two that are built alike from equal actions. 0 without any.
    fingerprints: [Vec<u64>; 2],
}

#[derive(Default)]
pub(super) struct Outcome {
    /// Largest first.
    pub places: Vec<PlaceChange>,
    /// The actions at those places that the other side does not have just so.
    pub actions: [HashSet<usize>; 2],
    /// The two do not state alike the loads that could not be placed.
    pub unplaced_differ: bool,
}

struct Scaled<'a> {
    action: usize,
    factor: f64,
    patch: &'a Patch,
}

fn fingerprint(action: &ActionLayout) -> u64 {
    let mut hasher = Xxh3Default::new();
    hasher.write_u64(action.unplaced.to_bits());
    for patch in &action.patches {
        hasher.write_u64(hash_of((patch.quantity, &patch.place)));
        hash_vectors(&patch.values, &mut hasher);
    }
    if action.patches.is_empty() && action.unplaced == 0.0 { 0 } else { hasher.finish() }
}

/// A combination's leaves out its cases, which are compared by themselves.
fn fingerprints(overview: &Overview, layout: &Layout) -> Vec<u64> {
    let scaled = |print: u64, factor: Stated| match factor.or(1.0).map(f64::to_bits) {
        bits if print == 0 || bits == Some(1_f64.to_bits()) => print,
        bits => hash_of((print, bits)),
    };
    let order = overview.innermost_first();
    // Of all that it holds, and of what it holds beside its cases.
    let mut prints = vec![[0_u64; 2]; order.len()];
    let of_actions = Vec::from_iter(layout.actions.iter().map(fingerprint));
    for number in order {
        let group = &overview.groups[number];
        let own = group.own_actions.iter().map(|&(action, factor)| scaled(of_actions[action], factor));
        let mut sums = [own.fold(0, u64::wrapping_add); 2];
        for child in &group.children {
            let count = if overview.groups[child.group].kind == GroupKind::Case { 1 } else { 2 };
            for (sum, &print) in sums.iter_mut().zip(&prints[child.group]).take(count) {
                *sum = sum.wrapping_add(scaled(print, child.factor));
            }
        }
        prints[number] = sums.map(|sum| scaled(sum, group.coefficient));
    }
    let groups = overview.groups.iter().zip(prints);
    groups.map(|(group, prints)| prints[usize::from(group.kind == GroupKind::Combination)]).collect()
}

impl<'a> PlacedLoads<'a> {
    pub fn new(sides: [(&'a Overview, &'a Layout); 2], tolerance: Tolerance) -> Self {
        Self {
            sides,
            tolerance,
            fingerprints: sides.map(|(overview, layout)| fingerprints(overview, layout)),
        }
    }

    pub fn fingerprint(&self, side: usize, group: usize) -> u64 {
        self.fingerprints[side][group]
    }

    pub fn compare(&self, pair: [usize; 2]) -> Outcome {
        let mut outcome = Outcome::default();
        if self.fingerprint(0, pair[0]) == self.fingerprint(1, pair[1]) {
            return outcome;
        }
        let actions = [0, 1].map(|side| {
            let groups = &self.sides[side].0.groups;
            let all = match groups[pair[side]].kind {
                GroupKind::Combination => actions_beside_cases(groups, pair[side]),
                _ => actions_in(groups, pair[side]),
            };
            Vec::from_iter(
                all.into_iter()
                    .filter_map(|(action, factor)| Some((action, factor.filter(|&it| it != 0.0)?))),
            )
        });
        let laid = |side: usize| {
            actions[side]
                .iter()
                .map(move |&(action, factor)| (action, factor, &self.sides[side].1.actions[action]))
        };
        let [old, new] = [0, 1].map(|side| laid(side).map(|(_, factor, it)| factor * it.unplaced).sum());
        outcome.unplaced_differ = !Tolerance(1e-6).same_number(old, new);
        for quantity in Quantity::ALL {
            let patches = [0, 1].map(|side| {
                let all = laid(side).flat_map(|(action, factor, it)| {
                    it.patches.iter().map(move |patch| Scaled { action, factor, patch })
                });
                Vec::from_iter(all.filter(|it| it.patch.quantity == quantity))
            });
            self.compare_quantity(quantity, &patches, &mut outcome);
        }
        let rank = |change: &PlaceChange| change.quantity as u8;
        outcome.places.sort_by(|a, b| rank(a).cmp(&rank(b)).then(b.size.total_cmp(&a.size)));
        outcome
    }

    fn compare_quantity(&self, quantity: Quantity, patches: &[Vec<Scaled>; 2], outcome: &mut Outcome) {
        let keys = patches.each_ref().map(|all| all.iter().map(|it| key_of(&it.patch.place)).collect());
        let suspects = without_twin(keys, |[old, new]| {
            let (old, new) = (&patches[0][old], &patches[1][new]);
            are_alike([(old.patch, old.factor), (new.patch, new.factor)], Tolerance(1e-6))
        });
        let places = patches.each_ref().map(|all| all.iter().map(|it| &it.patch.place).collect());
        let singles = |covering: &Covering| {
            [0, 1].map(|side| {
                let singles = covering[side].iter().filter(|it| suspects[side].binary_search(it).is_ok());
                Vec::from_iter(singles.map(|&it| patches[side][it].action))
            })
        };
        let (mut involved, mut overlaps) = ([HashSet::default(), HashSet::default()], Vec::new());
        let cells = differing(places, &suspects, |points, covering| {
            let verdict = self.judge(patches, points, covering);
            if verdict.is_none() && overlaps.last() != Some(covering) {
                overlaps.push(covering.clone());
            }
            verdict
        });
        for cell in &cells {
            for (involved, actions) in involved.iter_mut().zip(singles(&cell.covering)) {
                involved.extend(actions);
            }
        }
        // Without those that stand in for its other parts, an action that has lost one part would seem to be gone.
        let touches = |actions: &Covering| {
            (0..2).any(|side| actions[side].iter().any(|it| involved[side].contains(it)))
        };
        for actions in overlaps.iter().filter(|_| !cells.is_empty()).map(singles).filter(touches) {
            for (all, actions) in outcome.actions.iter_mut().zip(actions) {
                all.extend(actions);
            }
        }
        for (all, involved) in outcome.actions.iter_mut().zip(involved) {
            all.extend(involved);
        }
        for cell in cells {
            let (at, values) = cell.verdict;
            let size = values[0].distance(values[1]) * cell.place.size();
            let varies = (0..2)
                .any(|side| cell.covering[side].iter().any(|&it| patches[side][it].patch.values.len() > 1));
            outcome.places.push(PlaceChange {
                quantity,
                place: cell.place,
                extent: cell.extent,
                at,
                varies,
                values,
                size,
            });
        }
    }

    /// The point at which the two differ most, and their values there.
    fn judge(
        &self,
        patches: &[Vec<Scaled>; 2],
        points: &[DVec3],
        covering: &Covering,
    ) -> Option<(DVec3, [DVec3; 2])> {
        /// Below anything that is meant, in SI units.
        const NOTHING: f64 = 1e-9;
        let here = |side: usize| covering[side].iter().map(move |&number| &patches[side][number]);
        let (mut worst, mut net, mut gross) = ((points[0], [DVec3::ZERO; 2]), 0.0_f64, 0.0_f64);
        for &point in points {
            let mut values = [DVec3::ZERO; 2];
            for (side, sum) in values.iter_mut().enumerate() {
                for value in here(side).map(|it| it.patch.at(point) * it.factor) {
                    *sum += value;
                    gross = gross.max(value.length());
                }
                net = net.max(sum.length());
            }
            if values[0].distance(values[1]) > 1.000_001 * worst.1[0].distance(worst.1[1]) {
                worst = (point, values);
            }
        }
        // A load that varies may have been shifted by as much as places may be apart.
        let slope = |side: usize| here(side).map(|it| it.patch.slope() * it.factor.abs()).sum::<f64>();
        let allowed =
            self.tolerance.fraction() * net + 1e-6 * gross + slope(0).min(slope(1)) * TOUCH + NOTHING;
        (worst.1[0].distance(worst.1[1]) > allowed).then_some(worst)
    }
}

/// Whether two patches, each with its factor, have the same corners and values.
pub(super) fn are_alike(
    [(old, old_factor), (new, new_factor)]: [(&Patch, f64); 2],
    tolerance: Tolerance,
) -> bool {
    let allowed =
        tolerance.fraction() * old.values.iter().map(|it| it.length()).fold(0.0, f64::max) * old_factor.abs();
    old.quantity == new.quantity
        && old.place.is_near(&new.place)
        && old.values.len() == new.values.len()
        && old
            .values
            .iter()
            .zip(&new.values)
            .all(|(a, b)| (a * old_factor).distance(b * new_factor) <= allowed)
}
