//! The coordinates of vertices. Edges reach them in any order and many times over, so all those in one piece of the
//! arena are read together, on first use.

use std::sync::OnceLock;

use loadcheck_schema::{Attr, Ty};
use loadcheck_spf::{Arena, Piece};

use crate::{Entity, Model, Ranks, Warmth};

pub(crate) struct Vertices(Box<[OnceLock<InPiece>]>);

struct InPiece {
    /// Those that can be read, counted from the start of the piece.
    places: Ranks,
    coordinates: Box<[[f64; 3]]>,
}

impl Vertices {
    pub fn new(arena: &Arena) -> Self {
        Self(arena.pieces().iter().map(|_| OnceLock::new()).collect())
    }
}

impl InPiece {
    fn new(model: &Model, piece: &Piece) -> Self {
        let vertices =
            piece.indices().filter_map(|index| model.entity(index)).filter(|it| it.is_a(Ty::IfcVertexPoint));
        let vertices = Vec::from_iter(vertices);
        let mut warmth = Warmth::of_text(model, vertices.len() * model.arena.pieces().len());
        let read = |vertex: Entity| {
            warmth.reach(vertex);
            let coordinates = vertex.get(Attr::VertexGeometry).maybe(Attr::Coordinates).coordinates()?;
            Some((vertex.index - piece.base, coordinates))
        };
        let (places, coordinates): (Vec<_>, Vec<_>) = vertices.into_iter().filter_map(read).unzip();
        Self { places: places.into_iter().collect(), coordinates: coordinates[..].into() }
    }
}

impl Model<'_> {
    /// As the file states them. None unless the record at `index` is a vertex on a Cartesian point that can be read.
    #[inline]
    pub fn vertex_coordinates(&self, index: u32) -> Option<[f64; 3]> {
        self.work.add(1);
        let number = self.arena.piece_number(index);
        let piece = &self.arena.pieces()[number];
        let own = self.vertices.0[number].get_or_init(|| InPiece::new(self, piece));
        Some(own.coordinates[own.places.of(index - piece.base)?])
    }
}
