//! Who refers to whom: one sorted index for every inverse attribute.

use loadcheck_spf::{Arena, Piece, spread};

/// Target, role and source in one number that sorts in that order.
/// The role is the place of the inverse among those of the target's entity.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Edge(u64);

impl Edge {
    #[inline]
    pub fn new(target: u32, role: usize, source: u32) -> Self {
        Self(u64::from(target) << 36 | (role as u64) << 28 | u64::from(source))
    }

    #[inline]
    fn target(self) -> u32 {
        (self.0 >> 36) as u32
    }

    #[inline]
    fn role(self) -> u8 {
        (self.0 >> 28) as u8
    }

    #[inline]
    fn source(self) -> u32 {
        self.0 as u32 & 0x0FFF_FFFF
    }
}

/// The edges that start in one piece of the arena. Most end there too.
#[derive(Default)]
pub(crate) struct PieceEdges {
    pub own: Vec<Edge>,
    pub foreign: Vec<Edge>,
}

pub(crate) struct InverseIndex {
    /// One for each piece of the arena.
    shards: Vec<Shard>,
}

/// The edges that end in one piece, sorted.
struct Shard {
    base: u32,
    roles: Vec<u8>,
    sources: Vec<u32>,
    /// Where the edges of each record start.
    starts: Vec<u32>,
}

impl Shard {
    fn new((piece, edges): (&Piece, PieceEdges)) -> Self {
        let unsorted = || edges.own.iter().chain(&edges.foreign);
        let place = |edge: &Edge| (edge.target() - piece.base) as usize;
        let mut starts = vec![0; piece.records.len() + 2];
        unsorted().for_each(|edge| starts[place(edge) + 2] += 1);
        let mut total = 0;
        for start in &mut starts {
            total += *start;
            *start = total;
        }
        // Filling in moves each start to the end of its run, which is the start of the next.
        let mut sorted = vec![Edge::default(); total as usize];
        unsorted().for_each(|edge| {
            let next = &mut starts[place(edge) + 1];
            sorted[*next as usize] = *edge;
            *next += 1;
        });
        for run in starts.windows(2).filter(|run| run[1] - run[0] > 1) {
            sorted[run[0] as usize..run[1] as usize].sort_unstable();
        }
        // An entity that names its target twice is one referrer.
        if sorted.windows(2).any(|pair| pair[0] == pair[1]) {
            sorted.dedup();
            return Self::new((piece, PieceEdges { own: sorted, foreign: Vec::new() }));
        }
        let (roles, sources) = sorted.iter().map(|edge| (edge.role(), edge.source())).unzip();
        Self { base: piece.base, roles, sources, starts }
    }
}

impl InverseIndex {
    pub fn new(mut by_piece: Vec<PieceEdges>, arena: &Arena) -> Self {
        let foreign: Vec<_> = by_piece.iter_mut().map(|edges| std::mem::take(&mut edges.foreign)).collect();
        for edge in foreign.into_iter().flatten() {
            by_piece[arena.piece_number(edge.target())].foreign.push(edge);
        }
        Self { shards: spread(arena.pieces().iter().zip(by_piece).collect(), Shard::new) }
    }

    /// The role and the source of each edge that ends at `target`.
    #[inline]
    pub fn edges(&self, target: u32, arena: &Arena) -> (&[u8], &[u32]) {
        let shard = &self.shards[arena.piece_number(target)];
        let place = (target - shard.base) as usize;
        let range = shard.starts[place] as usize..shard.starts[place + 1] as usize;
        (&shard.roles[range.clone()], &shard.sources[range])
    }

    #[inline]
    pub fn sources(&self, target: u32, role: usize, arena: &Arena) -> &[u32] {
        let (roles, sources) = self.edges(target, arena);
        let before = |limit: usize| roles.partition_point(|&other| usize::from(other) < limit);
        &sources[before(role)..before(role + 1)]
    }
}
