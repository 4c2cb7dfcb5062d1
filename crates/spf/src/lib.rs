//! Reads ISO 10303-21 text into an entity arena. Knows nothing of IFC.
//!
//! [`Source::decode`] turns a file's bytes into text, and [`Source::parse`] turns that into a [`Document`].
//! Parsing never fails: what is wrong comes back as [`Fault`]s beside everything that could be read.

mod arena;
mod breaks;
mod digits;
mod document;
mod fault;
mod header;
mod ids;
mod kind;
mod lexemes;
mod lines;
mod node;
mod numerals;
mod parallel;
mod parse;
mod piece_ids;
mod position;
mod processor;
mod ranks;
mod record;
pub mod respell;
pub mod scan;
mod source;
mod string;
mod vocabulary;

pub use arena::{Arena, Piece};
pub use document::{Document, MAX_DEPTH};
pub use fault::{Fault, FaultClass, FaultKind, NumberFault, StringFault};
pub use header::Header;
pub use ids::{IdIndex, Targets};
pub use kind::Kind;
pub use lexemes::{after_gap, ids_in, statement_end};
pub use lines::{Cursor, LineCounts, LineIndex};
pub use node::{Node, Nodes};
pub use parallel::{Spares, map_and_take, map_in_parallel, map_with_memory, side_by_side, sort_shared};
pub use parse::{parse, parse_in_pieces};
pub use position::{MAX_SOURCE_BYTES, Position, Span};
pub use processor::{prefetch, with_best_instructions};
pub use ranks::Ranks;
pub use record::Record;
pub use source::{Encoding, Source, Translation};
pub use vocabulary::{Symbol, Vocabulary};
