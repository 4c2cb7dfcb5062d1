//! A piece of the arena while it is being parsed.

use super::words::Words;
use crate::piece_ids::PieceIds;
use crate::record::{Gaps, Head};
use crate::{Kind, Node, Piece, Record, Symbol};

#[derive(Default)]
pub(super) struct Draft {
    /// Their attributes are counted from the bottom of `stack`.
    records: Vec<Record>,
    ids: Vec<u64>,
    record_keywords: Vec<Symbol>,
    /// The attributes of the finished records, and above them the values of the lists that are open.
    pub stack: Vec<Node>,
    /// The insides of closed lists and typed values.
    pub nested: Vec<Node>,
    pub has_complex: bool,
    pub keywords: Words,
    pub items: Words,
}

/// How far the values of a draft go.
#[derive(Clone, Copy)]
pub(super) struct Mark {
    pub stack: usize,
    pub nested: usize,
}

impl Draft {
    #[inline]
    pub fn mark(&self) -> Mark {
        Mark { stack: self.stack.len(), nested: self.nested.len() }
    }

    /// Drops the values of a record that was not finished.
    #[inline]
    pub fn go_back_to(&mut self, mark: Mark) {
        self.stack.truncate(mark.stack);
        self.nested.truncate(mark.nested);
    }

    pub fn last_record(&self) -> Option<(Record, Symbol)> {
        Some((*self.records.last()?, *self.record_keywords.last()?))
    }

    #[inline(always)]
    pub fn add_record(&mut self, id: u64, record: Record, keyword: Symbol) {
        self.records.push(record);
        self.ids.push(id);
        self.record_keywords.push(keyword);
    }

    /// Makes a record of the values from `first` to the top of the stack.
    #[inline(always)]
    pub fn close_record(&mut self, id: u64, head: Head, gaps: Gaps, first: usize, text: &[u8]) {
        // With one call for both, the record would go through memory in parts, which stalls the processor.
        match Record::with_gaps(head.offset, gaps, first..self.stack.len()) {
            Some(record) => self.add_record(id, record, head.keyword),
            None => {
                let record = Record::without_gaps(head.offset, gaps, &mut self.stack, first, text);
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
            let at = self.nested.len();
            self.nested.push(Node::heading(self.stack.len() - first));
            self.nested.extend_from_slice(&self.stack[first..]);
            Node::new(Kind::List, offset, at)
        };
        self.stack.truncate(first);
        list
    }

    /// Makes a list of one value.
    #[inline]
    pub fn single(&mut self, offset: u32, only: Node) -> Node {
        self.nested.push(only);
        Node::single(offset, self.nested.len() - 1)
    }

    #[inline]
    pub fn typed(&mut self, offset: u32, keyword: Symbol, value: Node) -> Node {
        let at = self.nested.len();
        self.nested.extend([Node::heading(keyword.0.into()), value]);
        Node::new(Kind::Typed, offset, at)
    }

    /// Leaves the draft empty, with its buffers ready for the next piece. A piece keeps no spare room.
    pub fn finish(&mut self) -> Piece {
        const TOO_LARGE_TO_COPY: usize = 1 << 20;
        let shift = self.nested.len();
        let records = self.records.drain(..).map(|record| record.shifted(shift)).collect();
        let nodes = if shift > TOO_LARGE_TO_COPY {
            self.nested.extend(std::mem::take(&mut self.stack));
            std::mem::take(&mut self.nested)
        } else {
            [&self.nested[..], &self.stack[..]].concat()
        };
        self.nested.clear();
        self.stack.clear();
        let ids = PieceIds::new(&self.ids);
        self.ids.clear();
        let keywords = self.record_keywords.clone();
        self.record_keywords.clear();
        Piece { records, nodes, ids, keywords, base: 0, has_complex: std::mem::take(&mut self.has_complex) }
    }
}
