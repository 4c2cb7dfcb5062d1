//! The coordinates of vertices. Edges reach them in any order and many times over, so all those in one piece of the
//! arena are read together, on first use.

use loadcheck_schema::{Attr, Ty};
use loadcheck_spf::Piece;

use crate::{Model, Value};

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
        self.vertices.get(&self.arena, index, |piece| self.vertices_in(piece))
    }

    #[inline(never)]
    fn vertices_in(&self, piece: &Piece) -> Vec<(u32, ([f64; 3], u32))> {
        let mut lists: Vec<(u32, Value)> = Vec::new();
        for (index, keyword) in piece.indices().zip(piece.share_of(&self.types.keywords)) {
            if keyword.0 == Ty::IfcVertexPoint as u16
                && let Some(point) = self.entity(index).and_then(|vertex| vertex.follow(Attr::VertexGeometry))
            {
                lists.push((index, point.maybe(Attr::Coordinates)));
            }
        }
        self.warm_numbers(lists.iter().map(|(_, list)| list.node.offset()));
        let mut found = Vec::with_capacity(lists.len());
        found.extend(
            lists.iter().filter_map(|&(index, list)| Some((index, (list.coordinates()?, list.owner)))),
        );
        found
    }
}
