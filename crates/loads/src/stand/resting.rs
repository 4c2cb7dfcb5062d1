//! Parts that no connection joins to the rest, and whose nodes lie on its members.
//!
//! An export with an automatic mesh has many. Joining just these often holds everything, and takes a fraction of the
//! search for all items that touch. By the rules of that search, each join made here holds too.

use std::cell::LazyCell;

use loadcheck_geometry::{Bounds, BoxTree, DVec3, RoughBounds, TOUCH, meet, padded};
use loadcheck_schema::Ty;
use petgraph::unionfind::UnionFind;

use crate::stand::assembly::Assembly;
use crate::structure::supports::is_pin_jointed;

/// For each item. Where more pairs than this are near each other, the full search is the quicker one.
const MOST_STEPS: usize = 32;

pub(crate) fn has_floating_items(assembly: &Assembly) -> bool {
    !floating_in(assembly.rigid.clone(), assembly).is_empty()
}

/// The items from which no chain of joints leads to the ground.
fn floating_in(mut linked: UnionFind<u32>, assembly: &Assembly) -> Vec<u32> {
    for joint in &assembly.joints {
        linked.union(joint.ends[0], joint.ends[1]);
    }
    apart_from_ground(&mut linked, assembly)
}

fn apart_from_ground(joined: &mut UnionFind<u32>, assembly: &Assembly) -> Vec<u32> {
    let ground = joined.find_mut(assembly.ground());
    (0..assembly.ground()).filter(|&item| joined.find_mut(item) != ground).collect()
}

/// What is rigidly joined once nodes are fixed to the members that they lie on. None if something still floats then.
pub(crate) fn join_resting(assembly: &Assembly, boxes: &[Option<RoughBounds>]) -> Option<UnionFind<u32>> {
    let mut search =
        Search { assembly, boxes, rigid: assembly.rigid.clone(), room: MOST_STEPS * boxes.len() };
    let unfixed = apart_from_ground(&mut search.rigid, assembly);
    search.join(unfixed.into_iter(), 0..assembly.ground());
    let mut floating = floating_in(search.rigid.clone(), assembly);
    if !floating.is_empty() {
        search.join(0..assembly.ground(), floating.into_iter());
        floating = floating_in(search.rigid.clone(), assembly);
    }
    floating.is_empty().then_some(search.rigid)
}

struct Search<'a, 'm> {
    assembly: &'a Assembly<'a, 'm>,
    boxes: &'a [Option<RoughBounds>],
    rigid: UnionFind<u32>,
    room: usize,
}

impl Search<'_, '_> {
    /// Takes the nodes among the first items, and the members among the second.
    fn join(&mut self, nodes: impl Iterator<Item = u32>, members: impl Iterator<Item = u32>) {
        let assembly = self.assembly;
        let nodes = nodes.filter(|&item| assembly.item(item).entity.is_a(Ty::IfcStructuralPointConnection));
        let nodes = Vec::from_iter(nodes.filter_map(|node| Some((node, assembly.point(node)?))));
        let (tree, mut near) = (BoxTree::new(nodes.iter().map(|&(_, point)| [point; 2])), Vec::new());
        for member in members.filter(|&item| assembly.is_member(item)) {
            let Some(reach) = self.reach(member).filter(|_| self.room > 0) else { continue };
            near.clear();
            tree.meeting(reach, &mut |place| near.push(nodes[place]));
            self.room = self.room.saturating_sub(near.len());
            near.retain(|&(node, _)| self.rigid.find_mut(node) != self.rigid.find_mut(member));
            if !near.is_empty() {
                self.join_to(member, &near);
            }
        }
    }

    fn reach(&self, item: u32) -> Option<Bounds> {
        self.boxes[item as usize].map(|rough| padded(rough.bounds(), TOUCH))
    }

    /// A member keeps its hinges, so it is not fixed where it has a connection, or may have a pin or an arm.
    fn join_to(&mut self, member: u32, nodes: &[(u32, DVec3)]) {
        let (assembly, item) = (self.assembly, self.assembly.item(member));
        if is_pin_jointed(item.entity) || assembly.structure.is_split(item.entity) {
            return;
        }
        let links = assembly.links.of_member(assembly.model.items[member as usize]);
        self.room = self.room.saturating_sub(links.len().saturating_mul(nodes.len()) / 4);
        if self.room == 0 || links.iter().any(|link| link.may_be_eccentric()) {
            return;
        }
        let shape =
            LazyCell::new(|| item.passing_shape().map(|shape| (padded(shape.bounds(), TOUCH), shape)));
        for &(node, point) in nodes {
            let mut connections = links.iter().filter_map(|link| assembly.number(link.connection));
            if self.rigid.find_mut(node) != self.rigid.find_mut(member)
                && connections.all(|other| self.reach(other).is_some_and(|reach| !meet(&reach, &[point; 2])))
                && let Some((reach, shape)) = &*shape
                && meet(reach, &[point; 2])
                && shape.distance(point) <= TOUCH
            {
                self.rigid.union(node, member);
            }
        }
    }
}
