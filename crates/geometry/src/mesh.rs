//! The edges of a shell or a face set. A vertex is known by its exact coordinates.

use foldhash::fast::RandomState;
use glam::DVec3;
use indexmap::IndexSet;
use loadcheck_model::{Entity, Model, Value};
use loadcheck_schema::{Attr, Ty};

use crate::points::{Key, Points, indexed, key};

pub struct Mesh {
    vertices: IndexSet<Key, RandomState>,
    /// The records of recent points with their vertices, since each point is a corner of several faces.
    recent: Vec<(u32, u32)>,
    edges: Vec<[u32; 2]>,
    /// Ties each further bound of a face to its first.
    bridges: Vec<[u32; 2]>,
}

/// An edge that is not run along exactly once in each direction.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Unpaired {
    pub ends: [DVec3; 2],
    pub forward: usize,
    pub backward: usize,
}

impl Mesh {
    fn with_room(faces: usize) -> Self {
        Self {
            vertices: IndexSet::with_capacity_and_hasher(faces + 8, Default::default()),
            recent: Vec::new(),
            edges: Vec::with_capacity(4 * faces),
            bridges: Vec::new(),
        }
    }

    /// Of an IfcConnectedFaceSet. None if any part cannot be read.
    pub fn of_shell(shell: Entity, points: &Points) -> Option<Self> {
        let faces = shell.get(Attr::CfsFaces);
        let recent = vec![(u32::MAX, 0); (4 * faces.size()?).next_power_of_two().clamp(32, 8192)];
        let mut mesh = Self { recent, ..Self::with_room(faces.size()?) };
        for face in faces.items() {
            let (bounds, first) = (face.get(Attr::Bounds), mesh.edges.len());
            bounds.size()?;
            for bound in bounds.items() {
                let start = mesh.edges.len();
                mesh.add_bound(bound.entity()?, points)?;
                if let Some(own) = mesh.edges.get(start).filter(|_| start > first) {
                    mesh.bridges.push([mesh.edges[first][0], own[0]]);
                }
            }
        }
        Some(mesh)
    }

    /// Of a triangulated or a polygonal face set. Its indices lead through `renumbering`, if that is given.
    pub fn of_face_set(set: Entity, points: &Points, renumbering: Option<Value>) -> Option<Self> {
        let mut coordinates = points.list(set.get(Attr::Coordinates).entity()?)?;
        if let Some(indices) = renumbering {
            coordinates = indices.items().map(|index| indexed(&coordinates, index)).collect::<Option<_>>()?;
        }
        let is_triangulated = set.is_a(Ty::IfcTriangulatedFaceSet);
        let faces = set.get(if is_triangulated { Attr::CoordIndex } else { Attr::Faces });
        let mut mesh = Self::with_room(faces.size()?);
        let mut add = |indices: Value| {
            mesh.add_loop(indices, |mesh, index| Some(mesh.vertex(indexed(&coordinates, index)?)))
        };
        for face in faces.items() {
            add(if is_triangulated { face } else { face.get(Attr::CoordIndex) })?;
            let holes = face.maybe(Attr::InnerCoordIndices);
            holes.exists()?;
            holes.items().try_for_each(&mut add)?;
        }
        Some(mesh)
    }

    #[inline]
    fn vertex(&mut self, point: DVec3) -> u32 {
        self.vertices.insert_full(key(point)).0 as u32
    }

    fn position(&self, vertex: u32) -> DVec3 {
        <[u64; 3]>::from(self.vertices[vertex as usize]).map(f64::from_bits).into()
    }

    /// Of the Cartesian point that `reference` leads to.
    #[inline]
    fn vertex_at(&mut self, reference: Value, model: &Model, points: &Points) -> Option<u32> {
        let record = reference.node().target()?;
        let slot = record as usize & (self.recent.len() - 1);
        if self.recent[slot].0 != record {
            self.recent[slot] = (record, self.vertex(points.get(model, reference)?));
        }
        Some(self.recent[slot].1)
    }

    #[inline]
    fn add_loop(&mut self, corners: Value, vertex: impl Fn(&mut Self, Value) -> Option<u32>) -> Option<()> {
        let mut corners = corners.items();
        let first = vertex(self, corners.next()?)?;
        let mut last = first;
        for corner in corners {
            let next = vertex(self, corner)?;
            self.edges.push([std::mem::replace(&mut last, next), next]);
        }
        self.edges.push([last, first]);
        Some(())
    }

    fn add_bound(&mut self, bound: Entity, points: &Points) -> Option<()> {
        let (model, outline, start) = (bound.model(), bound.get(Attr::Bound).entity()?, self.edges.len());
        if outline.is_a(Ty::IfcPolyLoop) {
            self.add_loop(outline.get(Attr::Polygon), |mesh, point| mesh.vertex_at(point, model, points))?;
        } else {
            let edges = outline.maybe(Attr::EdgeList);
            edges.exists()?;
            for oriented in edges.items() {
                let edge = oriented.get(Attr::EdgeElement);
                let mut end =
                    |name| self.vertex_at(edge.get(name).maybe(Attr::VertexGeometry), model, points);
                let [from, to] = [end(Attr::EdgeStart)?, end(Attr::EdgeEnd)?];
                self.edges.push(if oriented.get(Attr::Orientation).boolean()? {
                    [from, to]
                } else {
                    [to, from]
                });
            }
        }
        if !bound.get(Attr::Orientation).boolean()? {
            self.edges[start..].iter_mut().for_each(|edge| edge.reverse());
        }
        Some(())
    }

    /// In the order of their vertices.
    pub fn unpaired_edges(&self) -> Vec<Unpaired> {
        // Counted out to their lower vertices, each as its higher vertex and in the last bit its direction. A model
        // has under 2³¹ vertices.
        let mut ends = vec![0_u32; self.vertices.len()];
        self.edges.iter().for_each(|&[from, to]| ends[from.min(to) as usize] += 1);
        ends.iter_mut().fold(0, |total, end| total + std::mem::replace(end, total));
        let mut others = vec![0; self.edges.len()];
        for &[from, to] in &self.edges {
            let end = &mut ends[from.min(to) as usize];
            others[*end as usize] = from.max(to) << 1 | u32::from(from > to);
            *end += 1;
        }
        let (mut unpaired, mut start) = (Vec::new(), 0);
        for (lower, end) in (0..).zip(ends) {
            let own = &mut others[std::mem::replace(&mut start, end as usize)..end as usize];
            own.sort_unstable();
            for uses in
                own.chunk_by(|a, b| a >> 1 == b >> 1).filter(|uses| uses.len() != 2 || uses[0] == uses[1])
            {
                let backward = uses.iter().filter(|&edge| edge & 1 == 1).count();
                let ends = [lower, uses[0] >> 1].map(|vertex| self.position(vertex));
                unpaired.push(Unpaired { ends, forward: uses.len() - backward, backward });
            }
        }
        unpaired
    }

    /// One vertex of each connected part.
    pub fn parts(&self) -> impl Iterator<Item = DVec3> {
        let mut parents: Vec<u32> = (0..self.vertices.len() as u32).collect();
        for edge in self.edges.iter().chain(&self.bridges) {
            let [a, b] = edge.map(|mut vertex| {
                while parents[vertex as usize] != vertex {
                    parents[vertex as usize] = parents[parents[vertex as usize] as usize];
                    vertex = parents[vertex as usize];
                }
                vertex
            });
            parents[a.max(b) as usize] = a.min(b);
        }
        (0..)
            .zip(parents)
            .filter(|(vertex, parent)| vertex == parent)
            .map(|(vertex, _)| self.position(vertex))
    }
}
