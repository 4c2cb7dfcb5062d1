//! The coordinates of vertices. Edges reach them in any order and many times over, so all those in one piece of the
//! arena are read together, on first use.

use loadcheck_schema::{Attr, Ty};
use loadcheck_spf::Piece;

use crate::model::Vertex;
use crate::{Entity, Model, Warmth};

impl Model<'_> {
    /// As the file states them. None unless the record at `index` is a vertex on a Cartesian point that can be read.
    #[inline]
    pub fn vertex_coordinates(&self, index: u32) -> Option<[f64; 3]> {
        self.vertex(index).map(|(coordinates, _)| coordinates)
    }

    /// Likewise, and with them the record of that point.
    #[inline]
    pub fn vertex(&self, index: u32) -> Option<([f64; 3], u32)> {
        self.work.add(1);
        let vertex = self.vertices.get(&self.arena, index, |piece| self.vertices_in(piece))?;
        Some((vertex.coordinates, vertex.point))
    }

    #[inline(never)]
    fn vertices_in(&self, piece: &Piece) -> Vec<(u32, Vertex)> {
        let vertices = self.instances_among(piece.indices(), |layout| layout.ty == Ty::IfcVertexPoint);
        let vertices = Vec::from_iter(vertices);
        // Warmth goes by a count for the whole model, so this piece is taken as typical.
        let mut warmth = Warmth::of_text(self, vertices.len() * self.arena.pieces().len());
        let read = |&vertex: &Entity| {
            warmth.reach(vertex);
            let point = vertex.open_from(piece).get(Attr::VertexGeometry).open()?;
            let coordinates = point.maybe(Attr::Coordinates).coordinates()?;
            Some((vertex.index, Vertex { coordinates, point: point.entity.index }))
        };
        let mut found = Vec::with_capacity(vertices.len());
        found.extend(vertices.iter().filter_map(read));
        found
    }
}
