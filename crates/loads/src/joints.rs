//! Which items hang together, and which of those parts reach a support.

use std::collections::BTreeMap;

use foldhash::{HashMap, HashSet};
use loadcheck_geometry::{DVec3, Figure, TOUCH};
use loadcheck_model::{Entity, Model};
use loadcheck_schema::{Attr, Ty};
use petgraph::unionfind::UnionFind;
use rstar::primitives::{GeomWithData, Rectangle};
use rstar::{AABB, RTree};

use crate::assignments::parts;
use crate::sharing::map_shared;
use crate::structure::Structure;
use crate::supports::is_support;

/// Items that hang together, and reach no support.
pub type LoosePart = Vec<u32>;

struct Joints<'a, 'm> {
    structure: &'a Structure<'m>,
    /// The items, and after them the ground.
    sets: UnionFind<u32>,
    ground: u32,
}

/// The loose parts that hold one of the `loaded` items, in the order of their first items.
/// A part whose geometry or connections cannot all be read may well be held, and is left out.
pub fn loose_parts<'m>(file: &'m Model<'m>, structure: &Structure<'m>, loaded: &[bool]) -> Vec<LoosePart> {
    let ground = structure.items.len() as u32;
    let mut joints = Joints { structure, sets: UnionFind::new(structure.items.len() + 1), ground };
    joints.join_related(file);
    for model in &structure.models {
        if model.items.iter().any(|&item| loaded[item as usize] && joints.is_loose(item)) {
            joints.join_touching(&model.items);
        }
    }
    let mut parts: BTreeMap<u32, LoosePart> = BTreeMap::new();
    for item in 0..ground {
        if joints.is_loose(item) {
            parts.entry(joints.sets.find_mut(item)).or_default().push(item);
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
        !matches!(item.figure, Some(Err(_)))
            && !item.entity.may_have_unseen_referrer(Ty::IfcRelConnectsStructuralMember)
            && ends.all(|end| end.entity().is_some())
    };
    let mut parts: Vec<_> = parts
        .into_values()
        .filter(|part| part.iter().any(|&item| loaded[item as usize]) && part.iter().all(is_certain))
        .collect();
    parts.sort();
    parts
}

impl Joints<'_, '_> {
    fn is_loose(&mut self, item: u32) -> bool {
        self.sets.find_mut(item) != self.sets.find_mut(self.ground)
    }

    fn join_related(&mut self, file: &Model) {
        let structure = self.structure;
        let number = |entity: Option<Entity>| Some(structure.number(entity?)? as u32);
        let links: Vec<_> = file.instances(Ty::IfcRelConnectsStructuralMember).collect();
        let ends = |(): &mut (), link: &Entity| {
            number(link.get(Attr::RelatingStructuralMember).entity())
                .zip(number(link.get(Attr::RelatedStructuralConnection).entity()))
        };
        for (member, connection) in map_shared(&links, || (), ends).into_iter().flatten() {
            self.sets.union(member, connection);
        }
        for (whole, item) in (0..).zip(&structure.items) {
            let is_held = is_support(item.entity) != Some(false);
            for other in
                parts(item.entity).filter_map(|part| number(Some(part))).chain(is_held.then_some(self.ground))
            {
                self.sets.union(whole, other);
            }
        }
    }

    /// Only the loose items go into an index, and usually they are few.
    fn join_touching(&mut self, items: &[u32]) {
        let structure = self.structure;
        let shapes =
            || items.iter().filter_map(|&item| Some((item, structure.items[item as usize].shape()?)));
        let padded = |[low, high]: [DVec3; 2]| ((low - TOUCH).to_array(), (high + TOUCH).to_array());

        let mut vertices: HashMap<[u64; 3], u32> = HashMap::default();
        for (item, shape) in shapes() {
            if self.is_loose(item) {
                shape.for_each_vertex(|vertex| {
                    self.sets.union(item, *vertices.entry(bits(vertex)).or_insert(item));
                });
            }
        }
        let index = RTree::bulk_load(
            vertices.iter().map(|(at, &item)| GeomWithData::new(at.map(f64::from_bits), item)).collect(),
        );
        for (item, shape) in shapes() {
            let (low, high) = padded(shape.bounds());
            for vertex in index.locate_in_envelope(AABB::from_corners(low, high)) {
                self.join_if_touching(item, shape, vertex.data, DVec3::from(*vertex.geom()));
            }
        }

        let boxed = |(item, shape): (u32, &Figure)| {
            let (low, high) = padded(shape.bounds());
            GeomWithData::new(Rectangle::from_corners(low, high), item)
        };
        let (loose, held): (Vec<_>, Vec<_>) = shapes().partition(|&(item, _)| self.is_loose(item));
        let (index, mut tried) =
            (RTree::bulk_load(loose.into_iter().map(boxed).collect()), HashSet::default());
        for (item, shape) in held.into_iter().take_while(|_| index.size() > 0) {
            shape.for_each_vertex(|vertex| {
                let mut near = index.locate_all_at_point(vertex.to_array()).peekable();
                if near.peek().is_some() && tried.insert(bits(vertex)) {
                    for (other, shape) in
                        near.filter_map(|it| Some((it.data, structure.items[it.data as usize].shape()?)))
                    {
                        self.join_if_touching(other, shape, item, vertex);
                    }
                }
            });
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
