//! Which items hang together, and which of those parts reach a support.

use std::collections::BTreeMap;
use std::ops::ControlFlow;

use foldhash::{HashMap, HashSet};
use loadcheck_geometry::{DVec3, Figure, TOUCH};
use loadcheck_model::Entity;
use loadcheck_schema::{Attr, Ty};
use petgraph::unionfind::UnionFind;
use rstar::primitives::{GeomWithData, Rectangle};
use rstar::{AABB, RTree};

use crate::structure::analysis_models::Structure;
use crate::structure::extent::Extent;
use crate::structure::links::Links;

/// Items that hang together, and reach no support.
pub type LoosePart = Vec<u32>;

struct Parts<'a, 'm> {
    structure: &'a Structure<'m>,
    links: &'a Links,
    /// The items, and after them the ground.
    sets: UnionFind<u32>,
    ground: u32,
}

/// What loose items may touch.
#[derive(Clone, Copy)]
enum Search {
    NodesOnBars,
    AmongLoose,
    Held(Extent),
}

/// The first settles most models, as with a beam that ends on a girder. Faces take the longest to read.
const SEARCHES: [Search; 5] = [
    Search::NodesOnBars,
    Search::AmongLoose,
    Search::Held(Extent::Curve),
    Search::Held(Extent::Point),
    Search::Held(Extent::Surface),
];

/// The loose parts that hold an item that `is_loaded` takes, in the order of their first items.
/// A part whose geometry or connections cannot all be read may well be held, and is left out.
pub fn loose_parts(structure: &Structure, links: &Links, is_loaded: impl Fn(u32) -> bool) -> Vec<LoosePart> {
    let ground = structure.items.len() as u32;
    let mut joined = Parts { structure, links, sets: UnionFind::new(structure.items.len() + 1), ground };
    joined.join_related();
    for model in &structure.models {
        let (mut loose, held): (Vec<u32>, Vec<u32>) =
            model.items.iter().partition(|&&item| joined.is_loose(item));
        let of_kind = |items: &[u32], kind| -> Vec<u32> {
            let extent =
                |item: u32| Extent::of(structure.items[item as usize].entity).unwrap_or(Extent::Surface);
            items.iter().copied().filter(|&item| extent(item) == kind).collect()
        };
        for search in SEARCHES {
            loose.retain(|&item| joined.is_loose(item));
            if !loose.iter().any(|&item| is_loaded(item)) {
                break;
            }
            match search {
                Search::NodesOnBars => {
                    joined.join_touching(
                        &of_kind(&loose, Extent::Point),
                        &of_kind(&held, Extent::Curve),
                        false,
                    );
                }
                Search::AmongLoose => joined.join_touching(&loose, &loose, false),
                Search::Held(kind) => joined.join_touching(&loose, &of_kind(&held, kind), true),
            }
        }
    }
    let mut parts: BTreeMap<u32, LoosePart> = BTreeMap::new();
    for item in 0..ground {
        if joined.is_loose(item) {
            parts.entry(joined.sets.find_mut(item)).or_default().push(item);
        }
    }
    let is_certain = |&item: &u32| {
        let item = &structure.items[item as usize];
        let links = item
            .entity
            .maybe_inverse(Attr::ConnectedBy)
            .iter()
            .chain(item.entity.maybe_inverse(Attr::ConnectsStructuralMembers).iter());
        let mut ends = links.flat_map(|link| {
            [Attr::RelatingStructuralMember, Attr::RelatedStructuralConnection].map(|end| link.get(end))
        });
        !matches!(item.figure(), Some(Err(_)))
            && !item.entity.may_have_unseen_referrer(Ty::IfcRelConnectsStructuralMember)
            && ends.all(|end| end.entity().is_some())
    };
    let mut parts: Vec<_> = parts
        .into_values()
        .filter(|part| part.iter().any(|&item| is_loaded(item)) && part.iter().all(is_certain))
        .collect();
    parts.sort();
    parts
}

impl<'a, 'm> Parts<'a, 'm> {
    fn is_loose(&mut self, item: u32) -> bool {
        self.sets.find_mut(item) != self.sets.find_mut(self.ground)
    }

    fn join_related(&mut self) {
        let (structure, links, ground) = (self.structure, self.links, self.ground);
        let number = |entity: Entity| Some(structure.number(entity)? as u32);
        for [item, other] in links.links().chain(links.supports().map(|support| [support, ground])) {
            self.sets.union(item, other);
        }
        for (whole, item) in (0..).zip(&structure.items) {
            for part in structure.parts_of(item.entity).filter_map(number) {
                self.sets.union(whole, part);
            }
        }
    }

    /// Joins where a vertex of a loose item lies on one of the `others`, and if `both_ways` the other way round.
    /// Only the loose items go into an index, and usually they are few.
    fn join_touching(&mut self, loose: &[u32], others: &[u32], both_ways: bool) {
        if loose.is_empty() || others.is_empty() {
            return;
        }
        let items = &self.structure.items;
        let shapes = || loose.iter().filter_map(|&item| Some((item, items[item as usize].shape()?)));
        let padded = |[low, high]: [DVec3; 2]| ((low - TOUCH).to_array(), (high + TOUCH).to_array());
        let boxed = |(item, shape): (u32, &'a Figure)| {
            let (low, high) = padded(shape.bounds());
            GeomWithData::new(Rectangle::from_corners(low, high), (item, shape))
        };

        let mut vertices: HashMap<[u64; 3], u32> = HashMap::default();
        for (item, shape) in shapes() {
            for vertex in shape.vertices() {
                self.sets.union(item, *vertices.entry(bits(vertex)).or_insert(item));
            }
        }
        let vertices = vertices.iter().map(|(at, &item)| GeomWithData::new(at.map(f64::from_bits), item));
        let vertices = RTree::bulk_load(vertices.collect());
        let boxes = RTree::bulk_load(shapes().filter(|_| both_ways).map(boxed).collect());

        let mut tried = HashSet::default();
        for &item in others {
            let is_clear = |[start, end]: [DVec3; 2]| {
                let (low, high) = padded([start.min(end), start.max(end)]);
                vertices
                    .locate_in_envelope_int(AABB::from_corners(low, high), |_| ControlFlow::Break(()))
                    .is_continue()
            };
            if !both_ways && self.links.line(item, self.structure).is_some_and(is_clear) {
                continue;
            }
            let Some(shape) = items[item as usize].passing_shape() else { continue };
            let (low, high) = padded(shape.bounds());
            let _ = vertices.locate_in_envelope_int(AABB::from_corners(low, high), |vertex| {
                self.join_if_touching(item, &shape, vertex.data, DVec3::from(*vertex.geom()));
                ControlFlow::<()>::Continue(())
            });
            if !both_ways {
                continue;
            }
            for vertex in shape.vertices() {
                if boxes.locate_at_point_int(vertex.to_array()).is_some() && tried.insert(bits(vertex)) {
                    for &GeomWithData { data: (other, shape), .. } in
                        boxes.locate_all_at_point(vertex.to_array())
                    {
                        self.join_if_touching(other, shape, item, vertex);
                    }
                }
            }
        }
    }

    fn join_if_touching(&mut self, item: u32, shape: &Figure, other: u32, vertex: DVec3) {
        if self.sets.find_mut(item) != self.sets.find_mut(other) && shape.distance(vertex) <= TOUCH {
            self.sets.union(item, other);
        }
    }
}

fn bits(point: DVec3) -> [u64; 3] {
    point.to_array().map(f64::to_bits)
}
