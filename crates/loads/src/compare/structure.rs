//! Holds the members, supports and hinges of two layouts against each other, by position.

use std::collections::BTreeMap;

use foldhash::{HashMap, HashSet};
use loadcheck_geometry::{DVec3, TOUCH};

use super::fixities;
use super::probing::{Cell, Covering, differing};
use super::sections::likeness;
use super::structure_change::{Alteration, StructureChange, StructureComparison, Subject, Uncompared};
use super::tolerance::Tolerance;
use super::twins::{hash_of, key_of, without_twin};
use crate::layout::{Joint, Layout, Place};

/// What has become of each thing in one spot.
type Fates = Vec<(Alteration, [Option<usize>; 2])>;

#[derive(Default)]
pub(super) struct MassChanges {
    /// Each spot with its kg/m or kg/m² on both sides, largest first.
    pub known: Vec<Cell<[f64; 2]>>,
    /// A member whose mass is not known is gone, new or changed.
    pub has_unknown: bool,
}

struct Comparer<'a> {
    layouts: [&'a Layout; 2],
    tolerance: Tolerance,
    changes: Vec<StructureChange>,
    /// The owners on the old side.
    uncompared: BTreeMap<Uncompared, HashSet<u32>>,
    /// For each side and owner, whether any of it is on the other side too.
    has_partner: [Vec<bool>; 2],
}

pub(super) fn compare(layouts: [&Layout; 2], tolerance: Tolerance) -> (StructureComparison, MassChanges) {
    let has_partner = layouts.map(|layout| vec![false; layout.owners.len()]);
    let mut comparer =
        Comparer { layouts, tolerance, changes: Vec::new(), uncompared: BTreeMap::new(), has_partner };
    let masses = comparer.members();
    comparer.joints(Subject::Hinge, layouts.map(|layout| &layout.hinges[..]));
    comparer.joints(Subject::Support, layouts.map(|layout| &layout.supports[..]));
    let [old, new] = layouts.map(|layout| layout.unplaced);
    let unplaced = [
        (Subject::Support, old.supports.max(new.supports)),
        (Subject::Hinge, old.hinges.max(new.hinges)),
        (Subject::Member, old.members.max(new.members)),
    ];
    let unplaced =
        unplaced.into_iter().filter(|it| it.1 > 0).map(|(of, count)| (Uncompared::Unplaced(of), count));
    let uncompared = unplaced.chain(comparer.uncompared.into_iter().map(|(why, owners)| (why, owners.len())));
    let has_models = layouts.iter().any(|layout| !layout.has_one_model);
    let uncompared = uncompared.chain(has_models.then_some((Uncompared::Models, 0)));
    (StructureComparison { uncompared: uncompared.collect(), changes: comparer.changes }, masses)
}

/// Pairs those of one spot: first the ones without a change, then the others. `changes` is None for two that are not
/// the same thing. Gives the pairs, and what is left of each side.
fn pair_up(
    covering: &Covering,
    changes: impl Fn([usize; 2]) -> Option<usize>,
) -> (Vec<[usize; 2]>, Covering) {
    const MOST_TRIES: usize = 50;
    let ([mut olds, mut news], mut pairs) = (covering.clone(), Vec::new());
    for most in [0, usize::MAX] {
        olds.retain(|&old| {
            let fits = |&new: &usize| changes([old, new]).is_some_and(|count| count <= most);
            let found = news.iter().take(MOST_TRIES).position(fits);
            pairs.extend(found.map(|place| [old, news.swap_remove(place)]));
            found.is_none()
        });
    }
    (pairs, [olds, news])
}

fn lone([gone, new]: Covering) -> impl Iterator<Item = (Alteration, [Option<usize>; 2])> {
    let gone = gone.into_iter().map(|old| (Alteration::Gone, [Some(old), None]));
    gone.chain(new.into_iter().map(|new| (Alteration::New, [None, Some(new)])))
}

impl Comparer<'_> {
    fn membership(&self, owners: [u32; 2]) -> Option<Alteration> {
        let is_outside = |side: usize| {
            self.layouts[side].has_no_item_in_a_model
                || self.layouts[side].owners[owners[side] as usize].is_left_out
        };
        match [0, 1].map(is_outside) {
            [false, true] => Some(Alteration::LeftOut),
            [true, false] => Some(Alteration::TakenIn),
            _ => None,
        }
    }

    /// Notes that the two are partners, and what could not be compared.
    fn span_alterations(&mut self, pair: [usize; 2], at: DVec3) -> Vec<Alteration> {
        let spans = [0, 1].map(|side| &self.layouts[side].spans[pair[side]]);
        let mut found = likeness(spans, at, self.tolerance);
        for (side, span) in spans.iter().enumerate() {
            self.has_partner[side][span.owner as usize] = true;
        }
        for why in found.uncompared {
            self.uncompared.entry(why).or_default().insert(spans[0].owner);
        }
        found.alterations.extend(self.membership(spans.map(|span| span.owner)));
        found.alterations
    }

    /// The mass on each side, if it is known and differs.
    fn changed_mass(&self, covering: [&[usize]; 2]) -> Option<[f64; 2]> {
        self.masses(covering).filter(|&[old, new]| !self.tolerance.same_number(old, new))
    }

    fn masses(&self, covering: [&[usize]; 2]) -> Option<[f64; 2]> {
        let [old, new] = [0, 1].map(|side| {
            let layout = self.layouts[side];
            let spans = covering[side].iter().map(|&number| &layout.spans[number]);
            let counted = spans.filter(|span| !layout.owners[span.owner as usize].is_left_out);
            counted
                .map(|span| span.section.mass.filter(|_| span.section.end_profile.is_none()))
                .sum::<Option<f64>>()
        });
        Some([old?, new?])
    }

    fn members(&mut self) -> MassChanges {
        let (spans, tolerance) = (self.layouts.map(|layout| &layout.spans), self.tolerance);
        let keys = spans.map(|spans| spans.iter().map(|span| key_of(&span.place)).collect());
        let suspects = without_twin(keys, |[old, new]| {
            let at = spans[0][old].place.corners().next().unwrap_or_default();
            spans[0][old].place.is_near(&spans[1][new].place)
                && self.span_alterations([old, new], at).is_empty()
                && self.changed_mass([&[old], &[new]]).is_none()
        });
        let places = spans.map(|spans| spans.iter().map(|span| &span.place).collect());
        let cells = differing(places, &suspects, |points, covering| {
            let (pairs, left) = pair_up(covering, |[old, new]| {
                Some(likeness([&spans[0][old], &spans[1][new]], points[0], tolerance).alterations.len())
            });
            let mut fates = Fates::from_iter(lone(left));
            for pair in pairs {
                fates.extend(
                    self.span_alterations(pair, points[0]).into_iter().map(|it| (it, pair.map(Some))),
                );
            }
            let mass = self.changed_mass([&covering[0], &covering[1]]);
            (!fates.is_empty() || mass.is_some()).then_some((fates, mass))
        });
        let (mut masses, mut told) = (MassChanges::default(), HashMap::default());
        for cell in &cells {
            masses.known.extend(cell.verdict.1.map(|mass| cell.with(mass)));
            masses.has_unknown |= cell.verdict.0.iter().any(|(alteration, _)| alteration.may_change_mass())
                && self.masses([&cell.covering[0], &cell.covering[1]]).is_none();
            for &(alteration, items) in &cell.verdict.0 {
                let owners = [0, 1].map(|side| items[side].map(|it| spans[side][it].owner as usize));
                let alteration = match owners {
                    [Some(old), None] if self.has_partner[0][old] => Alteration::PartGone,
                    [None, Some(new)] if self.has_partner[1][new] => Alteration::PartNew,
                    _ => alteration,
                };
                // A member that was split is told once.
                let key = (alteration, owners[0], owners[1].filter(|_| owners[0].is_none()));
                let number = *told.entry(key).or_insert(self.changes.len());
                self.add(number, Subject::Member, alteration, items, cell);
            }
        }
        let size = |it: &Cell<[f64; 2]>| (it.verdict[0] - it.verdict[1]).abs() * it.place.size();
        masses.known.sort_by(|a, b| size(b).total_cmp(&size(a)));
        masses
    }

    /// Adds the cell to the change with this number, which may be the next.
    fn add<T>(
        &mut self,
        number: usize,
        subject: Subject,
        alteration: Alteration,
        items: [Option<usize>; 2],
        cell: &Cell<T>,
    ) {
        if number == self.changes.len() {
            self.changes.push(StructureChange {
                subject,
                alteration,
                items,
                places: Vec::new(),
                at: Some(cell.at),
                extent: cell.extent,
            });
        }
        let places = &mut self.changes[number].places;
        if places.last() != Some(&cell.place) {
            places.push(cell.place.clone());
        }
    }

    fn joints(&mut self, subject: Subject, joints: [&[Joint]; 2]) {
        let tolerance = self.tolerance;
        let both = |pair: [usize; 2]| [0, 1].map(|side| &joints[side][pair[side]]);
        let is_same_end = |pair| {
            let [old, new] = both(pair);
            old.inward.distance(new.inward) < 0.02
        };
        let outcome = |pair| fixities::alteration(both(pair).map(|joint| joint.fixity.as_deref()), tolerance);
        let alteration = |this: &mut Self, pair| {
            let owners = both(pair).map(|joint| joint.owner);
            let found = outcome(pair).unwrap_or_else(|why| {
                this.uncompared.entry(why).or_default().insert(owners[0]);
                None
            });
            found.or(this.membership(owners).filter(|_| subject == Subject::Support))
        };
        let key = |joint: &Joint| hash_of((key_of(&joint.place), key_of(&Place::Point(joint.inward))));
        let keys = joints.map(|joints| joints.iter().map(key).collect());
        let suspects = without_twin(keys, |pair| {
            let [old, new] = both(pair);
            old.place.is_near(&new.place) && is_same_end(pair) && alteration(self, pair).is_none()
        });
        let places = joints.map(|joints| joints.iter().map(|joint| &joint.place).collect());
        let cells = differing(places, &suspects, |_, covering| {
            let (pairs, mut left) = pair_up(covering, |pair| {
                is_same_end(pair).then(|| usize::from(matches!(outcome(pair), Ok(Some(_)))))
            });
            for side in 0..2 {
                left[side].retain(|&own| {
                    let Some(fixity) = &joints[side][own].fixity else {
                        self.uncompared
                            .entry(Uncompared::UnreadJoint)
                            .or_default()
                            .insert(joints[side][own].owner);
                        return false;
                    };
                    // Two rigid ones in one place hold no more than one does.
                    let mut others =
                        covering[1 - side].iter().map(|&it| if side == 0 { [own, it] } else { [it, own] });
                    fixity.stiffness.iter().any(|it| it.is_normal())
                        || !others.any(|it| is_same_end(it) && outcome(it) == Ok(None))
                });
            }
            let changed =
                pairs.into_iter().filter_map(|pair| Some((alteration(self, pair)?, pair.map(Some))));
            Some(Fates::from_iter(changed.chain(lone(left)))).filter(|fates| !fates.is_empty())
        });
        let (lone_members, mut told) = (self.lone_members(), HashMap::default());
        for cell in &cells {
            for &(alteration, items) in &cell.verdict {
                let side = usize::from(items[0].is_none());
                let Some(joint) = items[side].map(|number| &joints[side][number]) else { continue };
                let goes_with = |&change: &usize| {
                    let change: &StructureChange = &self.changes[change];
                    let mut stretches = change.places.iter().filter_map(Place::segment);
                    matches!(change.alteration, Alteration::Gone | Alteration::New)
                        || stretches.any(|it| it.distance(cell.at) <= 2.0 * TOUCH)
                };
                if items.contains(&None) && lone_members.get(&(side, joint.owner)).is_some_and(goes_with) {
                    continue;
                }
                let point = (joint.place.dimension() == 0).then_some(items);
                let number =
                    *told.entry((alteration, side, joint.owner, point)).or_insert(self.changes.len());
                self.add(number, subject, alteration, items, cell);
            }
        }
        for change in self.changes.iter_mut().filter(|change| change.subject == subject) {
            let (whole, partly) = match change.items {
                [Some(old), None] => (&joints[0][old].place, Alteration::PartGone),
                [None, Some(new)] => (&joints[1][new].place, Alteration::PartNew),
                _ => continue,
            };
            if change.places.iter().map(Place::size).sum::<f64>() < whole.size() - 2.0 * TOUCH {
                change.alteration = partly;
            }
        }
    }

    /// By side and owner, the change that says of a member that all or part of it is on that side only.
    fn lone_members(&self) -> HashMap<(usize, u32), usize> {
        let of_members = self.changes.iter().enumerate().filter(|(_, it)| it.subject == Subject::Member);
        let keyed = of_members.filter_map(|(number, change)| match change.items {
            [Some(old), None] => Some(((0, self.layouts[0].spans[old].owner), number)),
            [None, Some(new)] => Some(((1, self.layouts[1].spans[new].owner), number)),
            _ => None,
        });
        keyed.collect()
    }
}
