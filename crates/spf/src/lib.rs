//! Reads ISO 10303-21 text into an entity arena. Knows nothing of IFC.

mod position;

pub use position::{LineIndex, Position, Span};
