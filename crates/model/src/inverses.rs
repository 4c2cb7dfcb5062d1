//! Who refers to whom: one sorted index for every inverse attribute.

use std::ops::Range;

use loadcheck_spf::{Arena, Piece, Ranks, map_in_parallel};

use crate::rising::Rising;
use crate::types::Types;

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
    /// The targets of the foreign ones lie within this.
    reach: Range<u32>,
}

impl PieceEdges {
    pub fn with_capacity(count: usize) -> Self {
        Self { own: Vec::with_capacity(count), foreign: Vec::with_capacity(count), reach: 0..0 }
    }

    pub fn finished(&self) -> Self {
        let (first, last) = (self.foreign.iter().min(), self.foreign.iter().max());
        let reach = first.zip(last).map_or(0..0, |(first, last)| first.target()..last.target() + 1);
        // Copies of the exact size leave the large buffers to the next piece.
        Self { own: self.own.clone(), foreign: self.foreign.clone(), reach }
    }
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
    /// The records that have any, counted from `base`.
    targets: Ranks,
    /// Where the edges of each of those start.
    starts: Rising,
    suspects: Vec<Suspect>,
}

/// An entity with an inverse that may be out of its bounds.
#[derive(Clone, Copy)]
pub struct Suspect {
    pub index: u32,
    /// A bit for the role of each such inverse. The others are within their bounds.
    pub roles: u32,
}

/// The edges that end at one record.
#[derive(Clone, Copy, Default)]
struct Tally {
    /// A bit for each role that they have, and for each that they have again.
    seen: u32,
    repeated: u32,
    /// Once all are counted, this becomes the place of the next among those of the piece.
    count: u32,
}

impl Shard {
    fn new(piece: &Piece, edges: PieceEdges, types: &Types) -> Self {
        // In the order of their sources, most need no sorting later.
        let (before, after) =
            edges.foreign.split_at(edges.foreign.partition_point(|it| it.source() < piece.base));
        let unsorted = [before, &edges.own, after];
        let place = |edge: &Edge| (edge.target() - piece.base) as usize;
        let mut tallies = vec![Tally::default(); piece.records.len()];
        for edges in unsorted {
            for edge in edges {
                let (tally, role) = (&mut tallies[place(edge)], 1 << edge.role());
                tally.repeated |= tally.seen & role;
                tally.seen |= role;
                tally.count += 1;
            }
        }
        let (mut suspects, mut total) = (Vec::new(), 0);
        let (mut starts, mut words) =
            (Vec::with_capacity(tallies.len() + 1), Vec::with_capacity(tallies.len().div_ceil(32)));
        let keywords = piece.share_of(&types.keywords);
        for (first, (tallies, keywords)) in
            (piece.base..).step_by(32).zip(tallies.chunks_mut(32).zip(keywords.chunks(32)))
        {
            let mut word = 0;
            for (bit, (tally, &keyword)) in (0..).zip(tallies.iter_mut().zip(keywords)) {
                if let Some(layout) = types.layout_of(keyword)
                    && let roles @ 1.. =
                        layout.required_roles & !tally.seen | layout.limited_roles & tally.repeated
                {
                    suspects.push(Suspect { index: first + bit, roles });
                }
                if tally.count > 0 {
                    word |= 1 << bit;
                    starts.push(total);
                    total += std::mem::replace(&mut tally.count, total);
                }
            }
            words.push(word);
        }
        starts.push(total);

        let mut sorted = vec![Edge::default(); total as usize];
        for edges in unsorted {
            for edge in edges {
                let next = &mut tallies[place(edge)].count;
                sorted[*next as usize] = *edge;
                *next += 1;
            }
        }
        let (mut at, mut has_repeats) = (0, false);
        while let Some(ahead) = sorted[at..].windows(2).position(|pair| pair[0] >= pair[1]) {
            let target = sorted[at + ahead].target();
            let end = tallies[(target - piece.base) as usize].count as usize;
            let earlier =
                sorted[..at + ahead].iter().rev().take_while(|edge| edge.target() == target).count();
            let run = &mut sorted[at + ahead - earlier..end];
            at = end;
            run.sort_unstable();
            has_repeats |= run.windows(2).any(|pair| pair[0] == pair[1]);
        }
        // An entity that names its target twice is one referrer.
        if has_repeats {
            sorted.dedup();
            return Self::new(piece, PieceEdges { own: sorted, ..PieceEdges::default() }, types);
        }
        let (roles, sources) = (sorted.iter().map(|it| it.role()), sorted.iter().map(|it| it.source()));
        let targets = Ranks::of_words(words);
        Self {
            base: piece.base,
            roles: roles.collect(),
            sources: sources.collect(),
            targets,
            starts: Rising::new(&starts),
            suspects,
        }
    }
}

impl InverseIndex {
    pub fn new(mut by_piece: Vec<PieceEdges>, arena: &Arena, types: &Types) -> Self {
        /// Each share of the pieces looks through the foreign edges for its own.
        const SHARES: usize = 4;
        let foreign: Vec<_> = by_piece
            .iter_mut()
            .map(|edges| (std::mem::take(&mut edges.foreign), edges.reach.clone()))
            .collect();
        let size = by_piece.len().div_ceil(SHARES).max(1);
        map_in_parallel(by_piece.chunks_mut(size).enumerate().collect(), |(number, share)| {
            let first = number * size;
            let own = arena.pieces()[first].base..arena.pieces()[first + share.len() - 1].indices().end;
            for (edges, _) in
                foreign.iter().filter(|(_, reach)| reach.start < own.end && own.start < reach.end)
            {
                for edge in edges.iter().filter(|edge| own.contains(&edge.target())) {
                    share[arena.piece_number(edge.target()) - first].foreign.push(*edge);
                }
            }
        });
        drop(foreign);
        let shard = |(piece, edges)| Shard::new(piece, edges, types);
        Self { shards: map_in_parallel(arena.pieces().iter().zip(by_piece).collect(), shard) }
    }

    /// In source order, a list for each piece that has any.
    pub fn suspects(&self) -> impl Iterator<Item = &[Suspect]> {
        self.shards.iter().map(|shard| &shard.suspects[..]).filter(|suspects| !suspects.is_empty())
    }

    /// The role and the source of each edge that ends at `target`.
    #[inline(always)]
    pub fn edges(&self, target: u32, arena: &Arena) -> (&[u8], &[u32]) {
        let shard = &self.shards[arena.piece_number(target)];
        let Some(place) = shard.targets.of(target - shard.base) else { return (&[], &[]) };
        let range = shard.starts.get(place)..shard.starts.get(place + 1);
        (&shard.roles[range.clone()], &shard.sources[range])
    }

    #[inline]
    pub fn sources(&self, target: u32, role: usize, arena: &Arena) -> &[u32] {
        const FEW: usize = 12;
        let (roles, sources) = self.edges(target, arena);
        if roles.len() <= FEW {
            let start = roles.iter().take_while(|&&other| usize::from(other) < role).count();
            let count = roles[start..].iter().take_while(|&&other| usize::from(other) == role).count();
            return &sources[start..start + count];
        }
        let before = |limit: usize| roles.partition_point(|&other| usize::from(other) < limit);
        &sources[before(role)..before(role + 1)]
    }
}
