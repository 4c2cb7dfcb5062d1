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
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[repr(C, packed(4))]
struct Packed(u64, u32);

const LONG: u32 = u32::MAX;

#[inline(always)]
fn packed(key: &str) -> Packed {
    let (bytes, length) = (key.as_bytes(), (key.len() as u32) << 24);
    let word = |at: usize| u32::from_le_bytes(bytes[at..].first_chunk().copied().unwrap_or_default());
    let pair = |first: usize, second: usize| u64::from(word(first)) | u64::from(word(second)) << 32;
    // The words may overlap, since the length is known.
    match bytes.len() {
        0..4 => Packed(bytes.iter().fold(0, |word, &byte| word << 8 | u64::from(byte)), length),
        4..8 => Packed(pair(0, bytes.len() - 4), length),
        8..12 => Packed(pair(0, 4), word(bytes.len() - 4) >> 8 | length),
        _ => Packed(FixedState::default().hash_one(key), LONG),
    }
}

/// The instances and the references among a run of elements, by table.
pub(crate) struct Keys(Vec<[Vec<(Packed, Id)>; 2]>);

impl Keys {
    /// For a `run` of so many among all the `elements` of the document.
    pub fn new(run: usize, elements: usize) -> Self {
        const ELEMENTS_IN_A_TABLE: usize = 32_768;
        let tables = (elements / ELEMENTS_IN_A_TABLE).clamp(1, 64).next_power_of_two();
        // Usually a third are instances, and a third references.
        Self((0..tables).map(|_| [(); 2].map(|()| Vec::with_capacity(run / tables * 2 / 5))).collect())
    }

    /// In document order.
    #[inline(always)]
    pub fn add(&mut self, key: &str, id: Id, is_reference: bool) {
        let (key, tables) = (packed(key), self.0.len());
        let table =
            ((key.0 ^ u64::from(key.1)).wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 58) as usize & (tables - 1);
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
                let first = match key.1 {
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
    assert!(all.len() == keys.len() && all.iter().all(|key| { key.1 } != LONG));
    assert_eq!({ packed("i12345678901").1 }, LONG);
}
