//! Hierarchies that would overflow a recursive walk, or never end under one that follows every path.

use std::collections::BTreeSet;

use proptest::prelude::*;

use crate::canopy::{assign, canopy, group};
use crate::properties::seeded;

const FIRST: u64 = 1000;

/// Groups of no type from `FIRST` on, with `edges` by their numbers from 0.
fn hierarchy(count: u64, edges: impl IntoIterator<Item = (u64, u64)>) -> String {
    let groups = (0..count).map(|number| group(FIRST + number, "NOTDEFINED", "$"));
    let link =
        |(id, (outer, inner)): (u64, (u64, u64))| assign(id, &format!("#{}", FIRST + inner), FIRST + outer);
    groups.chain((FIRST + count..).zip(edges).map(link)).collect()
}

#[test]
fn a_long_ring_is_one_cycle() {
    const LENGTH: u64 = 30_000;
    canopy()
        .with(&hierarchy(LENGTH, (0..LENGTH).map(|at| (at, (at + 1) % LENGTH))))
        .gives(&["load/cycle#1000"]);
}

#[test]
fn a_ladder_of_diamonds_has_one_double_count_each() {
    const DIAMONDS: u64 = 1000;
    let edges =
        (0..DIAMONDS).flat_map(|n| [(0, 1), (0, 2), (1, 3), (2, 3)].map(|(a, b)| (3 * n + a, 3 * n + b)));
    let text = canopy()
        .edit(72, "#62", "#1000")
        .with(&(hierarchy(3 * DIAMONDS + 1, edges) + &assign(80, "#62", FIRST + 3 * DIAMONDS)));
    assert_eq!(
        text.findings().iter().filter(|finding| finding.code == "load/counted-twice").count(),
        DIAMONDS as usize
    );
    assert_eq!(text.first_row()[1].factor, Some(1.5 * 2_f64.powi(DIAMONDS as i32)));
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn double_counts_and_factors_agree_with_counting_paths(pairs in prop::collection::vec((0..9_u64, 0..9_u64), 0..16)) {
        // Group 0 is in the combination, and group 8 holds the case.
        let edges: Vec<_> = pairs.into_iter().filter(|(a, b)| a != b).map(|(a, b)| (a.min(b), a.max(b))).collect();
        let mut paths = [0, 0, 0, 0, 0, 0, 0, 0, 1];
        let mut applied = BTreeSet::from([0]);
        let members = |outer| edges.iter().filter(move |edge| edge.0 == outer).map(|edge| edge.1);
        for at in 0..8 {
            paths[7 - at as usize] = members(7 - at).map(|inner| paths[inner as usize]).sum();
            if applied.contains(&at) {
                applied.extend(members(at));
            }
        }
        let parts = |&outer: &u64| members(outer).filter(|&inner| paths[inner as usize] > 0).count() > 1;
        let expected: BTreeSet<u64> = applied.into_iter().filter(parts).collect();

        let text = canopy().edit(72, "#62", "#1000").with(&(hierarchy(9, edges.clone()) + &assign(80, "#62", FIRST + 8)));
        let doubles = text.findings().into_iter().filter(|finding| finding.code == "load/counted-twice");
        prop_assert_eq!(doubles.map(|finding| finding.subject.unwrap().id - FIRST).collect::<BTreeSet<_>>(), expected);
        let factor = text.first_row().get(1).map_or(0.0, |case| case.factor.unwrap());
        prop_assert_eq!(factor, 1.5 * f64::from(paths[0]));
    }
}
