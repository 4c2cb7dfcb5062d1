//! Binds the records whose values are all of kinds that were sound before, which is nearly all of them.
//!
//! The loop calls nothing, so that what it needs stays in registers.

use loadcheck_spf::{Kind, Node, Record, Symbol};

use crate::inverses::Edge;
use crate::linker::Linker;
use crate::sound_values::{Site, ValueKind};

/// How far it came.
pub(crate) struct Stop {
    /// The number of those that are bound whole.
    pub records: usize,
    /// The number of the next one's nodes that are bound. Only a regular record has values of a sound kind.
    pub values: usize,
}

impl Linker<'_> {
    /// `first` is the index of the first of the `records`, and `nodes` are those of their piece. None if it binds them all.
    #[inline(never)]
    pub fn bind_repeats(
        &mut self,
        first: u32,
        records: &[Record],
        keywords: &[Symbol],
        nodes: &mut [Node],
    ) -> Option<Stop> {
        const ROOM: usize = 4096;
        self.edges.reserve(ROOM);
        let mut edges = std::mem::take(&mut self.edges);
        let mut stop = None;
        for (index, (record, &keyword)) in (first..).zip(records.iter().zip(keywords)) {
            let site = Site::first_in(keyword, record);
            if let Err(values) = self.bind_repeat(site, index, record, nodes, &mut edges) {
                stop = Some(Stop { records: (index - first) as usize, values });
                break;
            }
        }
        self.edges = edges;
        stop
    }

    /// Or else gives the number of its nodes that are bound.
    #[inline(always)]
    fn bind_repeat(
        &self,
        mut site: Site,
        index: u32,
        record: &Record,
        nodes: &mut [Node],
        edges: &mut Vec<Edge>,
    ) -> Result<(), usize> {
        let stored = record.compact_nodes().ok_or(0_usize)?;
        let (inner, own) = nodes[..stored.end].split_at_mut(stored.start);
        for node in own {
            let is_bound = if node.is(Kind::Reference) {
                self.link_repeat(|target| site.reference_to(target), index, node, edges)
            } else if !node.holds_others() {
                self.sound.has(site.simple(*node))
            } else if let Some(only) = node.only_item() {
                self.link_repeat(|target| site.only_reference_to(target), index, &mut inner[only], edges)
            } else {
                let kind = node.typed(inner).and_then(|(keyword, at)| site.typed(keyword, inner[at]));
                kind.is_some_and(|kind| self.sound.has(kind))
            };
            if !is_bound {
                return Err(site.place());
            }
            site = site.next();
        }
        Ok(())
    }

    /// As [`Self::link_again`], for a reference that makes at most one edge, and only if there is room for that.
    #[inline(always)]
    fn link_repeat(
        &self,
        kind_of: impl Fn(Symbol) -> ValueKind,
        source: u32,
        node: &mut Node,
        edges: &mut Vec<Edge>,
    ) -> bool {
        let Some(target) = self.targets.of(*node) else { return false };
        let Some(roles) = self.sound.roles(kind_of(self.keywords[target as usize])) else { return false };
        if roles != 0 {
            if roles & (roles - 1) != 0 || edges.len() == edges.capacity() {
                return false;
            }
            edges.push(Edge::new(target, roles.trailing_zeros() as usize, source));
        }
        *node = Node::link(node.offset(), target);
        true
    }
}
