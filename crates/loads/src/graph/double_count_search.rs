//! Finds the groups where two paths to one action or case part, without following paths.
//!
//! Two such paths meet again at something with two holders. Each of those gets a bit, and the bits
//! are passed up through the levels, 512 at a time. A group that gets one bit twice has two paths.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use foldhash::HashMap;
use loadcheck_model::Entity;

use crate::LoadGraph;
use crate::graph::double_count::DoubleCount;
use crate::graph::group::Group;

impl<'m> LoadGraph<'m> {
    /// How many different actions a group holds at any depth. None if some lie on several paths.
    pub fn distinct_actions(&self, group: &Group) -> Option<usize> {
        let contents = self.contents(group);
        let is_exact = contents.is_tree || self.double_counts().is_empty() && !self.is_cycle(group.level);
        is_exact.then_some(contents.actions)
    }

    /// The groups with two members that lead to one action or case.
    pub fn double_counts(&self) -> &[DoubleCount<'m>] {
        self.double_counts.get_or_init(|| find(self))
    }
}

/// A ladder of double counts would otherwise need memory in the square of its height.
const MOST_OTHERS: usize = 100;
const WORDS: usize = 8;
type Bits = [u64; WORDS];

/// Something with several holders, each with the place among its members.
struct Join<'m> {
    entity: Entity<'m>,
    holders: Vec<(usize, usize)>,
}

fn find<'m>(graph: &LoadGraph<'m>) -> Vec<DoubleCount<'m>> {
    let joins = joins(graph);
    let size = if joins.is_empty() { 0 } else { graph.groups.len() };
    let mut search = Search {
        graph,
        bits: vec![[0; WORDS]; size],
        reports: vec![None; size],
        pending: BinaryHeap::new(),
        touched: Vec::new(),
        found: Vec::new(),
    };
    for batch in joins.chunks(WORDS * 64) {
        search.run(batch);
    }
    search.found
}

/// The holders of a group, but for those in a cycle with it: that has a finding of its own.
fn holders_above<'g>(graph: &'g LoadGraph, number: usize) -> impl Iterator<Item = (usize, usize)> + 'g {
    let group = &graph.groups[number];
    group.parents.iter().copied().filter(move |&(parent, _)| graph.groups[parent].level != group.level)
}

/// Sorted from the bottom up, so that a batch lies close together.
fn joins<'m>(graph: &LoadGraph<'m>) -> Vec<Join<'m>> {
    let mut joins: Vec<Join> = Vec::new();
    let mut of_action: HashMap<u32, usize> = HashMap::default();
    for (number, group) in graph.groups.iter().enumerate() {
        let contents = graph.contents(group);
        if contents.has_actions() || contents.has_case {
            joins.push(Join { entity: group.entity, holders: holders_above(graph, number).collect() });
        }
        for (place, member) in group.members.iter().enumerate().filter(|_| !contents.is_tree) {
            let entity = member.entity;
            if entity.is_a(loadcheck_schema::Ty::IfcStructuralAction)
                && crate::holders(entity).nth(1).is_some()
            {
                let at = *of_action.entry(entity.index()).or_insert_with(|| {
                    joins.push(Join { entity, holders: Vec::new() });
                    joins.len() - 1
                });
                joins[at].holders.push((number, place));
            }
        }
    }
    joins.retain(|join| join.holders.len() > 1);
    joins.sort_by_cached_key(|join| join.holders.iter().map(|&(holder, _)| graph.groups[holder].level).min());
    joins
}

struct Search<'g, 'm> {
    graph: &'g LoadGraph<'m>,
    /// For each group, the joins of the batch that it is known to reach.
    bits: Vec<Bits>,
    /// For each group, its place in `found`.
    reports: Vec<Option<usize>>,
    /// The groups that have bits to pass on, lowest level first.
    pending: BinaryHeap<Reverse<(usize, usize)>>,
    touched: Vec<usize>,
    found: Vec<DoubleCount<'m>>,
}

impl<'m> Search<'_, 'm> {
    fn run(&mut self, batch: &[Join<'m>]) {
        for (bit, join) in batch.iter().enumerate() {
            let mut bits = [0; WORDS];
            bits[bit / 64] = 1 << (bit % 64);
            for &holder in &join.holders {
                self.pass(bits, holder, batch);
            }
        }
        // Once all bits are in one group, they can only meet again above a join of a later batch.
        while let Some(Reverse((_, number))) = self.pending.pop()
            && !self.pending.is_empty()
        {
            for holder in holders_above(self.graph, number) {
                self.pass(self.bits[number], holder, batch);
            }
        }
        for number in self.touched.drain(..) {
            self.bits[number] = [0; WORDS];
        }
    }

    fn pass(&mut self, bits: Bits, (number, place): (usize, usize), batch: &[Join<'m>]) {
        let known = self.bits[number];
        if known == [0; WORDS] {
            self.pending.push(Reverse((self.graph.groups[number].level, number)));
            self.touched.push(number);
        } else {
            for word in 0..WORDS {
                let mut both = known[word] & bits[word];
                while both != 0 {
                    let bit = word * 64 + both.trailing_zeros() as usize;
                    match self.reports[number].map(|at| &mut self.found[at].others) {
                        None => self.report(number, place, bit, batch[bit].entity),
                        Some(others) if others.len() < MOST_OTHERS => others.push(batch[bit].entity),
                        Some(_) => break,
                    }
                    both &= both - 1;
                }
            }
        }
        self.bits[number] = std::array::from_fn(|word| known[word] | bits[word]);
    }

    fn report(&mut self, number: usize, place: usize, bit: usize, shared: Entity<'m>) {
        let members = &self.graph.groups[number].members;
        let leads_there = |&other: &usize| {
            let has_bit = |inner: usize| inner != number && self.bits[inner][bit / 64] >> (bit % 64) & 1 == 1;
            other != place
                && (members[other].entity == shared
                    || self.graph.number(members[other].entity).is_some_and(has_bit))
        };
        let other = (0..members.len()).find(leads_there).unwrap_or(place);
        let through = [members[other.min(place)], members[other.max(place)]];
        self.reports[number] = Some(self.found.len());
        self.found.push(DoubleCount { group: number, shared, through, others: Vec::new() });
    }
}
