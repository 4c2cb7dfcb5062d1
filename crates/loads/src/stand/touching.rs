//! Joins the items that touch, with no connection in common there.

use std::borrow::Cow;

use foldhash::{HashMap, HashSet};
use loadcheck_geometry::{BoxTree, DVec3, Figure, RoughBounds, TOUCH, padded};
use loadcheck_schema::Attr;

use crate::parallel::map_shared;
use crate::stand::assembly::{Assembly, Joint, is_at_an_end};
use crate::structure::eccentricity::is_eccentric;
use crate::structure::supports::{Restraint, is_pin_jointed};
use crate::weigh::weighing::Weighing;

/// The box around each item. None for one without geometry that can be read.
pub(crate) fn boxes_of_items(assembly: &Assembly, weighing: Option<&Weighing>) -> Vec<Option<RoughBounds>> {
    let structure = assembly.structure;
    let of_item = |(): &mut (), &item: &u32| {
        let of_shape = || Some(structure.items[item as usize].passing_shape()?.bounds());
        let read = || {
            assembly
                .links
                .point(item, structure)
                .map(|point| [point; 2])
                .or_else(of_shape)
                .map(RoughBounds::around)
        };
        weighing.and_then(|weighing| weighing.masses[item as usize].bounds).or_else(read)
    };
    map_shared(&assembly.model.items, || (), of_item)
}

/// Only where one of the `loose` items takes part, since the others are held already. Returns whether any were joined.
pub(crate) fn join_touching(assembly: &mut Assembly, loose: &[u32], boxes: &[Option<RoughBounds>]) -> bool {
    let mut has_joined = false;
    for (point, items) in meetings(assembly, loose, boxes) {
        let is_pinned = |item: u32| {
            let item = assembly.item(item);
            is_pin_jointed(item.entity) && item.shape().is_some_and(|bar| is_at_an_end(bar, point))
        };
        let (pinned, fixed): (Vec<u32>, Vec<u32>) = items.iter().partition(|&&item| is_pinned(item));
        let first = fixed.first().copied().unwrap_or_else(|| pinned[0]);
        for &item in &fixed {
            has_joined |= assembly.rigid.union(first, item);
        }
        for item in pinned.into_iter().filter(|&item| item != first) {
            assembly.joints.push(Joint {
                ends: [item, first],
                point,
                restraint: Restraint::pin(),
                link: None,
            });
            has_joined = true;
        }
        assembly.neighbours.extend(items.into_iter().filter(|&item| item != first).map(|item| [item, first]));
    }
    has_joined
}

/// Each vertex at which several items meet, with those items. A member that has a connection there is left out: the
/// connection is joined in its place, so that the member keeps its hinge.
fn meetings(assembly: &Assembly, loose: &[u32], boxes: &[Option<RoughBounds>]) -> Vec<(DVec3, Vec<u32>)> {
    let reach = |item: u32| boxes[item as usize].map(|rough| padded(rough.bounds(), TOUCH));
    let (mut all, mut is_loose) =
        (Vec::from_iter(0..assembly.ground()), vec![false; assembly.ground() as usize]);
    for &item in loose {
        is_loose[item as usize] = true;
    }
    let loose_boxes = BoxTree::new(loose.iter().filter_map(|&item| reach(item)));
    let is_near = |(): &mut (), &item: &u32| {
        reach(item).is_some_and(|it| is_loose[item as usize] || loose_boxes.meets(it))
    };
    let are_near = map_shared(&all, || (), is_near);
    all.retain(|&item| are_near[item as usize]);
    let with_shape = |(): &mut (), &item: &u32| Some((item, assembly.item(item).passing_shape()?));
    let near: Vec<(u32, Cow<Figure>)> = map_shared(&all, || (), with_shape).into_iter().flatten().collect();
    let boxes = BoxTree::new(near.iter().map(|(_, shape)| padded(shape.bounds(), TOUCH)));

    let mut seen = HashSet::default();
    let vertices = near.iter().flat_map(|(_, shape)| shape.vertices());
    let vertices: Vec<_> =
        vertices.filter(|vertex| seen.insert(vertex.to_array().map(f64::to_bits))).collect();
    let linked: HashSet<[u32; 2]> = assembly
        .neighbours
        .iter()
        .copied()
        .filter(|pair| are_near[pair[0] as usize] && are_near[pair[1] as usize])
        .collect();
    let arms = eccentric_ends(assembly, &near);
    let meeting = |(): &mut (), &point: &DVec3| {
        let mut items = Vec::new();
        if loose_boxes.meets([point; 2]) {
            boxes.meeting([point; 2], &mut |place| {
                items.extend((near[place].1.distance(point) <= TOUCH).then_some(near[place].0))
            });
        }
        let connections: Vec<u32> =
            items.iter().copied().filter(|&item| !assembly.is_member(item)).take(64).collect();
        let has_connection = |member: u32| {
            connections.iter().any(|&connection| linked.contains(&[member, connection]))
                || arms.get(&member).is_some_and(|ends| ends.iter().any(|end| end.distance(point) <= TOUCH))
        };
        items.retain(|&item| !assembly.is_member(item) || !has_connection(item));
        items.sort_unstable();
        (items.len() > 1 && items.iter().any(|&item| is_loose[item as usize])).then_some((point, items))
    };
    map_shared(&vertices, || (), meeting).into_iter().flatten().collect()
}

/// For each member, the places on it from which an arm leads to a node.
fn eccentric_ends(assembly: &Assembly, near: &[(u32, Cow<Figure>)]) -> HashMap<u32, Vec<DVec3>> {
    const MOST_ARMS: usize = 64;
    let of_member = |&(member, ref shape): &(u32, Cow<Figure>)| {
        let links = assembly
            .item(member)
            .entity
            .maybe_inverse(Attr::ConnectedBy)
            .iter()
            .filter(|&it| is_eccentric(it));
        let nodes = links.filter_map(|link| {
            assembly.structure.item(link.get(Attr::RelatedStructuralConnection).entity()?)
        });
        let ends = nodes.take(MOST_ARMS).filter_map(|node| match node.shape()? {
            &Figure::Point(node) => Some(shape.nearest_point(node)),
            _ => None,
        });
        Some((member, ends.collect::<Vec<_>>())).filter(|(_, ends)| !ends.is_empty())
    };
    near.iter()
        .filter(|(item, _)| assembly.eccentric.binary_search(item).is_ok())
        .filter_map(of_member)
        .collect()
}
