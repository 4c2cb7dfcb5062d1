//! A typed, read-only view of an IFC model: `is_a`, attributes by name, and inverses.
//!
//! [`Model::bind`] holds every value against its declared type once. A value that does not fit is
//! reported as a [`Defect`] and reads as unknown from then on, so that one fault is reported once.

mod attributes;
mod bind;
mod complex;
mod defect;
mod doubts;
mod duplicates;
mod edges;
mod entity;
mod global_id;
mod instances;
mod inverses;
mod linker;
mod mentions;
mod model;
mod naming;
mod piece_table;
mod records;
mod referrers;
mod repeats;
mod rising;
mod runs;
mod slips;
mod sound_values;
mod strict;
mod syntax;
mod types;
mod value;
mod vertices;
mod vocabulary;
mod warmth;
mod work;

pub use attributes::Opened;
pub use defect::{Defect, DefectKind, Misfit};
pub use edges::PlainEdge;
pub use entity::Entity;
pub use global_id::{global_id_from, is_valid_global_id};
pub use inverses::Suspect;
pub use loadcheck_spf::Ranks;
pub use mentions::Mentions;
pub use model::Model;
pub use naming::Quoted;
pub use piece_table::PieceTable;
pub use referrers::Referrers;
pub use runs::Run;
pub use strict::forbid_foreign_attributes;
pub use syntax::{Either, Keyword, OR_UNSET, Sentence, Syntax, Typed, WRITE_UNSET, WRITE_UNSET_FOR, Wording};
pub use value::{Value, Values};
pub use vocabulary::parse;
pub use warmth::{Warmth, fetched_ahead};
