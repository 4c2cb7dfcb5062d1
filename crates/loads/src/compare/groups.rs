//! Pairs the cases and combinations of two loadings, and compares each pair.

use std::collections::BTreeMap;
use std::hash::BuildHasher;

use foldhash::{HashMap, HashSet};
use loadcheck_geometry::DVec3;

use super::actions::changed_actions;
use super::difference::{Change, Comparison, Difference, FactorChange, Part, PlaceChange};
use super::labels::{changed_type, compare_loaded_by, name_of, swapped_names};
use super::pairing::Pairing;
use super::placed_loads::{Outcome, PlacedLoads};
use super::probing::Cell;
use super::side::Side;
use super::structure::{self, MassChanges};
use super::tolerance::Tolerance;
use crate::graph::factors::Factors;
use crate::graph::group::GroupKind;
use crate::layout::Quantity;
use crate::overview::summaries::GroupSummary;
use crate::weigh::mass::GRAVITY;

/// `tolerance` is a fraction.
pub fn compare(old: &Side, new: &Side, tolerance: f64) -> Comparison {
    let (sides, tolerance) = ([old, new], Tolerance(tolerance));
    let layouts = old.overview.layout.as_ref().zip(new.overview.layout.as_ref());
    let ((structure, mut masses), placed) = rayon::join(
        || layouts.map(|(old, new)| structure::compare([old, new], tolerance)).unwrap_or_default(),
        || {
            layouts.map(|layouts| {
                PlacedLoads::new([(&old.overview, layouts.0), (&new.overview, layouts.1)], tolerance)
            })
        },
    );
    // With several models, a case may take the weight of only some members.
    let has_several_models = layouts.is_some_and(|(old, new)| !old.has_one_model || !new.has_one_model);
    masses.known.retain(|_| !has_several_models);
    let mut comparer = Comparer {
        sides,
        factors: sides.map(|side| side.overview.factors()),
        tolerance,
        placed,
        masses,
        partners: HashMap::default(),
        changed_cases: HashMap::default(),
        unplaced: sides.map(Side::groups_with_unplaced_loads),
        found: Comparison { is_by_place: layouts.is_some(), structure, ..Comparison::default() },
    };
    let mut pairs = Vec::new();
    for kind in [GroupKind::Case, GroupKind::Group, GroupKind::Combination] {
        let start = comparer.found.differences.len();
        pairs.extend(comparer.compare_all(kind));
        // These are causes, and a combination's changed load only follows.
        let is_cause = |it: &Difference| matches!(it.change, Change::Factors(_) | Change::Name(_));
        comparer.found.differences[start..]
            .sort_by(|a, b| is_cause(b).cmp(&is_cause(a)).then(b.size.total_cmp(&a.size)));
    }
    let has_weight =
        |&pair: &[usize; 2]| comparer.groups(pair).iter().any(|it| it.totals.weight.force != DVec3::ZERO);
    comparer.found.weight_by_total =
        pairs.iter().copied().filter(|pair| has_several_models && has_weight(pair)).collect();
    compare_loaded_by(sides, &pairs, &mut comparer.found.structure);
    comparer.found.structure.changes.sort_by_key(|change| (change.subject, change.alteration));
    comparer.found
}

struct Comparer<'a> {
    sides: [&'a Side; 2],
    factors: [Factors<'a>; 2],
    tolerance: Tolerance,
    placed: Option<PlacedLoads<'a>>,
    masses: MassChanges,
    /// The new case for each old one that has one.
    partners: HashMap<usize, usize>,
    /// For an old case, whether its actions, its weight and what could not be weighed have changed.
    changed_cases: HashMap<usize, [bool; 3]>,
    /// For each group, whether it holds a load that could not be placed.
    unplaced: [Vec<bool>; 2],
    found: Comparison,
}

impl<'a> Comparer<'a> {
    fn group(&self, side: usize, number: usize) -> &'a GroupSummary {
        &self.sides[side].overview.groups[number]
    }

    fn groups(&self, [old, new]: [usize; 2]) -> [&'a GroupSummary; 2] {
        [self.group(0, old), self.group(1, new)]
    }

    fn is_weighed(&self) -> bool {
        self.sides.iter().all(|side| side.is_weighed)
    }

    /// Whether both state alike what they could not weigh.
    fn same_unweighed(&self, [old, new]: [&GroupSummary; 2]) -> bool {
        (old.totals.is_complete() == new.totals.is_complete() || !self.sides[0].marks_doubts)
            && Tolerance(1e-6).same_number(old.totals.unweighed, new.totals.unweighed)
    }

    /// Gives the pairs.
    fn compare_all(&mut self, kind: GroupKind) -> Vec<[usize; 2]> {
        let Pairing { mut pairs, left: [gone, new] } = self.pairing(kind);
        pairs.sort_unstable();
        if kind == GroupKind::Case {
            self.partners = pairs.iter().map(|&[old, new]| (old, new)).collect();
        }
        let swapped = swapped_names(self.sides, &pairs);
        for &pair in &pairs {
            self.compare_pair(kind, pair, swapped.get(&pair[0]).copied());
        }
        let successors = if kind == GroupKind::Combination {
            self.successors([gone.clone(), new.clone()])
        } else {
            HashMap::default()
        };
        let size = |group: &GroupSummary| group.totals.total().force.length();
        for old in gone {
            let (change, size) =
                (Change::Gone { successor: successors.get(&old).copied() }, size(self.group(0, old)));
            self.found.differences.push(Difference { kind, old: Some(old), new: None, change, size });
        }
        for new in new {
            let size = size(self.group(1, new));
            self.found.differences.push(Difference {
                kind,
                old: None,
                new: Some(new),
                change: Change::New,
                size,
            });
        }
        pairs
    }

    fn pairing(&self, kind: GroupKind) -> Pairing<usize> {
        let mut pairing = Pairing::new(self.sides.map(|side| side.overview.with_a_total(kind)));
        let mut holders: HashMap<_, usize> = HashMap::default();
        let global_id = |side, number| self.group(side, number).global_id.as_deref();
        (0..2).for_each(|side| {
            pairing.left[side]
                .iter()
                .for_each(|&number| *holders.entry((side, global_id(side, number))).or_default() += 1)
        });
        pairing.by(
            |side, number| global_id(side, number).filter(|&id| holders[&(side, Some(id))] == 1),
            |_| true,
        );
        let name = |side, number| name_of(self.group(side, number));
        let is_equal = |pair| self.is_equal(kind, pair);
        pairing.by(name, is_equal);
        pairing.by(name, |pair| self.are_switched_alike(pair));
        pairing.by(name, |_| true);
        pairing.by(
            |side, number| Some(self.placed.as_ref()?.fingerprint(side, number)).filter(|&it| it != 0),
            is_equal,
        );
        // About the world's origin the moment tells apart equal loads in different places.
        pairing.by_size(
            0.0,
            |side, number| self.group(side, number).totals.total().moment.length(),
            is_equal,
        );
        pairing.by_size(
            self.tolerance.0,
            |side, number| self.group(side, number).totals.total().force.length(),
            is_equal,
        );
        pairing
    }

    /// For gone combinations, new ones with the same factors on the cases that both sides have.
    fn successors(&self, left: [Vec<usize>; 2]) -> HashMap<usize, usize> {
        let kept: HashSet<usize> = self.partners.values().copied().collect();
        let shared = |side: usize, number: usize| {
            let in_new = |case: usize| {
                if side == 0 { self.partners.get(&case).copied() } else { kept.get(&case).copied() }
            };
            let row = self.sides[side].row(&self.factors[side], number).into_iter();
            let mut row: Vec<_> = row
                .filter_map(|(case, factor)| Some((in_new(case)?, (factor? * 1000.0).round() as i64)))
                .collect();
            row.sort_unstable();
            (!row.is_empty()).then(|| foldhash::fast::FixedState::default().hash_one(row))
        };
        let mut pairing = Pairing::new(left);
        pairing.by(shared, |_| true);
        pairing.pairs.into_iter().map(|[old, new]| (old, new)).collect()
    }

    /// `namesake` is the old group whose name this one has taken.
    fn compare_pair(&mut self, kind: GroupKind, pair: [usize; 2], namesake: Option<usize>) {
        let ([old, new], mut changes) = (self.groups(pair), self.changes(kind, pair));
        if kind == GroupKind::Case && !changes.is_empty() {
            let has = |wanted| {
                changes.iter().any(|(it, _)| matches!(it, Change::Load { part, .. } if *part == wanted))
            };
            let is_unknown = changes.iter().any(|(change, _)| matches!(change, Change::NotWeighed));
            self.changed_cases.insert(pair[0], [has(Part::Actions), has(Part::Weight), is_unknown]);
        }
        let is_whole = new.totals.is_complete() && !self.unplaced[1][pair[1]];
        if self.is_weighed()
            && !is_whole
            && self.same_unweighed([old, new])
            && !changes.iter().any(|it| matches!(it.0, Change::NotWeighed))
        {
            self.found.unweighed_alike.push(pair);
        }
        // Types that went with the names are part of the swap.
        let went_along = namesake.is_some_and(|other| changed_type([self.group(0, other), new]).is_none());
        let labels =
            namesake.map(Change::Name).into_iter().chain(changed_type([old, new]).filter(|_| !went_along));
        changes.extend(labels.map(|change| (change, old.totals.total().force.length())));
        if old.name != new.name && namesake.is_none() {
            self.found.renamed.push(pair);
        }
        if changes.is_empty() {
            self.found.unchanged.push(pair);
        }
        let difference =
            |(change, size)| Difference { kind, old: Some(pair[0]), new: Some(pair[1]), change, size };
        self.found.differences.extend(changes.into_iter().map(difference));
    }

    fn by_place(&self, pair: [usize; 2]) -> Outcome {
        self.placed.as_ref().map(|placed| placed.compare(pair)).unwrap_or_default()
    }

    fn are_switched_alike(&self, [old, new]: [usize; 2]) -> bool {
        self.sides[0].switched_on.contains(&old) == self.sides[1].switched_on.contains(&new)
    }

    fn is_equal(&self, kind: GroupKind, pair: [usize; 2]) -> bool {
        let groups = self.groups(pair);
        self.is_weighed()
            && self.are_switched_alike(pair)
            && [Part::Actions, Part::Weight].into_iter().all(|part| self.tolerance.same_part(groups, part))
            && (groups.iter().all(|group| group.totals.is_complete()) || self.same_unweighed(groups))
            && (kind != GroupKind::Combination || self.changed_factors(pair).is_empty())
            && matches!(self.by_place(pair), Outcome { places, unplaced_differ: false, .. } if places.is_empty())
    }

    /// As [`Self::changed_cases`], for all the cases of an old combination.
    fn changed_within(&self, combination: usize) -> [bool; 3] {
        let mut found = [false; 3];
        if !self.changed_cases.is_empty() {
            let row = self.sides[0].row(&self.factors[0], combination).into_iter();
            for changed in
                row.filter(|it| it.1 != Some(0.0)).filter_map(|(case, _)| self.changed_cases.get(&case))
            {
                found = [0, 1, 2].map(|place| found[place] || changed[place]);
            }
        }
        found
    }

    /// Where the self weight of a case has changed with the mass of the members.
    fn weight_places(&self, groups: [&GroupSummary; 2]) -> Vec<PlaceChange> {
        /// Many cases may have self weight, and the structure's differences name every member.
        const MOST: usize = 100;
        let pull =
            |group: &GroupSummary| Some(group.axes.matrix3 * DVec3::from(group.self_weight()?) * GRAVITY);
        let [Some(old), Some(new)] = groups.map(pull) else { return Vec::new() };
        let change = |Cell { place, at, extent, verdict: mass, .. }: &Cell<[f64; 2]>| {
            let values = [old * mass[0], new * mass[1]];
            let size = values[0].distance(values[1]) * place.size();
            PlaceChange {
                quantity: Quantity::Force,
                place: place.clone(),
                extent: *extent,
                at: *at,
                values,
                varies: false,
                size,
            }
        };
        self.masses.known.iter().take(MOST).map(change).collect()
    }

    /// Each with its size.
    fn changes(&self, kind: GroupKind, pair: [usize; 2]) -> Vec<(Change, f64)> {
        let (groups, mut changes) = (self.groups(pair), Vec::new());
        let (totals, is_combination) = (groups.map(|group| group.totals), kind == GroupKind::Combination);
        let factors = if is_combination { self.changed_factors(pair) } else { Vec::new() };
        if !factors.is_empty() {
            changes
                .push((Change::Factors(factors), totals[0].total().force.distance(totals[1].total().force)));
        }
        if !self.is_weighed() {
            return changes;
        }
        let within = if is_combination { self.changed_within(pair[0]) } else { [false; 3] };
        let Outcome { places, actions: involved, unplaced_differ } = self.by_place(pair);
        let parts = [(Part::Actions, places), (Part::Weight, self.weight_places(groups))];
        for ((part, places), follows) in parts.into_iter().zip(within) {
            let is_total_same = self.tolerance.same_part(groups, part);
            if is_total_same && places.is_empty() && !follows {
                continue;
            }
            let loads = totals.map(|totals| part.of(&totals));
            let is_moved = self.tolerance.same_force(loads, totals[0].size);
            let actions = if part == Part::Actions && !is_combination {
                let only = (!places.is_empty()).then_some(&involved);
                changed_actions(self.sides.map(|side| &side.overview), pair, only, self.tolerance)
            } else {
                Vec::new()
            };
            let of_places =
                places.iter().filter(|it| is_total_same && it.quantity == Quantity::Force).map(|it| it.size);
            let size = of_places.fold(loads[0].force.distance(loads[1].force), f64::max);
            // What seems to be missing in a place may be among what one side could not weigh.
            let is_whole =
                totals.iter().all(|totals| part.is_complete(totals)) || self.same_unweighed(groups);
            let places = if is_whole && !unplaced_differ { places } else { Vec::new() };
            changes.push((Change::Load { part, is_moved, actions, is_total_same, places }, size));
        }
        let is_partial = totals.iter().any(|totals| !totals.is_complete());
        let may_weigh_otherwise =
            self.masses.has_unknown && totals.iter().any(|totals| !totals.has_all_weight);
        if is_partial && !self.same_unweighed(groups) || may_weigh_otherwise || unplaced_differ || within[2] {
            changes.push((Change::NotWeighed, 0.0));
        }
        changes
    }

    fn changed_factors(&self, pair: [usize; 2]) -> Vec<FactorChange> {
        let [olds, news] = [0, 1].map(|side| self.sides[side].row(&self.factors[side], pair[side]));
        let mut news: BTreeMap<_, _> = news.into_iter().collect();
        let partner = |old: (usize, Option<f64>)| FactorChange {
            old: Some(old),
            new: self.partners.get(&old.0).and_then(|case| news.remove_entry(case)),
        };
        let mut all: Vec<_> = olds.into_iter().map(partner).collect();
        all.extend(news.into_iter().map(|new| FactorChange { old: None, new: Some(new) }));
        let factor = |side: Option<(usize, Option<f64>)>| side.map_or(Some(0.0), |(_, factor)| factor);
        all.retain(|change| {
            !factor(change.old)
                .zip(factor(change.new))
                .is_some_and(|(old, new)| self.tolerance.same_number(old, new))
        });
        all
    }
}
