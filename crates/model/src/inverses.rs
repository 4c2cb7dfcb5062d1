//! Who refers to whom: one sorted index for the inverse attributes.

use loadcheck_schema::{Attr, Layout};
use loadcheck_spf::{Symbol, map_with_memory, prefetch, with_best_instructions};
use wide::u8x16;

use crate::rising::Rising;
use crate::types::{KEYWORDS, Types};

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

/// A bit for the role of each inverse that is left out of the index, since it has no bounds and nothing reads it.
/// They would make up a fifth of a structural model's edges.
pub(crate) fn unindexed_roles(layout: &Layout) -> u32 {
    let unread =
        [Attr::PlacesObject, Attr::RepresentationsInContext].into_iter().filter_map(|it| layout.role(it));
    unread.fold(0, |roles, role| roles | 1 << role) & !(layout.required_roles | layout.limited_roles)
}

/// The number of records in a shard of the index.
const SHARD: usize = 4096;

/// So many roles are searched at once.
const FEW: usize = 16;

/// Edges by the shard in which they end, in the order in which they came.
#[derive(Default)]
pub(crate) struct EdgesByShard(Vec<Vec<Edge>>);

impl EdgesByShard {
    /// In a model of so many records.
    pub fn of(edges: &[Edge], records: usize) -> Self {
        let shard = |edge: &Edge| edge.target() as usize / SHARD;
        let mut counts = vec![0; records.div_ceil(SHARD)];
        for edge in edges {
            counts[shard(edge)] += 1;
        }
        let mut lists = Vec::from_iter(counts.into_iter().map(Vec::with_capacity));
        for edge in edges {
            lists[shard(edge)].push(*edge);
        }
        Self(lists)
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

/// A bit for each role that the edges to one record have, and for each that they have again.
#[derive(Clone, Copy, Default)]
struct Played {
    seen: u32,
    repeated: u32,
}

/// What a thread needs to make one shard after another.
struct Scratch {
    played: Box<[Played; SHARD]>,
    /// For each record, the number of its edges. Later the place of the next among those of the shard.
    counts: Box<[u32; SHARD + 1]>,
    by_role: Vec<Edge>,
    sorted: Vec<Edge>,
}

impl Scratch {
    #[inline(never)]
    fn new() -> Self {
        let (played, counts) = (Box::new([Played::default(); _]), Box::new([0; _]));
        Self { played, counts, by_role: Vec::new(), sorted: Vec::new() }
    }
}

/// Turns each count into the sum of those before it, and gives the sum of all.
fn accumulate(counts: &mut [u32]) -> usize {
    counts.iter_mut().fold(0, |total, count| total + std::mem::replace(count, total)) as usize
}

/// `next` has the place in `to` for the next edge with each key.
#[inline(always)]
fn deal(edges: &[Edge], key: impl Fn(Edge) -> usize, next: &mut [u32], to: &mut [Edge]) {
    for &edge in edges {
        let next = &mut next[key(edge)];
        to[*next as usize] = edge;
        *next += 1;
    }
}

/// Those of an entity, as in its layout.
#[derive(Clone, Copy, Default)]
struct BoundedRoles {
    required: u32,
    limited: u32,
}

impl Shard {
    /// `keywords` are those of its records, of which `base` is the first. `bounded` goes by keyword.
    fn new(
        base: u32,
        keywords: &[Symbol],
        lists: &[Vec<Edge>],
        bounded: &[BoundedRoles; KEYWORDS],
        scratch: &mut Scratch,
    ) -> Self {
        let place = |edge: Edge| edge.target() as usize % SHARD;
        let role = |edge: Edge| usize::from(edge.role()) % 32;
        let (Scratch { played, counts, by_role, sorted }, mut of_roles) = (&mut *scratch, [0; 32]);
        let (played, counts) = (&mut **played, &mut **counts);
        played[..keywords.len()].fill(Played::default());
        counts[..=keywords.len()].fill(0);
        for edges in lists {
            for &edge in edges {
                let (played, bit) = (&mut played[place(edge)], 1 << role(edge));
                played.repeated |= played.seen & bit;
                played.seen |= bit;
                counts[place(edge)] += 1;
                of_roles[role(edge)] += 1;
            }
        }
        let mut suspects = Vec::new();
        for place in 0..keywords.len().min(SHARD) {
            let (bounded, played) = (bounded[usize::from(keywords[place].0) % KEYWORDS], played[place]);
            if let roles @ 1.. = bounded.required & !played.seen | bounded.limited & played.repeated {
                std::hint::cold_path();
                suspects.push(Suspect { index: base + place as u32, roles });
            }
        }
        accumulate(&mut of_roles);
        let total = accumulate(&mut counts[..=keywords.len()]);
        let starts = Rising::new(&counts[..=keywords.len()]);

        // They nearly always come in the order of their sources, so dealing them out twice sorts them.
        by_role.resize(total, Edge::default());
        sorted.resize(total, Edge::default());
        for edges in lists {
            deal(edges, role, &mut of_roles, by_role);
        }
        deal(by_role, place, counts, sorted);
        if !ascend(sorted) {
            // An entity that names its target twice is one referrer.
            let mut distinct = std::mem::take(sorted);
            distinct.sort();
            distinct.dedup();
            return Self::new(base, keywords, &[distinct], bounded, scratch);
        }
        let mut roles = Vec::with_capacity(total + FEW);
        roles.extend(sorted.iter().map(|edge| edge.role()));
        roles.extend([0; FEW]);
        Self { roles, sources: sorted.iter().map(|edge| edge.source()).collect(), starts, suspects }
    }
}

/// Takes several at a time, since it never stops early.
fn ascend(edges: &[Edge]) -> bool {
    let pairs = edges.iter().zip(edges.get(1..).unwrap_or_default());
    with_best_instructions(
        #[inline(always)]
        || pairs.fold(0, |faults, (edge, next)| faults | u64::from(edge >= next)) == 0,
    )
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
        let mut bounded = [BoundedRoles::default(); KEYWORDS];
        for layout in &types.used {
            bounded[layout.ty as usize] =
                BoundedRoles { required: layout.required_roles, limited: layout.limited_roles };
        }
        let make = |scratch: &mut Scratch, ((base, keywords), lists): (_, Vec<_>)| {
            Shard::new(base, keywords, &lists, &bounded, scratch)
        };
        Self { shards: map_with_memory(shards, Scratch::new, make) }
    }

    /// In source order, a list for each shard that has any.
    pub fn suspects(&self) -> impl Iterator<Item = &[Suspect]> {
        self.shards.iter().map(|shard| &shard.suspects[..]).filter(|suspects| !suspects.is_empty())
    }

    /// Asks for the edges to some records to be brought into the cache, as [`loadcheck_spf::Arena::prefetch`] does.
    #[inline]
    pub fn prefetch(&self, first: u32, count: usize, later: usize) {
        let Some(shard) = self.shards.get(first as usize / SHARD) else { return };
        let edges = shard.starts.rough_range(first as usize % SHARD, count, later);
        prefetch(&shard.roles, edges.start, edges.len());
        prefetch(&shard.sources, edges.start, edges.len());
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
