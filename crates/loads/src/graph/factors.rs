//! The factor of each case in a combination: a sum over paths, found level by level.
//!
//! The whole table can have the square of the file's size, so a row is worked out only when it is asked for.

use std::collections::BTreeMap;

use foldhash::HashSet;

use crate::graph::group::GroupKind;
use crate::overview::summaries::GroupSummary;
use crate::stated::Stated;

/// A number is None if one that it depends on cannot be read, or if a cycle lies on the way.
#[derive(Clone, Copy, Debug)]
pub struct CaseFactor {
    pub group: usize,
    /// Over each path, the product of every Factor and of every Coefficient above the case; added up.
    pub factor: Option<f64>,
    /// `factor` times the case's own Coefficient.
    pub action_factor: Option<f64>,
    /// `factor` times the case's SelfWeightCoefficients. None also if they are omitted.
    pub self_weight: Option<[f64; 3]>,
    /// The file states no number on some path, and 1 is taken for it.
    pub is_assumed: bool,
}

/// The sum over some paths of the product along each.
#[derive(Clone, Copy, Debug)]
struct Weight {
    /// NaN if a number on a path cannot be read, or a path runs through a cycle.
    factor: f64,
    /// Some path states no number at all.
    is_assumed: bool,
}

impl Weight {
    const ONE: Self = Self { factor: 1.0, is_assumed: true };
    const UNKNOWN: Self = Self { factor: f64::NAN, is_assumed: false };

    fn of(number: Stated) -> Self {
        Self { factor: number.or(1.0).unwrap_or(f64::NAN), is_assumed: number == Stated::Omitted }
    }

    fn times(self, other: Self) -> Self {
        Self { factor: self.factor * other.factor, is_assumed: self.is_assumed && other.is_assumed }
    }

    fn plus(self, other: Self) -> Self {
        Self { factor: self.factor + other.factor, is_assumed: self.is_assumed || other.is_assumed }
    }
}

/// Weights by case, or by level.
#[derive(Default)]
struct Sums(BTreeMap<usize, Weight>);

impl Sums {
    fn add(&mut self, key: usize, weight: Weight) {
        self.0.entry(key).and_modify(|sum| *sum = sum.plus(weight)).or_insert(weight);
    }
}

pub struct Factors<'o> {
    groups: &'o [GroupSummary],
    levels: Vec<Vec<usize>>,
    /// The cases in each of the lowest levels, so that what many combinations share is walked once.
    known: Vec<Option<Vec<(usize, Weight)>>>,
}

impl<'o> Factors<'o> {
    pub fn new(groups: &'o [GroupSummary]) -> Self {
        let mut levels = vec![Vec::new(); groups.iter().map(|group| group.level + 1).max().unwrap_or(0)];
        for (number, group) in groups.iter().enumerate() {
            levels[group.level].push(number);
        }
        let mut room = 64 * groups.iter().map(|group| group.children.len() + 1).sum::<usize>();
        let mut factors = Self { groups, known: vec![None; levels.len()], levels };
        for level in 0..factors.levels.len() {
            let below = factors.steps(level).map(|(next, _)| factors.known[next].as_ref().map(Vec::len));
            if let Some(left) = below.sum::<Option<usize>>().and_then(|cost| room.checked_sub(cost)) {
                room = left;
                factors.known[level] = Some(factors.cases_in(level).0.into_iter().collect());
            }
        }
        factors
    }

    /// The cases of a combination, in source order.
    pub fn row(&self, combination: usize) -> Vec<CaseFactor> {
        let cases = self.cases_in(self.groups[combination].level).0.into_iter();
        cases.map(|(case, weight)| case_factor(case, &self.groups[case], weight)).collect()
    }

    /// Each level that this one holds, with the weight of the step there.
    fn steps(&self, level: usize) -> impl Iterator<Item = (usize, Weight)> {
        let steps = self.levels[level].iter().map(|&number| &self.groups[number]).flat_map(move |group| {
            let own = if group.is_in_cycle { Weight::UNKNOWN } else { Weight::of(group.coefficient) };
            group
                .children
                .iter()
                .map(move |child| (self.groups[child.group].level, own.times(Weight::of(child.factor))))
        });
        steps.filter(move |&(next, _)| next != level)
    }

    fn cases_in(&self, top: usize) -> Sums {
        let (mut pending, mut cases) = (Sums::default(), Sums::default());
        pending.add(top, Weight::ONE);
        while let Some((level, weight)) = pending.0.pop_last() {
            if let Some(known) = &self.known[level] {
                for &(case, inner) in known {
                    cases.add(case, weight.times(inner));
                }
                continue;
            }
            for &case in
                self.levels[level].iter().filter(|&&number| self.groups[number].kind == GroupKind::Case)
            {
                cases.add(case, if self.groups[case].is_in_cycle { Weight::UNKNOWN } else { weight });
            }
            for (next, step) in self.steps(level) {
                pending.add(next, weight.times(step));
            }
        }
        cases
    }
}

impl CaseFactor {
    /// What the case's load is multiplied by, and apart from that its self weight, if that gets another factor.
    pub fn in_effect(&self, case: &GroupSummary) -> (Option<f64>, Option<Option<f64>>) {
        match case.self_weight() {
            Some(_) if case.actions == Some(0) => (self.factor, None),
            Some(_) if self.factor != self.action_factor => (self.action_factor, Some(self.factor)),
            _ => (self.action_factor, None),
        }
    }
}

fn case_factor(group: usize, case: &GroupSummary, weight: Weight) -> CaseFactor {
    // Adding zero turns the -0 of a negative factor into 0.
    let known = |number: f64| number.is_finite().then_some(number + 0.0);
    let scaled = |[x, y, z]: [f64; 3]| {
        Some([known(x * weight.factor)?, known(y * weight.factor)?, known(z * weight.factor)?])
    };
    CaseFactor {
        group,
        factor: known(weight.factor),
        action_factor: known(weight.factor * Weight::of(case.coefficient).factor),
        self_weight: case.self_weight_coefficients.and_then(scaled),
        is_assumed: weight.is_assumed,
    }
}

/// The actions of a group at any depth, in source order, each with its factor there. That includes the group's
/// own Coefficient, and is None if it cannot be told.
pub fn actions_in(groups: &[GroupSummary], top: usize) -> Vec<(usize, Option<f64>)> {
    actions_through(groups, top, |_| true)
}

/// Likewise, without what it holds through a case.
pub(crate) fn actions_beside_cases(groups: &[GroupSummary], top: usize) -> Vec<(usize, Option<f64>)> {
    actions_through(groups, top, |group| group.kind != GroupKind::Case)
}

fn actions_through(
    groups: &[GroupSummary],
    top: usize,
    is_open: fn(&GroupSummary) -> bool,
) -> Vec<(usize, Option<f64>)> {
    let (mut pending, mut actions) = (BTreeMap::from([((groups[top].level, top), 1.0)]), BTreeMap::new());
    let mut seen = HashSet::default();
    while let Some(((_, number), factor)) = pending.pop_last() {
        let group = &groups[number];
        if seen.insert(number) {
            let factor =
                if group.is_in_cycle { f64::NAN } else { factor * Weight::of(group.coefficient).factor };
            for child in group.children.iter().filter(|child| is_open(&groups[child.group])) {
                *pending.entry((groups[child.group].level, child.group)).or_default() +=
                    factor * Weight::of(child.factor).factor;
            }
            for &(action, own) in &group.own_actions {
                *actions.entry(action).or_insert(0.0) += factor * Weight::of(own).factor;
            }
        }
    }
    actions
        .into_iter()
        .map(|(action, factor): (_, f64)| (action, factor.is_finite().then_some(factor)))
        .collect()
}
