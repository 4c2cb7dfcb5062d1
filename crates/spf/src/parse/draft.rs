//! A piece of the arena while it is being parsed.

use super::words::Words;
use crate::piece_ids::PieceIds;
use crate::record::{Gaps, Head};
use crate::{Kind, Node, Piece, Record, Symbol};

#[derive(Default)]
pub(super) struct Draft {
    records: Vec<Record>,
    ids: Vec<u64>,
    record_keywords: Vec<Symbol>,
    /// The values of the record and the lists that are open.
    pub stack: Vec<Node>,
    /// For each record, the insides of its lists and typed values, and then its attributes.
    pub nodes: Vec<Node>,
    pub has_complex: bool,
    pub keywords: Words,
    pub items: Words,
}

/// How far the values of a draft go.
#[derive(Clone, Copy)]
pub(super) struct Mark {
    pub stack: usize,
    pub nodes: usize,
}

impl Draft {
    #[inline]
    pub fn mark(&self) -> Mark {
        Mark { stack: self.stack.len(), nodes: self.nodes.len() }
    }

    /// Drops the values of a record that was not finished.
    #[inline]
    pub fn go_back_to(&mut self, mark: Mark) {
        self.stack.truncate(mark.stack);
        self.nodes.truncate(mark.nodes);
    }

    pub fn last_record(&self) -> Option<(Record, Symbol)> {
        Some((*self.records.last()?, *self.record_keywords.last()?))
    }

    #[inline(always)]
    fn add_record(&mut self, id: u64, record: Record, keyword: Symbol) {
        self.records.push(record);
        self.ids.push(id);
        self.record_keywords.push(keyword);
    }

    /// The first three have an entry for each record. The records must know where their `nodes` will lie.
    pub fn add_records(&mut self, ids: &[u64], records: &[Record], keywords: &[Symbol], nodes: &[Node]) {
        self.records.extend_from_slice(records);
        self.ids.extend_from_slice(ids);
        self.record_keywords.extend_from_slice(keywords);
        self.nodes.extend_from_slice(nodes);
    }

    /// Makes a record of the values from `first` to the top of the stack.
    #[inline(always)]
    pub fn close_record(&mut self, id: u64, head: Head, gaps: Gaps, first: usize, text: &[u8]) {
        let start = self.nodes.len();
        self.nodes.extend_from_slice(&self.stack[first..]);
        self.stack.truncate(first);
        // With one call for both, the record would go through memory in parts, which stalls the processor.
        match Record::with_gaps(head.offset, gaps, start..self.nodes.len()) {
            Some(record) => self.add_record(id, record, head.keyword),
            None => {
                let record = Record::without_gaps(head.offset, gaps, &mut self.nodes, start, text);
                self.add_record(id, record, head.keyword);
            }
        }
    }

    /// Takes an id for a record whose values are not known.
    pub fn reserve_id(&mut self, offset: u32, id: u64, reason: Symbol) {
        self.close_record(id, Head { offset, keyword: reason }, 0, self.stack.len(), &[]);
    }

    /// Makes a list of the values from `first` to the top of the stack.
    #[inline]
    pub fn close_list(&mut self, offset: u32, first: usize) -> Node {
        let list = if let [only] = self.stack[first..] {
            self.single(offset, only)
        } else {
            let at = self.nodes.len();
            self.nodes.push(Node::heading(self.stack.len() - first));
            self.nodes.extend_from_slice(&self.stack[first..]);
            Node::new(Kind::List, offset, at)
        };
        self.stack.truncate(first);
        list
    }

    /// Makes a list of one value.
    #[inline]
    pub fn single(&mut self, offset: u32, only: Node) -> Node {
        self.nodes.push(only);
        Node::single(offset, self.nodes.len() - 1)
    }

    #[inline]
    pub fn typed(&mut self, offset: u32, keyword: Symbol, value: Node) -> Node {
        let at = self.nodes.len();
        self.nodes.extend([Node::heading(keyword.0.into()), value]);
        Node::new(Kind::Typed, offset, at)
    }

    /// Leaves the draft empty, with its buffers ready for the next piece. A piece keeps no spare room.
    pub fn finish(&mut self) -> Piece {
        const TOO_LARGE_TO_COPY: usize = 1 << 20;
        let records = self.records.clone();
        let nodes = match self.nodes.len() > TOO_LARGE_TO_COPY {
            true => std::mem::take(&mut self.nodes),
            false => self.nodes.clone(),
        };
        self.records.clear();
        self.nodes.clear();
        self.stack.clear();
        let ids = PieceIds::new(&self.ids);
        self.ids.clear();
        let keywords = self.record_keywords.clone();
        self.record_keywords.clear();
        Piece { records, nodes, ids, keywords, base: 0, has_complex: std::mem::take(&mut self.has_complex) }
    }
}
