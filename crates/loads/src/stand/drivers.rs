//! Which loads drive which motion.

use std::collections::BTreeMap;

use loadcheck_geometry::DVec3;

use crate::stand::assembly::Assembly;
use crate::stand::case_loads::{CaseLoads, ItemLoad};
use crate::stand::free_motions::{FreeMotions, Motion};
use crate::stand::moving_parts::{Mobility, Movement, MovingParts};

/// A load drives a motion if it does work on it beyond this share of its size on the items that take part.
pub(crate) const NEGLIGIBLE: f64 = 1e-3;

/// Under a load that is carried, the motion is only what the arithmetic has left. It takes less than this share.
const LEFT_BY_ARITHMETIC: f64 = 1e-6;

/// What a load can drive.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Target {
    /// By its place in [`MovingParts::parts`].
    Part(u32),
    /// A body that spins freely.
    Swivel(u32),
}

/// What the loads of one case do.
pub(crate) struct Driven {
    /// None if no load lies on a part that can move.
    pub motion: Option<Motion>,
    pub parts: Vec<u32>,
    /// Each with the couple on it.
    pub swivels: Vec<(u32, DVec3)>,
    /// Whether a load that could not be weighed lies on something that it might drive.
    pub may_drive_more: bool,
}

impl Driven {
    pub fn by(loads: &CaseLoads, moving: &MovingParts, motions: &FreeMotions, assembly: &Assembly) -> Self {
        let linkage = motions.linkage;
        let part_of = |item: u32| moving.part_of[item as usize];
        let on_parts = || loads.known.iter().filter(|load| part_of(load.item).is_some());
        let motion =
            on_parts().next().map(|_| motions.under(on_parts().map(|load| (load.item, load.resultant))));
        let mut by_part: BTreeMap<u32, [f64; 3]> = BTreeMap::new();
        for load in on_parts() {
            let movement =
                motion.as_ref().and_then(|motion| Movement::in_motion(motion, load.item, motions, assembly));
            if let Some((movement, part)) = movement.zip(part_of(load.item)) {
                let [work, most, size] = by_part.entry(part).or_default();
                *work += movement.twist.work(load.resultant);
                *most += most_work(load, &movement);
                *size += load.force + load.couple;
            }
        }
        let swivel_of =
            |item: u32| Some(linkage.bodies_of(item)[2]).filter(|&body| linkage.spins_freely[body as usize]);
        let mut by_swivel: BTreeMap<u32, (DVec3, f64)> = BTreeMap::new();
        for load in &loads.known {
            let couple = linkage.freedom.part_of(linkage.shares(load.item, load.resultant)[2].moment, true);
            if let Some(swivel) = swivel_of(load.item).filter(|_| couple.length() > 1e-9 * load.force) {
                // A force counts with a lever of a metre, so one that misses a bar by up to a millimetre does not spin it.
                let (sum, size) = by_swivel.entry(swivel).or_default();
                (*sum, *size) = (*sum + couple, *size + load.force + load.couple);
            }
        }
        let swivels = by_swivel.into_iter().filter(|(_, (sum, size))| sum.length() > NEGLIGIBLE * size);
        Self {
            motion,
            parts: by_part
                .into_iter()
                .filter(|(_, [work, most, size])| {
                    work.abs() > (NEGLIGIBLE * most).max((LEFT_BY_ARITHMETIC * size).powi(2))
                })
                .map(|it| it.0)
                .collect(),
            swivels: swivels.map(|(swivel, (sum, _))| (swivel, sum)).collect(),
            may_drive_more: loads
                .unknown_actions
                .iter()
                .any(|&item| part_of(item).or(swivel_of(item)).is_some())
                || loads
                    .unknown_weights
                    .iter()
                    .any(|&item| moving.mobility[item as usize] == Mobility::Moves),
        }
    }
}

/// The work of a load if all of it acted where its item moves most, and in that direction.
pub(crate) fn most_work(load: &ItemLoad, movement: &Movement) -> f64 {
    let turn = movement.twist.turn.length();
    load.force * movement.farthest.length().max(turn) + load.couple * turn
}
