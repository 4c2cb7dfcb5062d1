//! Pairs the cases and combinations of two loadings, and compares each pair.

use std::collections::BTreeMap;
use std::hash::BuildHasher;

use foldhash::{HashMap, HashSet};

use super::actions::changed_actions;
use super::difference::{Change, Comparison, Difference, FactorChange, Part};
use super::pairing::Pairing;
use super::side::Side;
use super::tolerance::Tolerance;
use crate::graph::factors::Factors;
use crate::graph::group::GroupKind;
use crate::overview::summaries::GroupSummary;

/// `tolerance` is a fraction.
pub fn compare(old: &Side, new: &Side, tolerance: f64) -> Comparison {
    let sides = [old, new];
    let factors = sides.map(|side| side.overview.factors());
    let mut comparer = Comparer {
        sides,
        factors,
        tolerance: Tolerance(tolerance),
        partners: HashMap::default(),
        found: Comparison::default(),
    };
    for kind in [GroupKind::Case, GroupKind::Group, GroupKind::Combination] {
        let start = comparer.found.differences.len();
        comparer.compare_all(kind);
        // A changed factor is a cause, and a combination's changed load only follows.
        let is_cause = |difference: &Difference| matches!(difference.change, Change::Factors(_));
        comparer.found.differences[start..]
            .sort_by(|a, b| is_cause(b).cmp(&is_cause(a)).then(b.size.total_cmp(&a.size)));
    }
    comparer.found
}

struct Comparer<'a> {
    sides: [&'a Side; 2],
    factors: [Factors<'a>; 2],
    tolerance: Tolerance,
    /// The new case for each old one that has one.
    partners: HashMap<usize, usize>,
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

    fn compare_all(&mut self, kind: GroupKind) {
        let Pairing { mut pairs, left: [gone, new] } = self.pairing(kind);
        pairs.sort_unstable();
        if kind == GroupKind::Case {
            self.partners = pairs.iter().map(|&[old, new]| (old, new)).collect();
        }
        pairs.into_iter().for_each(|pair| self.compare_pair(kind, pair));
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
        let name = |side, number| {
            self.group(side, number).name.as_deref().map(str::trim).filter(|name| !name.is_empty())
        };
        let is_equal = |pair| self.is_weighed() && self.changes(kind, pair, false).is_empty();
        pairing.by(name, is_equal);
        pairing.by(name, |_| true);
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

    fn compare_pair(&mut self, kind: GroupKind, pair: [usize; 2]) {
        let ([old, new], changes) = (self.groups(pair), self.changes(kind, pair, true));
        if old.name != new.name {
            self.found.renamed.push(pair);
        }
        if changes.is_empty() {
            self.found.unchanged.push(pair);
        }
        if self.is_weighed() && !new.totals.is_complete() && self.same_unweighed([old, new]) {
            self.found.unweighed_alike.push(pair);
        }
        let difference =
            |(change, size)| Difference { kind, old: Some(pair[0]), new: Some(pair[1]), change, size };
        self.found.differences.extend(changes.into_iter().map(difference));
    }

    /// Each with its size.
    fn changes(&self, kind: GroupKind, pair: [usize; 2], names_actions: bool) -> Vec<(Change, f64)> {
        let (groups, mut changes) = (self.groups(pair), Vec::new());
        let totals = groups.map(|group| group.totals);
        let factors = if kind == GroupKind::Combination { self.changed_factors(pair) } else { Vec::new() };
        if !factors.is_empty() {
            changes
                .push((Change::Factors(factors), totals[0].total().force.distance(totals[1].total().force)));
        }
        if !self.is_weighed() {
            return changes;
        }
        for part in
            [Part::Actions, Part::Weight].into_iter().filter(|&part| !self.tolerance.same_part(groups, part))
        {
            let loads = totals.map(|totals| part.of(&totals));
            let is_moved = self.tolerance.same_force(loads, totals[0].size);
            let has_actions = names_actions && part == Part::Actions && kind != GroupKind::Combination;
            let actions = if has_actions {
                changed_actions(self.sides.map(|side| &side.overview), pair, self.tolerance)
            } else {
                Vec::new()
            };
            changes.push((Change::Load { part, is_moved, actions }, loads[0].force.distance(loads[1].force)));
        }
        if totals.iter().any(|totals| !totals.is_complete()) && !self.same_unweighed(groups) {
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
