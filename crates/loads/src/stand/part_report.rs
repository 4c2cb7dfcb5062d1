//! Picks the plainest motion of each moving part, and puts it with its loads into a [`Mechanism`].

use std::cell::OnceCell;
use std::collections::BTreeMap;

use loadcheck_diagnostics::listing;
use loadcheck_geometry::{DVec3, Figure};
use petgraph::unionfind::UnionFind;

use crate::naming::called;
use crate::stand::assembly::{Assembly, Joint};
use crate::stand::bodies::Twist;
use crate::stand::case_loads::ItemLoad;
use crate::stand::drivers::{NEGLIGIBLE, Target};
use crate::stand::free_motions::{FreeMotions, Motion};
use crate::stand::mechanism::{Driver, Mechanism, MotionKind};
use crate::stand::moving_parts::{Mobility, Movement, MovingParts};
use crate::stand::wording::Shown;
use crate::weigh::resultant::Resultant;

/// One load group on one target.
pub(crate) struct Drive {
    pub group: usize,
    pub loads: Vec<ItemLoad>,
    pub movements: BTreeMap<u32, Movement>,
}

pub(crate) struct Reporter<'a, 'm> {
    assembly: &'a Assembly<'a, 'm>,
    motions: &'a FreeMotions<'a>,
    moving: &'a MovingParts,
    /// The joints and the neighbours of each item that takes part in a motion.
    by_item: BTreeMap<u32, (Vec<&'a Joint>, Vec<[u32; 2]>)>,
    reaches_support: Vec<bool>,
    member_count: usize,
    /// The motion under a like push on every moving member, along each of the model's axes.
    pushes: OnceCell<[Motion; 3]>,
}

impl<'a, 'm> Reporter<'a, 'm> {
    /// `items` are those of all targets that will be reported.
    pub fn new(
        assembly: &'a Assembly<'a, 'm>,
        motions: &'a FreeMotions<'a>,
        moving: &'a MovingParts,
        items: impl Iterator<Item = u32>,
    ) -> Self {
        let mut by_item: BTreeMap<u32, (Vec<_>, Vec<_>)> =
            items.map(|item| (item, Default::default())).collect();
        let mut joined = assembly.rigid.clone();
        for joint in &assembly.joints {
            if joint.ends[1] != assembly.ground() || joint.restraint.holds[..3].contains(&true) {
                joined.union(joint.ends[0], joint.ends[1]);
            }
        }
        // A node that stays in its place still has the support and the hinges that let its members turn.
        for &[member, connection] in &assembly.neighbours {
            if by_item.contains_key(&member) && assembly.is_member(member) {
                by_item.entry(connection).or_default();
            }
        }
        for joint in &assembly.joints {
            let at = if joint.ends[1] == assembly.ground() { joint.ends[0] } else { joint.ends[1] };
            by_item.entry(at).and_modify(|(joints, _)| joints.push(joint));
        }
        for &pair in &assembly.neighbours {
            for item in pair {
                by_item.entry(item).and_modify(|(_, neighbours)| neighbours.push(pair));
            }
        }
        let roots = UnionFind::into_labeling(joined);
        Self {
            reaches_support: roots.iter().map(|&root| root == roots[assembly.ground() as usize]).collect(),
            member_count: (0..assembly.ground()).filter(|&item| assembly.is_member(item)).count(),
            pushes: OnceCell::new(),
            assembly,
            motions,
            moving,
            by_item,
        }
    }

    pub fn mechanism(&self, target: Target, items: &[u32], drives: Vec<Drive>) -> Mechanism {
        let assembly = self.assembly;
        let (joints, neighbours) = self.surroundings(items);
        let is_part = matches!(target, Target::Part(_));
        let moves = |item: &u32| {
            is_part && assembly.is_member(*item) && self.moving.mobility[*item as usize] == Mobility::Moves
        };
        let members: Vec<u32> = items.iter().copied().filter(moves).collect();
        let slides = if members.is_empty() { Vec::new() } else { self.slides(items, &joints) };
        let shown = |movements, slides, is_driven| Shown {
            assembly,
            movements,
            joints: &joints,
            neighbours: &neighbours,
            slides,
            is_driven,
        };
        let sliding = |shift: DVec3| {
            let twist = Twist { shift, ..Twist::default() };
            let movers = items.iter().filter(|&&item| self.moving.mobility[item as usize] == Mobility::Moves);
            movers.map(|&item| (item, Movement::of(twist, 0.0, item, assembly))).collect()
        };
        // A load that makes the part slide may turn it too, but the slide is what its reader can act on.
        let mut all: Vec<_> = Vec::from_iter(drives.into_iter().map(|Drive { group, loads, movements }| {
            let (force, size) = loads
                .iter()
                .fold((DVec3::ZERO, 0.0), |(force, size), it| (force + it.resultant.force, size + it.force));
            let push: DVec3 = slides.iter().map(|&it| force.project_onto_normalized(it)).sum();
            let shown = shown(
                if push.length() > NEGLIGIBLE * size { sliding(push.normalize()) } else { movements },
                Vec::new(),
                true,
            );
            let work: f64 = loads
                .iter()
                .filter_map(|it| Some(shown.movements.get(&it.item)?.twist.work(it.resultant)))
                .sum();
            let told = shown.told();
            let driver = Driver {
                group,
                unresisted: work.abs() / told.amplitude,
                is_moment: told.kind.is_held_by_a_moment(),
            };
            (Some(driver), shown, told)
        }));
        let size = |driver: Option<Driver>| driver.map_or(0.0, |it| it.unresisted);
        all.sort_by(|a, b| size(b.0).total_cmp(&size(a.0)));
        let drivers = all.iter().filter_map(|it| it.0).collect();
        let (_, mut first, mut told) = all.into_iter().next().unwrap_or_else(|| {
            let shown = shown(
                slides.first().map_or_else(|| self.plain_motion(items), |&it| sliding(it)),
                slides.clone(),
                false,
            );
            let told = shown.told();
            (None, shown, told)
        });
        // Other loads may drive it in its other directions.
        if told.kind == MotionKind::Slides && slides.len() > 1 {
            first.slides = slides;
            told = first.told();
        }

        let place = |item: u32| assembly.model.items[item as usize];
        let spinning =
            items.iter().find(|&&item| assembly.is_member(item) && first.movements.contains_key(&item));
        let subject = *members.first().or(spinning).unwrap_or(&items[0]);
        let names = listing(
            members.iter().map(|&item| called(assembly.item(item).entity).replacen("member ", "", 1)),
            "and",
        );
        let who = match members.len() {
            0 | 1 => called(assembly.item(subject).entity),
            count if count == self.member_count => "the structure".to_owned(),
            _ => format!("the part with the members {names}"),
        };
        let peak = first.movements.values().map(|it| it.farthest.length()).fold(0.0, f64::max);
        let scale = 1.0 / if members.is_empty() { told.amplitude } else { peak };
        Mechanism {
            members: members.into_iter().map(place).collect(),
            subject: place(subject),
            words: format!("{who} {}", told.how),
            kind: told.kind,
            drivers,
            releases: told.releases,
            twists: first.movements.iter().map(|(&item, it)| (place(item), it.twist.times(scale))).collect(),
            is_adrift: !self.reaches_support[subject as usize],
        }
    }

    /// The joints at the connections of some items, and who meets there.
    fn surroundings(&self, items: &[u32]) -> (Vec<&'a Joint>, Vec<[u32; 2]>) {
        let linked = items
            .iter()
            .flat_map(|item| &self.by_item[item].1)
            .filter(|pair| items.binary_search(&pair[0]).is_ok());
        let mut connections: Vec<u32> = linked.map(|pair| pair[1]).chain(items.iter().copied()).collect();
        connections.sort_unstable();
        connections.dedup();
        let (mut joints, mut neighbours) = (Vec::new(), Vec::new());
        for (connection, (own, pairs)) in
            connections.iter().filter_map(|it| Some((it, self.by_item.get(it)?)))
        {
            let is_ours = |item: &u32| items.binary_search(item).is_ok();
            joints.extend(
                own.iter().filter(|joint| {
                    joint.ends[1] == self.assembly.ground() || joint.ends.iter().any(is_ours)
                }),
            );
            neighbours.extend(pairs.iter().filter(|pair| pair[1] == *connection));
        }
        (joints, neighbours)
    }

    /// Directions at right angles in which all that moves in the part can slide as one. The model's axes come first.
    fn slides(&self, items: &[u32], joints: &[&Joint]) -> Vec<DVec3> {
        let freedom = &self.motions.linkage.freedom;
        let moves = |item: u32| {
            items.binary_search(&item).is_ok() && self.moving.mobility[item as usize] == Mobility::Moves
        };
        // A body of which one item stays in its place can only turn.
        let is_pinned = |&item: &u32| {
            !moves(item)
                && matches!(self.assembly.item(item).shape(), Some(Figure::Point(_) | Figure::Curve(_)))
                && {
                    let [shift, _, turn] = self.motions.linkage.bodies_of(item);
                    shift == turn
                }
        };
        if items.iter().any(is_pinned) {
            return Vec::new();
        }
        let boundary = joints.iter().filter(|joint| moves(joint.ends[0]) != moves(joint.ends[1]));
        let held = boundary.flat_map(|it| {
            (0..3).filter(|&place| it.restraint.holds[place]).map(|place| it.restraint.direction(place))
        });
        let mut basis: Vec<DVec3> = Vec::new();
        let mut add = |direction: DVec3, least: f64| {
            let rest = basis
                .iter()
                .fold(freedom.part_of(direction, false), |rest, &it| rest.reject_from_normalized(it));
            (rest.length() > least).then(|| rest.normalize()).inspect(|&it| basis.push(it))
        };
        for direction in held {
            add(direction, 1e-3);
        }
        let axes = self.assembly.model.axes.unwrap_or_default().matrix3;
        [0.99, 0.5]
            .into_iter()
            .flat_map(|least| [0, 1, 2].map(|axis| (axes.col(axis), least)))
            .filter_map(|(axis, least)| add(axis, least))
            .collect()
    }

    /// For a part that no load drives: its motion under a push along an axis, or else a mixture of all that it has.
    fn plain_motion(&self, items: &[u32]) -> BTreeMap<u32, Movement> {
        let assembly = self.assembly;
        let push = |item: u32, direction: DVec3| {
            let [low, high] = assembly.item(item).shape()?.bounds();
            let moves = assembly.is_member(item) && self.moving.mobility[item as usize] == Mobility::Moves;
            moves.then(|| (item, Resultant::of_force(direction).at(low.midpoint(high))))
        };
        let axes = assembly.model.axes.unwrap_or_default().matrix3;
        let directions = [axes.x_axis, axes.y_axis, -axes.z_axis];
        let pushes = self.pushes.get_or_init(|| {
            directions.map(|it| self.motions.under((0..assembly.ground()).filter_map(|item| push(item, it))))
        });
        let movements = |motion| movements_in(motion, items, self.motions, assembly);
        let share = |movements: &BTreeMap<u32, Movement>, direction| {
            let works = movements.iter().filter_map(|(&item, it)| {
                Some([it.twist.work(push(item, direction)?.1), it.farthest.length()])
            });
            let [work, size] = works.fold([0.0; 2], |sums, it| [sums[0] + it[0], sums[1] + it[1]]);
            if size > 0.0 { work / size } else { 0.0 }
        };
        let mut pushed = pushes
            .iter()
            .map(movements)
            .zip(directions)
            .filter(|(movements, direction)| share(movements, *direction) > 0.1);
        let mixed =
            || self.motions.probes.iter().map(movements).max_by_key(BTreeMap::len).unwrap_or_default();
        pushed.next().map_or_else(mixed, |(movements, _)| movements)
    }
}

pub(crate) fn movements_in(
    motion: &Motion,
    items: &[u32],
    motions: &FreeMotions,
    assembly: &Assembly,
) -> BTreeMap<u32, Movement> {
    items
        .iter()
        .filter_map(|&item| Some((item, Movement::in_motion(motion, item, motions, assembly)?)))
        .collect()
}
