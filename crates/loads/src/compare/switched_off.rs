//! A Coefficient of 0 would hide every change below it, so a group that has it on both sides is compared at 1.

use foldhash::HashSet;

use super::labels::name_of;
use super::pairing::Pairing;
use super::side::Side;
use crate::graph::group::GroupKind;
use crate::overview::summaries::GroupSummary;
use crate::stated::Stated;
use crate::weigh::totals::Totals;

/// Takes each Coefficient of 0 as 1, unless the other side has that group with another.
pub fn switch_on(old: &mut Side, new: &mut Side) {
    if [&old, &new].iter().any(|side| side.overview.groups.iter().any(is_off)) {
        let [of_old, of_new] = chosen([old, new]);
        take_at_one(old, of_old);
        take_at_one(new, of_new);
    }
}

fn is_off(group: &GroupSummary) -> bool {
    group.coefficient == Stated::Known(0.0) && !group.is_in_cycle
}

fn chosen(sides: [&Side; 2]) -> [HashSet<usize>; 2] {
    let group = |side: usize, number: usize| &sides[side].overview.groups[number];
    let are_off = |[old, new]: [usize; 2]| is_off(group(0, old)) && is_off(group(1, new));
    // Only saved loads list the hollow ones.
    let counted = |side: usize| {
        Vec::from_iter((0..sides[side].overview.groups.len()).filter(|&it| !group(side, it).is_hollow()))
    };
    let mut pairing = Pairing::new([0, 1].map(counted));
    let global_id = |side, it| Some((group(side, it).kind as u8, group(side, it).global_id.as_deref()?));
    let name = |side, it| Some((group(side, it).kind as u8, name_of(group(side, it))?));
    pairing.by(global_id, are_off);
    pairing.by(global_id, |_| true);
    pairing.by(name, are_off);
    pairing.by(name, |_| true);
    let single: [HashSet<usize>; 2] =
        [0, 1].map(|side| pairing.left[side].iter().copied().filter(|&it| is_off(group(side, it))).collect());
    let may_be_renamed =
        (0..2).all(|side| single[side].iter().any(|&it| group(side, it).kind == GroupKind::Group));
    [0, 1].map(|side| {
        let overview = &sides[side].overview;
        let mut chosen: HashSet<usize> =
            pairing.pairs.iter().filter(|&&pair| are_off(pair)).map(|pair| pair[side]).collect();
        let outermost = HashSet::from_iter(overview.with_a_total(GroupKind::Group));
        // A single inner group may be a wrapper, for which the other side has a Factor of 0.
        chosen.extend(single[side].iter().filter(|&&it| {
            may_be_renamed || group(side, it).kind != GroupKind::Group || outermost.contains(&it)
        }));
        for number in overview.innermost_first().into_iter().rev() {
            if chosen.contains(&number) {
                let inner = group(side, number).children.iter().map(|child| child.group);
                chosen.extend(inner.filter(|it| single[side].contains(it)));
            }
        }
        chosen
    })
}

/// Adds to each total what the 0 took from it, since saved loads have no total without the Coefficient.
fn take_at_one(side: &mut Side, chosen: HashSet<usize>) {
    let overview = &mut side.overview;
    let mut gains: Vec<Option<Totals>> = vec![None; overview.groups.len()];
    for number in overview.innermost_first() {
        let (group, is_chosen) = (&overview.groups[number], chosen.contains(&number));
        if group.is_in_cycle || !is_chosen && group.children.iter().all(|it| gains[it.group].is_none()) {
            continue;
        }
        let mut members = Totals::default();
        for child in &group.children {
            let added =
                if is_chosen { Some(overview.groups[child.group].totals) } else { gains[child.group] };
            members.add(added.unwrap_or_default(), child.factor.or(1.0));
        }
        for &(action, factor) in group.own_actions.iter().filter(|_| is_chosen) {
            let action = &overview.actions[action];
            members.add(Totals::of_action(action.weighed, false, action.checksum), factor.or(1.0));
        }
        let group = &mut overview.groups[number];
        if is_chosen {
            group.coefficient = Stated::Known(1.0);
        }
        let mut gain = Totals::default();
        gain.add(members, group.coefficient.or(1.0));
        group.totals.add(gain, Some(1.0));
        gains[number] = Some(gain);
        side.raised.insert(number);
        if let Some(rows) = side.saved_rows.as_mut().filter(|_| !group.children.is_empty()) {
            rows.remove(&number);
        }
    }
    side.switched_on = chosen;
}
