//! Who refers to whom: one sorted index for every inverse attribute.

use loadcheck_spf::{Symbol, map_in_parallel};
use wide::u8x16;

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

/// The number of records in a shard of the index.
const SHARD: usize = 4096;

/// So many roles are searched at once.
const FEW: usize = 16;

/// Edges by the shard in which they end, in the order in which they were added.
#[derive(Default)]
pub(crate) struct EdgesByShard(Vec<Vec<Edge>>);

impl EdgesByShard {
    pub fn add(&mut self, edges: &[Edge]) {
        for edge in edges {
            let shard = edge.target() as usize / SHARD;
            if shard >= self.0.len() {
                self.0.resize_with(shard + 1, Vec::new);
            }
            self.0[shard].push(*edge);
        }
    }

    pub fn shrink_to_fit(&mut self) {
        self.0.iter_mut().for_each(Vec::shrink_to_fit);
    }
}

pub(crate) struct InverseIndex {
    shards: Vec<Shard>,
}

/// The edges that end in one run of records, sorted.
struct Shard {
    /// With `FEW` more at the end, so that those of any record can be read at once.
    roles: Vec<u8>,
    sources: Vec<u32>,
    /// Where the edges of each record start.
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
    /// Once all are counted, this becomes the place of the next among those of the shard.
    count: u32,
}

/// Those of an entity, as in its layout.
#[derive(Clone, Copy, Default)]
struct BoundedRoles {
    required: u32,
    limited: u32,
}

impl Shard {
    /// `keywords` are those of its records, of which `base` is the first. `bounded` goes by keyword.
    fn new(base: u32, keywords: &[Symbol], lists: &[Vec<Edge>], bounded: &[BoundedRoles]) -> Self {
        let place = |edge: &Edge| edge.target() as usize % SHARD;
        let mut tallies = vec![Tally::default(); keywords.len()];
        for edges in lists {
            for edge in edges {
                let (tally, role) = (&mut tallies[place(edge)], 1 << edge.role());
                tally.repeated |= tally.seen & role;
                tally.seen |= role;
                tally.count += 1;
            }
        }
        let (mut suspects, mut starts, mut total) = (Vec::new(), vec![0; keywords.len() + 1], 0);
        for (place, ((tally, keyword), start)) in
            tallies.iter_mut().zip(keywords).zip(&mut starts).enumerate()
        {
            if let Some(bounded) = bounded.get(usize::from(keyword.0))
                && let roles @ 1.. = bounded.required & !tally.seen | bounded.limited & tally.repeated
            {
                std::hint::cold_path();
                suspects.push(Suspect { index: base + place as u32, roles });
            }
            *start = total;
            total += std::mem::replace(&mut tally.count, total);
        }
        starts[keywords.len()] = total;

        let mut sorted = vec![Edge::default(); total as usize];
        for edges in lists {
            for edge in edges {
                let next = &mut tallies[place(edge)].count;
                sorted[*next as usize] = *edge;
                *next += 1;
            }
        }
        // They come in the order of their sources, so most need no sorting.
        let (mut at, mut has_repeats) = (0, false);
        while let Some(ahead) = sorted[at..].windows(2).position(|pair| pair[0] >= pair[1]) {
            let target = place(&sorted[at + ahead]);
            at = starts[target + 1] as usize;
            let run = &mut sorted[starts[target] as usize..at];
            run.sort_unstable();
            has_repeats |= run.windows(2).any(|pair| pair[0] == pair[1]);
        }
        // An entity that names its target twice is one referrer.
        if has_repeats {
            sorted.dedup();
            return Self::new(base, keywords, &[sorted], bounded);
        }
        Self {
            roles: sorted.iter().map(|edge| edge.role()).chain([0; FEW]).collect(),
            sources: sorted.iter().map(|edge| edge.source()).collect(),
            starts: Rising::new(&starts),
            suspects,
        }
    }
}

impl InverseIndex {
    /// `shares` are in source order.
    pub fn new(shares: Vec<EdgesByShard>, types: &Types) -> Self {
        let mut shards = Vec::from_iter(
            (0..).step_by(SHARD).zip(types.keywords.chunks(SHARD)).map(|records| (records, Vec::new())),
        );
        for share in shares {
            for ((_, lists), edges) in shards.iter_mut().zip(share.0).filter(|(_, edges)| !edges.is_empty()) {
                lists.push(edges);
            }
        }
        let bounded = Vec::from_iter(types.layouts.iter().map(|layout| {
            layout.map_or_else(BoundedRoles::default, |it| BoundedRoles {
                required: it.required_roles,
                limited: it.limited_roles,
            })
        }));
        Self {
            shards: map_in_parallel(shards, |((base, keywords), lists)| {
                Shard::new(base, keywords, &lists, &bounded)
            }),
        }
    }

    /// In source order, a list for each shard that has any.
    pub fn suspects(&self) -> impl Iterator<Item = &[Suspect]> {
        self.shards.iter().map(|shard| &shard.suspects[..]).filter(|suspects| !suspects.is_empty())
    }

    /// The roles of the edges that end at `target` and of those after them, and the sources of its own.
    #[inline(always)]
    fn padded_edges(&self, target: u32) -> (&[u8], &[u32]) {
        let (shard, place) = (&self.shards[target as usize / SHARD], target as usize % SHARD);
        let range = shard.starts.range(place);
        (&shard.roles[range.start..], &shard.sources[range])
    }

    /// The role and the source of each edge that ends at `target`.
    #[inline(always)]
    pub fn edges(&self, target: u32) -> (&[u8], &[u32]) {
        let (roles, sources) = self.padded_edges(target);
        (&roles[..sources.len()], sources)
    }

    #[inline]
    pub fn sources(&self, target: u32, role: usize) -> &[u32] {
        let (roles, sources) = self.padded_edges(target);
        match roles.first_chunk::<FEW>() {
            Some(&roles) if sources.len() <= FEW => {
                let places = u8x16::from_array(roles).simd_eq(u8x16::splat(role as u8)).to_bitmask();
                match places & ((1 << sources.len()) - 1) {
                    0 => &[],
                    places => &sources[places.trailing_zeros() as usize..=places.ilog2() as usize],
                }
            }
            _ => {
                let before =
                    |limit| roles[..sources.len()].partition_point(|&other| usize::from(other) < limit);
                &sources[before(role)..before(role + 1)]
            }
        }
    }
}
