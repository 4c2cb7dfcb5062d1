//! Which items can move, and which of them move together.

use std::collections::BTreeMap;

use loadcheck_geometry::{DVec3, TOUCH};
use petgraph::unionfind::UnionFind;

use crate::parallel::map_shared;
use crate::stand::assembly::Assembly;
use crate::stand::bodies::Twist;
use crate::stand::free_motions::{FreeMotions, Motion};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Mobility {
    Still,
    /// A straight bar about its own line, or a node between hinges.
    Spins,
    Moves,
}

/// What one item does in one motion.
#[derive(Clone, Copy)]
pub(crate) struct Movement {
    pub twist: Twist,
    /// The greatest shift of any of its points.
    pub farthest: DVec3,
    pub mobility: Mobility,
}

impl Movement {
    pub fn of(twist: Twist, noise: f64, item: u32, assembly: &Assembly) -> Self {
        let shifts = assembly
            .item(item)
            .shape()
            .into_iter()
            .flat_map(|shape| shape.spanning_points())
            .map(|it| twist.of(it));
        let farthest =
            shifts.max_by(|a, b| a.length_squared().total_cmp(&b.length_squared())).unwrap_or(twist.shift);
        // A bar may spin about the line through nodes that only touch it.
        let mobility = match twist.turn.length() {
            turn if farthest.length() > noise + 2.0 * TOUCH * turn => Mobility::Moves,
            turn if turn > noise => Mobility::Spins,
            _ => Mobility::Still,
        };
        Self { twist, farthest, mobility }
    }

    /// None if it stays still.
    pub fn in_motion(motion: &Motion, item: u32, motions: &FreeMotions, assembly: &Assembly) -> Option<Self> {
        let (twist, noise) = motions.twist(item, motion)?;
        Some(Self::of(twist, noise, item, assembly)).filter(|it| it.mobility != Mobility::Still)
    }
}

pub(crate) struct MovingParts {
    /// One for each item.
    pub mobility: Vec<Mobility>,
    /// The items of each part, in the order of their first items.
    pub parts: Vec<Vec<u32>>,
    /// For each item, its place in `parts`.
    pub part_of: Vec<Option<u32>>,
}

impl MovingParts {
    pub fn new(assembly: &Assembly, motions: &FreeMotions) -> Self {
        let (linkage, items) = (motions.linkage, Vec::from_iter(0..assembly.ground()));
        let of_item = |(): &mut (), &item: &u32| {
            let movements =
                motions.probes.iter().filter_map(|probe| Movement::in_motion(probe, item, motions, assembly));
            movements.map(|it| it.mobility).max().unwrap_or(Mobility::Still)
        };
        let mobility = map_shared(&items, || (), of_item);
        let at = |item: u32| mobility.get(item as usize).copied().unwrap_or(Mobility::Still);
        let mut joined = UnionFind::<u32>::new(items.len());
        for &[first, second] in
            assembly.neighbours.iter().filter(|pair| pair.iter().all(|&it| at(it) != Mobility::Still))
        {
            // Two members that only share a node which stays in its place are apart, unless they turn it together.
            if at(second) == Mobility::Moves
                || linkage.bodies_of(first)[2] == linkage.bodies_of(second)[2]
                || at(first) == Mobility::Spins
            {
                joined.union(first, second);
            }
        }
        // A hinge that still passes a moment or a torque.
        for joint in assembly.joints.iter().filter(|joint| joint.restraint.holds[3..].contains(&true)) {
            if joint.ends.iter().all(|&end| at(end) != Mobility::Still) {
                joined.union(joint.ends[0], joint.ends[1]);
            }
        }
        let (mut numbers, mut parts, mut part_of) =
            (BTreeMap::new(), Vec::<Vec<u32>>::new(), vec![None; items.len()]);
        for item in items.into_iter().filter(|&item| at(item) != Mobility::Still) {
            let number = *numbers.entry(joined.find_mut(item)).or_insert_with(|| {
                parts.push(Vec::new());
                parts.len() - 1
            });
            parts[number].push(item);
            part_of[item as usize] = Some(number as u32);
        }
        Self { mobility, parts, part_of }
    }
}
