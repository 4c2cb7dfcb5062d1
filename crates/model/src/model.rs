//! The model as a whole.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicU64, Ordering};

use loadcheck_schema::{Layout, Release, Ty};
use loadcheck_spf::{Arena, Document, Header, IdIndex, Piece, map_in_parallel};

use crate::bind::Binder;
use crate::doubts::Doubts;
use crate::inverses::{InverseIndex, Suspect};
use crate::linker::Linker;
use crate::mentions::Mentions;
use crate::piece_table::PieceTable;
use crate::types::Types;
use crate::work::Work;
use crate::{Defect, Run, Syntax, complex};

/// Each run of the binding has a list for each shard of the inverses, so their number must not grow with the model.
const MOST_RUNS: usize = 128;

#[derive(Clone, Copy)]
#[repr(C, packed(4))]
pub(crate) struct Vertex {
    pub coordinates: [f64; 3],
    /// The record of its point.
    pub point: u32,
}

pub struct Model<'s> {
    pub(crate) text: &'s [u8],
    pub(crate) arena: Arena,
    pub(crate) types: Types,
    pub(crate) inverses: InverseIndex,
    /// By entity: a bit for each role that anything may play for an instance of it.
    pub(crate) played: Box<[u32; Ty::ALL.len()]>,
    pub(crate) doubts: Doubts,
    pub(crate) ids: IdIndex,
    pub(crate) vertices: PieceTable<Vertex>,
    runs: Vec<Run>,
    header: Header,
    syntax: Syntax,
    missing_ids: Vec<(u64, String)>,
    serial: u64,
    pub work: Work,
    pub(crate) mentions: OnceLock<Mentions>,
}

impl<'s> Model<'s> {
    /// Resolves the references of `document`, and holds its values against `release`.
    pub fn bind(text: &'s [u8], document: Document, release: Release) -> (Self, Vec<Defect>) {
        static MODELS: AtomicU64 = AtomicU64::new(0);
        let Document { header, mut arena, ids, skipped, truncated, is_translated, missing_ids, .. } =
            document;
        let mut defects = complex::flatten(&mut arena, text, release);
        let types = Types::new(&arena, release);
        let bind = |(first, pieces): (usize, &mut [Piece])| {
            Binder::new(Linker::new(text, &types, &ids), truncated).pieces(first, pieces)
        };
        let length = arena.pieces().len().div_ceil(MOST_RUNS).max(1);
        let bound =
            map_in_parallel((0..).step_by(length).zip(arena.pieces_mut().chunks_mut(length)).collect(), bind);
        let mut runs = Vec::with_capacity(bound.len());
        let (mut edges, mut mentions, mut played) = (Vec::new(), Vec::new(), Box::new([0; Ty::ALL.len()]));
        defects.reserve_exact(bound.iter().map(|share| share.defects.len()).sum());
        for share in bound {
            defects.extend(share.defects);
            mentions.extend(share.mentions);
            edges.push(share.edges);
            runs.push(share.run);
            for (ty, roles) in share.played {
                played[ty as usize] |= roles;
            }
        }
        let doubts = Doubts::new(mentions, &skipped, truncated, text, &ids, release);
        let inverses = InverseIndex::new(edges, &types);
        (
            Self {
                text,
                vertices: PieceTable::new(&arena),
                arena,
                types,
                inverses,
                played,
                doubts,
                ids,
                runs,
                header,
                syntax: if is_translated { Syntax::Xml(release) } else { Syntax::Step },
                missing_ids,
                serial: MODELS.fetch_add(1, Ordering::Relaxed) + 1,
                mentions: OnceLock::new(),
                work: Work::default(),
            },
            defects,
        )
    }

    pub fn release(&self) -> Release {
        self.types.release
    }

    pub fn syntax(&self) -> Syntax {
        self.syntax
    }

    /// What ifcXML calls an instance that is referred to but missing. It has a number only in the translation.
    pub fn missing_id(&self, number: u64) -> Option<&str> {
        let place = self.missing_ids.binary_search_by_key(&number, |(number, _)| *number).ok()?;
        Some(&self.missing_ids[place].1)
    }

    /// From 1, and different for each model of this process.
    #[inline]
    pub fn serial(&self) -> u64 {
        self.serial
    }

    pub fn header(&self) -> &Header {
        &self.header
    }

    pub fn text(&self) -> &'s [u8] {
        self.text
    }

    /// The records as they lie in the source, those of no known entity included.
    pub fn arena(&self) -> &Arena {
        &self.arena
    }

    /// Whether work on it is worth sharing. That on a small model starts no threads.
    pub fn is_large(&self) -> bool {
        self.arena.pieces().len() > 1
    }

    /// They cover all records, in source order.
    pub fn runs(&self) -> &[Run] {
        &self.runs
    }

    /// Reads the whole text on first use.
    pub fn mentions(&self) -> &Mentions {
        self.mentions.get_or_init(|| Mentions::count(self.text, &self.ids, self.arena.len()))
    }

    /// The entities whose inverses may be out of bounds, in runs that can be shared among threads.
    pub fn inverse_suspects(&self) -> Vec<&[Suspect]> {
        self.inverses.suspects().collect()
    }

    /// Whether the end of the file is missing, and with it any number of records.
    pub fn is_truncated(&self) -> bool {
        self.doubts.everything
    }

    /// The entities that the model has instances of.
    pub fn layouts(&self) -> impl Iterator<Item = &'static Layout> {
        self.types.used.iter().copied()
    }
}
