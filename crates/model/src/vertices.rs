//! The coordinates of vertices. Edges reach them in any order and many times over, so all those in one piece of the
//! arena are read together, on first use.

use loadcheck_schema::{Attr, Ty};
use loadcheck_spf::Piece;

use crate::{Entity, Model, Warmth};

impl Model<'_> {
    /// As the file states them. None unless the record at `index` is a vertex on a Cartesian point that can be read.
    #[inline]
    pub fn vertex_coordinates(&self, index: u32) -> Option<[f64; 3]> {
        self.work.add(1);
        self.vertices.get(&self.arena, index, |piece| self.vertices_in(piece))
    }

    fn vertices_in(&self, piece: &Piece) -> Vec<(u32, [f64; 3])> {
        let keywords = piece.indices().zip(piece.share_of(&self.types.keywords));
        let vertices = keywords.filter(|(_, keyword)| keyword.0 == Ty::IfcVertexPoint as u16);
        let vertices = Vec::from_iter(vertices.filter_map(|(index, _)| self.entity(index)));
        // Warmth goes by a count for the whole model, so this piece is taken as typical.
        let mut warmth = Warmth::of_text(self, vertices.len() * self.arena.pieces().len());
        let read = |&vertex: &Entity| {
            warmth.reach(vertex);
            Some((vertex.index, vertex.follow(Attr::VertexGeometry)?.maybe(Attr::Coordinates).coordinates()?))
        };
        vertices.iter().filter_map(read).collect()
    }
}
