//! The edges of a shell or a face set. A vertex is known by its exact coordinates.

use foldhash::HashMap;
use glam::DVec3;
use loadcheck_model::{Entity, Value};
use loadcheck_schema::{Attr, Ty};

use crate::points::{Points, indexed, key};

#[derive(Default)]
pub struct Mesh {
    numbers: HashMap<[u64; 3], u32>,
    vertices: Vec<DVec3>,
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
            numbers: HashMap::with_capacity_and_hasher(faces + 8, Default::default()),
            vertices: Vec::with_capacity(faces + 8),
            edges: Vec::with_capacity(4 * faces),
            bridges: Vec::new(),
        }
    }

    /// Of an IfcConnectedFaceSet. None if any part cannot be read.
    pub fn of_shell(shell: Entity, points: &Points) -> Option<Self> {
        let faces = shell.get(Attr::CfsFaces);
        let mut mesh = Self::with_room(faces.size()?);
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
        let mut add = |indices: Value| mesh.add_loop(indices, |index| indexed(&coordinates, index));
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
        *self.numbers.entry(key(point)).or_insert_with(|| {
            self.vertices.push(point);
            self.vertices.len() as u32 - 1
        })
    }

    #[inline]
    fn add_loop(&mut self, corners: Value, locate: impl Fn(Value) -> Option<DVec3>) -> Option<()> {
        let mut corners = corners.items();
        let first = self.vertex(locate(corners.next()?)?);
        let mut last = first;
        for corner in corners {
            let next = self.vertex(locate(corner)?);
            self.edges.push([std::mem::replace(&mut last, next), next]);
        }
        self.edges.push([last, first]);
        Some(())
    }

    fn add_bound(&mut self, bound: Entity, points: &Points) -> Option<()> {
        let (model, outline, start) = (bound.model(), bound.get(Attr::Bound).entity()?, self.edges.len());
        if outline.is_a(Ty::IfcPolyLoop) {
            self.add_loop(outline.get(Attr::Polygon), |point| points.get(model, point))?;
        } else {
            let edges = outline.maybe(Attr::EdgeList);
            edges.exists()?;
            for oriented in edges.items() {
                let edge = oriented.get(Attr::EdgeElement);
                let end = |name| points.get(model, edge.get(name).maybe(Attr::VertexGeometry));
                let [from, to] = [end(Attr::EdgeStart)?, end(Attr::EdgeEnd)?].map(|point| self.vertex(point));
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

    pub fn unpaired_edges(&self) -> Vec<Unpaired> {
        // The lower vertex, the higher, and in the last bit the direction. A model has under 2³¹ vertices.
        let packed = |&[from, to]: &[u32; 2]| {
            u64::from(from.min(to)) << 32 | u64::from(from.max(to)) << 1 | u64::from(from > to)
        };
        let mut edges: Vec<u64> = self.edges.iter().map(packed).collect();
        edges.sort_unstable();
        let uses =
            edges.chunk_by(|a, b| a >> 1 == b >> 1).filter(|uses| uses.len() != 2 || uses[0] == uses[1]);
        let unpaired = |uses: &[u64]| {
            let backward = uses.iter().filter(|&edge| edge & 1 == 1).count();
            let ends =
                [uses[0] >> 32, (uses[0] & 0xFFFF_FFFF) >> 1].map(|number| self.vertices[number as usize]);
            Unpaired { ends, forward: uses.len() - backward, backward }
        };
        uses.map(unpaired).collect()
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
            .map(|(vertex, _)| self.vertices[vertex as usize])
    }
}
