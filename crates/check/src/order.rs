//! Puts findings in source order.

use std::collections::VecDeque;

use loadcheck_diagnostics::Finding;
use loadcheck_spf::Source;

/// Findings arrive in an order that does not depend on the threads, and this sort is stable.
pub(crate) fn sort(findings: &mut Vec<Finding>, source: &Source) {
    sort_by_key(findings, |finding| {
        (finding.primary.as_ref().map(|label| source.written_span(label.span).start), finding.code)
    });
}

/// Findings are large, and the defects come last and in order. Where those are most of them, each is moved only once.
fn sort_by_key<T, K: Ord>(items: &mut Vec<T>, key: impl Fn(&T) -> K) {
    let mut later = None;
    let is_misplaced = |item: &T| later.replace(key(item)).is_some_and(|next| Some(next) < later);
    let others = items.iter().rposition(is_misplaced).map_or(0, |at| at + 1);
    if others == 0 {
        return;
    } else if others > items.len() / 4 {
        return items.sort_by_cached_key(key);
    }
    items[..others].sort_by_cached_key(&key);
    // The merged items go round to the back, into the room that the others have left.
    let (mut unmerged, mut ring) = (items.len() - others, VecDeque::from(std::mem::take(items)));
    for other in Vec::from_iter(ring.drain(..others)) {
        let own = key(&other);
        let before = ring.iter().take(unmerged).take_while(|&item| key(item) < own).count();
        ring.rotate_left(before);
        ring.push_back(other);
        unmerged -= before;
    }
    ring.rotate_left(unmerged);
    *items = ring.into();
}

#[test]
fn any_number_of_others_before_a_sorted_run_gives_the_stable_order() {
    for (others, spare) in (0..40).flat_map(|others| [(others, 0), (others, 7)]) {
        let keys = (0..others).map(|at| at * 37 % 29).chain((0..60).map(|at| 2 + at / 3));
        let mut items = Vec::with_capacity(others + 60 + spare);
        items.extend(keys.zip(0..));
        let mut expected = items.clone();
        expected.sort_unstable();
        sort_by_key(&mut items, |&(key, _)| key);
        assert_eq!(items, expected);
    }
}
