//! Values that are costly to read and are asked for in any order, such as the coordinates of points.

use std::sync::OnceLock;

use loadcheck_spf::{Arena, Piece, Ranks};

/// A value for some of the records. All those in one piece of the arena are read together, when the first is asked for.
pub struct PieceTable<T>(Box<[OnceLock<InPiece<T>>]>);

struct InPiece<T> {
    /// The records that have a value, counted from the start of the piece.
    places: Ranks,
    values: Box<[T]>,
}

impl<T: Copy> PieceTable<T> {
    pub fn new(arena: &Arena) -> Self {
        Self(arena.pieces().iter().map(|_| OnceLock::new()).collect())
    }

    /// `read` gives the index and the value of each record in a piece that has one, in order.
    #[inline(always)]
    pub fn get(&self, arena: &Arena, index: u32, read: impl FnOnce(&Piece) -> Vec<(u32, T)>) -> Option<T> {
        let number = arena.piece_number(index);
        let piece = &arena.pieces()[number];
        let own = self.0[number].get_or_init(|| {
            let records = read(piece);
            InPiece {
                places: records.iter().map(|(index, _)| index - piece.base).collect(),
                values: records.iter().map(|&(_, value)| value).collect(),
            }
        });
        Some(own.values[own.places.of(index - piece.base)?])
    }
}
