//! How the items hang together, as far as that shows without a coordinate. It is gathered in one walk over the nodes and
//! one over the members, since each walk waits long for memory.

use loadcheck_geometry::{DVec3, topology};
use loadcheck_model::{Entity, Warmth};
use loadcheck_schema::{Attr, Ty};

use crate::structure::analysis_models::Structure;
use crate::structure::item::{StructuralItem, Topology};
use crate::structure::supports::{has_pins, is_support};
use crate::structure::walk::{SHARE, walk};

/// A member with more nodes or edges than this is left to the geometry.
const FEW: usize = 16;

const NO_VERTEX: u32 = u32::MAX;

/// Items are given by their places in [`Structure::items`], and vertices by those of their records.
pub struct Links {
    /// For each item, whether it is a connection with an AppliedCondition.
    has_condition: Vec<bool>,
    /// For each item, its vertex if it is a node with just one. Otherwise `NO_VERTEX`.
    vertices: Vec<u32>,
    nodes: Vec<Nodes>,
    members: Vec<Members>,
}

/// One relationship between a member and a connection.
#[derive(Clone, Copy)]
pub(crate) struct Link {
    pub connection: u32,
    /// Its record, and above that two bits. A file has fewer than 2^30 records.
    packed: u32,
}

impl Link {
    const HINGE: u32 = 1 << 31;
    const ECCENTRIC: u32 = 1 << 30;

    fn new(relationship: Entity, connection: u32, may_be_hinge: bool) -> Self {
        let hinge = if may_be_hinge { Self::HINGE } else { 0 };
        let eccentric =
            if relationship.is_a(Ty::IfcRelConnectsWithEccentricity) { Self::ECCENTRIC } else { 0 };
        Self { connection, packed: relationship.index() | hinge | eccentric }
    }

    /// The place of the relationship among the file's records.
    pub fn record(self) -> u32 {
        self.packed & !(Self::HINGE | Self::ECCENTRIC)
    }

    /// False if neither it nor the member's type frees anything.
    pub fn may_be_hinge(self) -> bool {
        self.packed & Self::HINGE != 0
    }

    pub fn may_be_eccentric(self) -> bool {
        self.packed & Self::ECCENTRIC != 0
    }
}

/// Of one share of the items.
#[derive(Default)]
struct Nodes {
    with_condition: Vec<u32>,
    link_count: usize,
    has_unreadable: bool,
    supports: Vec<u32>,
    vertices: Vec<(u32, u32)>,
}

/// Of one share of the items.
#[derive(Default)]
struct Members {
    links: Vec<Link>,
    /// For each item up to the last member, where its links start.
    starts: Vec<u32>,
    has_unreadable: bool,
    lines: Vec<(u32, [u32; 2])>,
    with_other_vertices: Vec<u32>,
    /// The vertices of the member at hand that have no node yet.
    free: Vec<u32>,
}

impl Links {
    /// Shares its work among the threads.
    pub fn new(structure: &Structure) -> Self {
        Self::visiting_members(structure, || (), |(), _, _, _| ())
    }

    /// Also gives each member and its place to `visit`, while its records are at hand.
    pub(crate) fn visiting_members<'m, M>(
        structure: &Structure<'m>,
        memory: impl Fn() -> M + Sync,
        visit: impl Fn(&mut M, u32, &StructuralItem<'m>, &Topology<'m>) + Sync,
    ) -> Self {
        let (file, items) = (structure.file, &structure.items);
        let mut nodes = walk(
            items,
            Warmth::of_values(file, items.len()),
            || (),
            |warmth, (), share| {
                let mut nodes = Nodes::default();
                for (number, node) in share.instances(Ty::IfcStructuralConnection) {
                    warmth.reach(node.entity);
                    nodes.add(number, node);
                }
                nodes
            },
        );
        let mut vertices = vec![NO_VERTEX; items.len()];
        for (node, vertex) in nodes.iter_mut().flat_map(|share| std::mem::take(&mut share.vertices)) {
            vertices[node as usize] = vertex;
        }
        let mut has_condition = vec![false; items.len()];
        for &node in nodes.iter().flat_map(|share| &share.with_condition) {
            has_condition[node as usize] = true;
        }
        let warmth = Warmth::of_text(file, items.len());
        let members = walk(
            items,
            warmth,
            || (Members::default(), memory()),
            |warmth, (members, memory), share| {
                for (number, member) in share.instances(Ty::IfcStructuralMember) {
                    warmth.reach(member.entity);
                    let topology = Topology::of(member.entity);
                    members.add(number, member, &topology, structure, &vertices);
                    visit(memory, number, member, &topology);
                }
                members.take()
            },
        );
        Self { has_condition, vertices, nodes, members }
    }

    /// The connections that restrain a translation, or may.
    pub(crate) fn supports(&self) -> impl Iterator<Item = u32> {
        self.nodes.iter().flat_map(|share| share.supports.iter().copied())
    }

    /// A member and a connection, for each relationship between them.
    pub(crate) fn links(&self) -> impl Iterator<Item = [u32; 2]> {
        let items = 0..self.vertices.len() as u32;
        items.flat_map(|member| self.of_member(member).iter().map(move |link| [member, link.connection]))
    }

    pub(crate) fn of_member(&self, member: u32) -> &[Link] {
        let Members { links, starts, .. } = &self.members[member as usize / SHARE];
        let start = |place: usize| starts.get(place).map_or(links.len(), |&start| start as usize);
        &links[start(member as usize % SHARE)..start(member as usize % SHARE + 1)]
    }

    pub(crate) fn has_condition(&self, item: u32) -> bool {
        self.has_condition[item as usize]
    }

    /// Whether the type of some member, or a relationship of one, cannot be read.
    pub(crate) fn has_unreadable(&self) -> bool {
        // A relationship whose member cannot be read is seen from its connection only.
        let from_nodes: usize = self.nodes.iter().map(|share| share.link_count).sum();
        from_nodes != self.members.iter().map(|share| share.links.len()).sum()
            || self.members.iter().any(|share| share.has_unreadable)
            || self.nodes.iter().any(|share| share.has_unreadable)
    }

    /// The place of a node that is one vertex. Much quicker than its figure.
    pub(crate) fn point(&self, node: u32, structure: &Structure) -> Option<DVec3> {
        let vertex = Some(self.vertices[node as usize]).filter(|&vertex| vertex != NO_VERTEX)?;
        structure.items[node as usize].space().ok()?.vertex(structure.file, vertex).ok()
    }

    /// The ends of a member that is one plain edge. Much quicker than its figure.
    pub(crate) fn line(&self, member: u32, structure: &Structure) -> Option<[DVec3; 2]> {
        let lines = &self.members[member as usize / SHARE].lines;
        let (_, vertices) = lines[lines.binary_search_by_key(&member, |line| line.0).ok()?];
        let space = structure.items[member as usize].space().ok()?;
        let [start, end] = vertices.map(|vertex| space.point(structure.file.entity(vertex)?).ok());
        Some([start?, end?])
    }

    /// The members that have a node which is not a vertex of theirs, or two nodes on one vertex. The others meet
    /// their nodes for certain.
    pub fn members_with_other_vertices(&self) -> impl Iterator<Item = u32> {
        self.members.iter().flat_map(|share| share.with_other_vertices.iter().copied())
    }
}

impl Nodes {
    fn add(&mut self, number: u32, &StructuralItem { entity: node, .. }: &StructuralItem) {
        if !node.get(Attr::AppliedCondition).is_unset() {
            self.with_condition.push(number);
            self.supports.extend((is_support(node) != Some(false)).then_some(number));
        }
        let links = node.inverse(Attr::ConnectsStructuralMembers);
        self.has_unreadable |= links.count().is_none();
        self.link_count += links.found();
        if node.is_a(Ty::IfcStructuralPointConnection)
            && let Some(Ok(items)) = topology(node)
            && let Some(vertex) = items.only().filter(|only| only.is_a(Ty::IfcVertex))
        {
            self.vertices.push((number, vertex.index()));
        }
    }
}

impl Members {
    /// Copies of the exact size leave the buffers to the next share.
    fn take(&mut self) -> Self {
        Self {
            links: self.links.drain(..).collect(),
            starts: self.starts.drain(..).collect(),
            has_unreadable: std::mem::take(&mut self.has_unreadable),
            lines: self.lines.drain(..).collect(),
            with_other_vertices: self.with_other_vertices.drain(..).collect(),
            free: Vec::new(),
        }
    }

    /// `vertices` has that of each node.
    fn add(
        &mut self,
        number: u32,
        member: &StructuralItem,
        topology: &Topology,
        structure: &Structure,
        vertices: &[u32],
    ) {
        self.starts.resize(number as usize % SHARE + 1, self.links.len() as u32);
        self.free.clear();
        if let Some(corners) = &topology.corners {
            self.free.extend(corners.vertices());
            if let &[start, end] = corners.vertices() {
                self.lines.push((number, [start, end]));
            }
        } else if let Some(Ok(items)) = topology.items {
            for item in items.entities().take(FEW) {
                add_vertices(item, &mut self.free);
            }
        }
        let links = member.entity.inverse(Attr::ConnectedBy);
        let own = member.entity.open();
        let kind = own.get(Attr::PredefinedType);
        let is_pinned = has_pins(kind);
        self.has_unreadable |= links.count().is_none() || kind.is_unknown();
        let mut has_its_nodes = links.found() <= FEW;
        for link in links.iter().map(|link| own.open_nearby(link)) {
            let node = link
                .get(Attr::RelatedStructuralConnection)
                .node()
                .target()
                .and_then(|it| structure.number_at(it));
            let may_be_hinge = is_pinned || !link.get(Attr::AppliedCondition).is_unset();
            self.has_unreadable |= node.is_none();
            if let Some(node) = node {
                self.links.push(Link::new(link.entity, node as u32, may_be_hinge));
            }
            has_its_nodes = has_its_nodes && {
                let vertex = node
                    .filter(|&node| structure.share_axes(node, number as usize))
                    .map(|node| vertices[node]);
                vertex.is_some_and(|vertex| take_out(vertex, &mut self.free))
            };
        }
        if !has_its_nodes {
            self.with_other_vertices.push(number);
        }
    }
}

/// Whether it was there.
fn take_out(vertex: u32, free: &mut [u32]) -> bool {
    let mut was_there = false;
    // Which corner it is cannot be foreseen, so there is no branch.
    for other in free {
        was_there |= *other == vertex;
        *other = if *other == vertex { NO_VERTEX } else { *other };
    }
    was_there && vertex != NO_VERTEX
}

/// The ends of an edge, or of the first edges around a face.
fn add_vertices(item: Entity, vertices: &mut Vec<u32>) {
    let mut add_ends = |edge: Entity| {
        if let Some(start) = edge.maybe(Attr::EdgeStart).node().target() {
            vertices.push(start);
        }
        if let Some(end) = edge.maybe(Attr::EdgeEnd).node().target() {
            vertices.push(end);
        }
    };
    if item.is_a(Ty::IfcFace) {
        let edges = item.get(Attr::Bounds).at(0).get(Attr::Bound).maybe(Attr::EdgeList).entities();
        for edge in edges.take(FEW).filter_map(|edge| edge.get(Attr::EdgeElement).entity()) {
            add_ends(edge);
        }
    } else {
        add_ends(item);
    }
}
