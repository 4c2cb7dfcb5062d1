//! Supports, hinges and mechanisms as plain data for a picture.

use foldhash::HashSet;
use loadcheck_geometry::{DVec3, Figure};

use crate::stand::assembly::Assembly;
use crate::stand::bodies::Twist;
use crate::stand::stability::Stability;
use crate::structure::analysis_models::Structure;
use crate::structure::links::Links;
use crate::structure::supports::Restraint;

/// More would hide each other.
const MOST_JOINTS: usize = 40_000;
const MOST_MECHANISMS: usize = 100;

/// A support or a hinge at one point.
#[derive(Clone, Debug)]
pub struct SceneJoint {
    /// The place among the drawn items of the support, or of the member that has the hinge.
    pub item: usize,
    pub is_support: bool,
    pub point: DVec3,
    /// The direction from the hinge into its bar. Zero for any other item.
    pub inward: DVec3,
    pub restraint: Restraint,
}

/// For each of the first mechanisms, the motion of each drawn item that takes part.
pub type SceneMotions = Vec<Vec<(usize, Twist)>>;

/// `places` has that of each item among the drawn ones. A model whose joints cannot all be read shows none.
pub(super) fn joints(structure: &Structure, links: &Links, places: &[Option<usize>]) -> Vec<SceneJoint> {
    let mut seen = HashSet::default();
    let mut joints = Vec::new();
    for assembly in
        structure.models.iter().filter_map(|model| Assembly::read(structure, model, links, true).ok())
    {
        for joint in assembly.joints.iter().take(MOST_JOINTS.saturating_sub(joints.len())) {
            let Some(item) = places[assembly.model.items[joint.ends[0] as usize] as usize] else { continue };
            let inward = match assembly.item(joint.ends[0]).shape() {
                Some(Figure::Curve(path)) if joint.link.is_some() => {
                    let along = path.nearest(joint.point).0;
                    path.at(along).1 * if along > path.length() / 2.0 { -1.0 } else { 1.0 }
                }
                _ => DVec3::ZERO,
            };
            // An item of several models has its joints in each.
            if seen.insert((item, joint.point.to_array().map(f64::to_bits))) {
                let (is_support, restraint) = (joint.link.is_none(), joint.restraint.clone());
                joints.push(SceneJoint { item, is_support, point: joint.point, inward, restraint });
            }
        }
    }
    joints
}

pub(super) fn motions(stability: &Stability, places: &[Option<usize>]) -> SceneMotions {
    let drawn = |twists: &[(u32, Twist)]| {
        twists.iter().filter_map(|&(item, twist)| Some((places[item as usize]?, twist))).collect()
    };
    stability.mechanisms.iter().take(MOST_MECHANISMS).map(|(_, mechanism)| drawn(&mechanism.twists)).collect()
}
