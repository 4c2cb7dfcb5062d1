//! Keeps the coordinates of vertices, for each piece of the arena that has been asked for one.

use std::sync::OnceLock;

use loadcheck_spf::{Arena, Piece};

use crate::ranks::Ranks;

pub(crate) struct VertexTable(Box<[OnceLock<InPiece>]>);

struct InPiece {
    /// Counted from the start of the piece.
    places: Ranks,
    coordinates: Box<[[f64; 3]]>,
}

impl VertexTable {
    pub fn new(arena: &Arena) -> Self {
        Self(arena.pieces().iter().map(|_| OnceLock::new()).collect())
    }

    /// `read` gives the index and the coordinates of each vertex in a piece, in order.
    #[inline]
    pub fn get(
        &self,
        arena: &Arena,
        index: u32,
        read: impl FnOnce(&Piece) -> Vec<(u32, [f64; 3])>,
    ) -> Option<[f64; 3]> {
        let number = arena.piece_number(index);
        let piece = &arena.pieces()[number];
        let own = self.0[number].get_or_init(|| {
            let vertices = read(piece);
            InPiece {
                places: vertices.iter().map(|(index, _)| index - piece.base).collect(),
                coordinates: vertices.iter().map(|&(_, coordinates)| coordinates).collect(),
            }
        });
        Some(own.coordinates[own.places.of(index - piece.base)?])
    }
}
