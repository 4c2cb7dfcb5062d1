//! Matches the references of a document with the instances that have their ids.
//!
//! One table of all ids would miss the cache at each step, and so would their text. So each id is packed into a few
//! words, and the ids are shared among tables that each fit the cache and are filled side by side.

use std::hash::BuildHasher;
use std::sync::atomic::{AtomicU32, Ordering};

use foldhash::HashMap;
use foldhash::fast::FixedState;
use loadcheck_spf::map_in_parallel;

use crate::tree::{Id, Tree};

/// The bytes of an id and their number. For a longer id, its hash and `LONG`.
type Packed = [u32; 3];
const LONG: u32 = u32::MAX;

fn packed(key: &str) -> Packed {
    let (bytes, length) = (key.as_bytes(), (key.len() as u32) << 24);
    let word = |at: usize| u32::from_le_bytes(bytes[at..].first_chunk().copied().unwrap_or_default());
    // The words may overlap, since the length is known.
    match bytes.len() {
        0..4 => [bytes.iter().fold(0, |word, &byte| word << 8 | u32::from(byte)), 0, length],
        4..8 => [word(0), word(bytes.len() - 4), length],
        8..12 => [word(0), word(4), word(bytes.len() - 4) >> 8 | length],
        _ => {
            let hash = FixedState::default().hash_one(key);
            [hash as u32, (hash >> 32) as u32, LONG]
        }
    }
}

/// The instances and the references among a run of elements, by table.
pub(crate) struct Keys(Vec<[Vec<(Packed, Id)>; 2]>);

impl Keys {
    /// `elements` is the number of all those in the document.
    pub fn new(elements: usize) -> Self {
        const ELEMENTS_IN_A_TABLE: usize = 32_768;
        Self(vec![Default::default(); (elements / ELEMENTS_IN_A_TABLE).clamp(1, 64).next_power_of_two()])
    }

    /// In document order.
    pub fn add(&mut self, key: &str, id: Id, is_reference: bool) {
        let (key, tables) = (packed(key), self.0.len());
        let table = FixedState::with_seed(1).hash_one(key) as usize & (tables - 1);
        self.0[table][usize::from(is_reference)].push((key, id));
    }
}

/// For each element with a key, the first instance with that key, or if there is none the first reference. For any other
/// element, itself. `runs` are in document order.
pub(crate) fn first_holders(runs: &[Keys], tree: &Tree) -> Vec<Id> {
    let firsts = Vec::from_iter((0..tree.elements.len() as Id).map(AtomicU32::new));
    let in_table = |table: usize| {
        let count = runs.iter().map(|run| run.0[table][0].len()).sum();
        let mut short: HashMap<Packed, Id> = HashMap::with_capacity_and_hasher(count, Default::default());
        let mut long: HashMap<Option<&str>, Id> = HashMap::default();
        for list in (0..2).flat_map(|kind| runs.iter().map(move |run| &run.0[table][kind])) {
            for &(key, id) in list {
                let first = match key[2] {
                    LONG => *long.entry(tree.key(id)).or_insert(id),
                    _ => *short.entry(key).or_insert(id),
                };
                if first != id {
                    firsts[id as usize].store(first, Ordering::Relaxed);
                }
            }
        }
    };
    map_in_parallel((0..runs.first().map_or(0, |run| run.0.len())).collect(), in_table);
    firsts.into_iter().map(AtomicU32::into_inner).collect()
}

#[test]
fn short_ids_are_packed_apart_and_are_never_taken_for_long_ones() {
    let with_b = |length: usize| {
        (0..=length).map(move |at| String::from_iter((0..length).map(|it| if it == at { 'b' } else { '\0' })))
    };
    let keys = Vec::from_iter((0..12).flat_map(with_b));
    let all = std::collections::BTreeSet::from_iter(keys.iter().map(|key| packed(key)));
    assert!(all.len() == keys.len() && all.iter().all(|key| key[2] != LONG));
    assert_eq!(packed("i12345678901")[2], LONG);
}
