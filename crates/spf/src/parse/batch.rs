//! Stamped records on their way into a draft. Arrays of a fixed size take them without a test for room at each step.

use super::draft::Draft;
use crate::{Node, Record, Symbol};

const RECORDS: usize = 256;
const NODES: usize = 1024;

/// The most that one record may write, with what fills up its last four.
const NODES_OF_A_RECORD: usize = 256;

pub(super) struct Batch {
    ids: [u64; RECORDS],
    records: [Record; RECORDS],
    keywords: [Symbol; RECORDS],
    nodes: [Node; NODES + 3],
    /// The place that its first node will have in the draft.
    pub first_node: usize,
}

/// How much of a batch is in use. It is kept apart, so that it stays in registers.
#[derive(Clone, Copy, Default)]
pub(super) struct Filled {
    pub records: u8,
    pub nodes: u16,
}

impl Filled {
    /// For one more record.
    #[inline(always)]
    pub fn has_room(self) -> bool {
        self.records < u8::MAX && usize::from(self.nodes) + NODES_OF_A_RECORD <= NODES
    }
}

impl Default for Batch {
    fn default() -> Self {
        Self {
            ids: [0; _],
            records: [Record::EMPTY; _],
            keywords: [Symbol::UNKNOWN; _],
            nodes: [Node::unset(0); _],
            first_node: 0,
        }
    }
}

impl Batch {
    #[inline(always)]
    pub fn set_record(&mut self, place: u8, id: u64, record: Record, keyword: Symbol) {
        let place = usize::from(place);
        (self.ids[place], self.records[place], self.keywords[place]) = (id, record, keyword);
    }

    #[inline(always)]
    pub fn set_nodes(&mut self, first: u16, four: [Node; 4]) {
        debug_assert!(usize::from(first) < NODES);
        self.nodes[usize::from(first) % NODES..][..4].copy_from_slice(&four);
    }

    #[inline(always)]
    pub fn add_to(&self, draft: &mut Draft, filled: Filled) {
        let (count, nodes) = (usize::from(filled.records), &self.nodes[..usize::from(filled.nodes)]);
        if count > 0 {
            draft.add_records(&self.ids[..count], &self.records[..count], &self.keywords[..count], nodes);
        }
    }
}
