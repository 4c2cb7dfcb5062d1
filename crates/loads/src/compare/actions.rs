//! Which actions of a case are gone, new or changed.

use foldhash::{HashMap, HashSet};

use super::difference::ActionChange;
use super::pairing::Pairing;
use super::placed_loads::are_alike;
use super::tolerance::Tolerance;
use crate::graph::factors::actions_in;
use crate::overview::loading::Overview;
use crate::weigh::applied_load::Weighed;
use crate::weigh::resultant::Resultant;

/// Largest first. With `only`, just those actions of each side, and otherwise all that have a resultant.
pub(super) fn changed_actions(
    sides: [&Overview; 2],
    cases: [usize; 2],
    only: Option<&[HashSet<usize>; 2]>,
    tolerance: Tolerance,
) -> Vec<ActionChange> {
    let patches = |side: usize, action: usize| {
        sides[side].layout.as_ref().map_or(&[][..], |it| &it.actions[action].patches)
    };
    let factors = [0, 1].map(|side| HashMap::from_iter(actions_in(&sides[side].groups, cases[side])));
    let loads = |side: usize| {
        let scaled = |(&action, factor): (&usize, &Option<f64>)| {
            let unweighted = || {
                Some(Weighed {
                    position: patches(side, action).first()?.place.middle(),
                    ..Weighed::default()
                })
            };
            let (weighed, factor) =
                sides[side].actions[action].weighed.ok()?.or_else(unweighted).zip(*factor)?;
            let (resultant, size) = (weighed.resultant * factor, weighed.size * factor.abs());
            let counts = only.map_or(resultant != Resultant::default(), |only| only[side].contains(&action));
            counts.then_some((action, Weighed { resultant, size, ..weighed }))
        };
        let mut loads: Vec<_> = factors[side].iter().filter_map(scaled).collect();
        loads.sort_unstable_by_key(|&(action, _)| action);
        loads
    };
    let action = |side: usize, (number, _): (usize, Weighed)| &sides[side].actions[number];
    let lie_alike = |pair: [usize; 2]| {
        let [old, new] = [0, 1].map(|side| {
            let factor = factors[side][&pair[side]].unwrap_or(0.0);
            patches(side, pair[side]).iter().map(move |patch| (patch, factor))
        });
        old.len() == new.len() && old.zip(new).all(|(old, new)| are_alike([old, new], tolerance))
    };
    let is_same = |[(first, old), (second, new)]: [(usize, Weighed); 2]| {
        tolerance.same_load([old.resultant, new.resultant], old.size, [old.position; 2])
            && (only.is_none() || lie_alike([first, second]))
    };
    let place = |shift: f64| {
        move |_, (_, load): (usize, Weighed)| {
            Some((load.position * 10.0 + shift).to_array().map(|part| part.floor() as i64))
        }
    };

    let mut pairing = Pairing::new([loads(0), loads(1)]);
    pairing.by(|side, one| action(side, one).global_id.as_deref(), is_same);
    for shift in [0.37, 0.87] {
        pairing.by(place(shift), is_same);
    }
    pairing.by(|side, one| action(side, one).global_id.as_deref(), |_| true);
    pairing.by(place(0.37), |[old, new]| action(0, old).kind == action(1, new).kind);
    pairing.by(|side, one| action(side, one).name.as_deref().filter(|name| !name.is_empty()), |_| true);
    pairing.by_size(
        tolerance.0,
        |_, (_, load)| load.size,
        |[old, new]| {
            action(0, old).kind == action(1, new).kind
                && tolerance.same_force([old.1.resultant, new.1.resultant], 0.0)
        },
    );

    // For each side, the GlobalIds of what it could not weigh. None if that may be any action of the other side.
    let unweighed = [0, 1].map(|side| {
        let of_case = |side: usize| {
            let all = actions_in(&sides[side].groups, cases[side]).into_iter();
            let is_placed = move |number: usize| {
                sides[side].layout.as_ref().is_none_or(|it| it.actions[number].unplaced == 0.0)
            };
            all.map(move |(number, factor)| {
                (&sides[side].actions[number], factor.filter(|_| is_placed(number)))
            })
        };
        let lost = of_case(side).filter(|(action, factor)| action.weighed.is_err() || factor.is_none());
        let ids: HashSet<_> = lost.map(|(action, _)| action.global_id.as_deref()).collect();
        let others: HashSet<_> = of_case(1 - side).map(|(action, _)| action.global_id.as_deref()).collect();
        (ids.is_subset(&others) && !sides[side].groups[cases[side]].totals.unweighed.is_nan()).then_some(ids)
    });
    let may_hide = |side: usize, load| {
        unweighed[side].as_ref().is_none_or(|ids| ids.contains(&action(1 - side, load).global_id.as_deref()))
    };
    let changed = pairing.pairs.into_iter().filter(|&pair| !is_same(pair));
    let [gone, new] = pairing.left;
    let change = |old: Option<(usize, Weighed)>, new: Option<(usize, Weighed)>, is_unknown| {
        let factor =
            |side: usize| [old, new][side].and_then(|(action, _)| factors[side][&action]).unwrap_or(0.0);
        ActionChange { old, new, factors: [factor(0), factor(1)], is_unknown }
    };
    let mut all: Vec<_> = changed
        .map(|[old, new]| change(Some(old), Some(new), false))
        .chain(gone.into_iter().map(|old| change(Some(old), None, may_hide(1, old))))
        .chain(new.into_iter().map(|new| change(None, Some(new), may_hide(0, new))))
        .collect();
    all.sort_by(|a, b| size(b).total_cmp(&size(a)));
    all
}

/// The change of force, or the whole load if it moved.
fn size(change: &ActionChange) -> f64 {
    let [old, new] = [change.old, change.new].map(|side| side.map(|(_, load)| load).unwrap_or_default());
    let is_moved = old.position.distance(new.position) > 0.1;
    old.resultant.force.distance(new.resultant.force).max(if is_moved { old.size.max(new.size) } else { 0.0 })
}
