//! Who refers to whom: one sorted index for every inverse attribute.

use loadcheck_spf::Arena;
use rayon::prelude::*;

use crate::{Entity, Model};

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
    fn target(self) -> usize {
        (self.0 >> 36) as usize
    }

    #[inline]
    fn source(self) -> u32 {
        self.0 as u32 & 0x0FFF_FFFF
    }
}

pub(crate) struct InverseIndex {
    edges: Vec<Edge>,
    /// Where the edges of every `STRIDE`th record start.
    starts: Vec<u32>,
}

const STRIDE: usize = 4;

impl InverseIndex {
    pub fn new(by_piece: Vec<Vec<Edge>>, arena: &Arena) -> Self {
        let mut edges = by_piece.concat();
        if arena.pieces().len() > 1 {
            edges.par_sort_unstable();
        } else {
            edges.sort_unstable();
        }
        edges.dedup();
        let mut starts = vec![0; arena.len() / STRIDE + 2];
        edges.iter().for_each(|edge| starts[edge.target() / STRIDE + 1] += 1);
        for at in 1..starts.len() {
            starts[at] += starts[at - 1];
        }
        Self { edges, starts }
    }

    #[inline]
    pub fn get(&self, target: u32, role: usize) -> &[Edge] {
        let block = target as usize / STRIDE;
        let near = &self.edges[self.starts[block] as usize..self.starts[block + 1] as usize];
        let from = &near[near.partition_point(|&edge| edge < Edge::new(target, role, 0))..];
        &from[..from.partition_point(|&edge| edge < Edge::new(target, role + 1, 0))]
    }
}

/// The value of an inverse attribute: the entities that refer to one, in source order.
#[derive(Clone, Copy)]
pub struct Referrers<'m> {
    pub(crate) model: &'m Model<'m>,
    pub(crate) edges: &'m [Edge],
    pub(crate) complete: bool,
}

impl<'m> Referrers<'m> {
    /// None if a broken or lost record may add to those that were found.
    #[inline]
    pub fn count(self) -> Option<usize> {
        self.complete.then_some(self.edges.len())
    }

    /// How many there are at least.
    #[inline]
    pub fn found(self) -> usize {
        self.edges.len()
    }

    #[inline]
    pub fn first(self) -> Option<Entity<'m>> {
        self.iter().next()
    }

    #[inline]
    pub fn iter(self) -> impl Iterator<Item = Entity<'m>> + Clone {
        self.edges.iter().filter_map(move |edge| self.model.entity(edge.source()))
    }
}
