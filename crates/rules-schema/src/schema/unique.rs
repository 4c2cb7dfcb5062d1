//! UNIQUE rules: keys are hashed in the parallel pass, and only those that collide are compared.

use std::hash::BuildHasher;

use foldhash::HashMap;
use foldhash::quality::FixedState;
use loadcheck_diagnostics::{Doc, listing};
use loadcheck_engine::{Across, Check, Context, Notes, Rule, ToldApartBy, Traits, Violation};
use loadcheck_model::{Entity, is_valid_global_id};
use loadcheck_schema::{Attr, Ty};
use loadcheck_spf::map_in_parallel;

pub(crate) static UNIQUE: Rule = Rule {
    code: "schema/unique",
    traits: Traits::SCHEMA.told_apart_by(ToldApartBy::Value),
    doc: Doc {
        summary: "No two instances share a value that the schema declares unique, such as a GlobalId.",
        why: "Such a value identifies one instance, so with two holders it identifies neither. Each holder \
              after the first is reported.",
        wrong: "#1=IFCGROUP('2Xk7fQ0Lr5Gv9bWm$c_T1a',$,'Bracing',$,$);\n#2=IFCGROUP('2Xk7fQ0Lr5Gv9bWm$c_T1a',$,'Roof',$,$);",
        right: "#1=IFCGROUP('2Xk7fQ0Lr5Gv9bWm$c_T1a',$,'Bracing',$,$);\n#2=IFCGROUP('0p4Hs8Zt12Ee_6nYq3JdUw',$,'Roof',$,$);",
    },
    check: Check::Across(&Across { applies: |layout| !layout.unique.is_empty(), note, judge }),
};

const INDEX_BITS: u32 = 28;
const INDEX_MASK: u64 = (1 << INDEX_BITS) - 1;

/// Each note is the hash of a key above the index of the entity that holds it.
fn note(entity: Entity, notes: &mut Notes) {
    if let [(_, [Attr::GlobalId])] = entity.layout().unique[..]
        && let Some(id) = entity.get(Attr::GlobalId).node().plain_string(entity.model().text())
    {
        if let Some(hash) = hash_of_global_id(id) {
            notes.numbers.push(hash << INDEX_BITS | u64::from(entity.index()));
        }
    } else {
        note_any(entity, notes);
    }
}

#[inline(never)]
fn note_any(entity: Entity, notes: &mut Notes) {
    for &(declarer, attributes) in &entity.layout().unique {
        let hash = match attributes {
            [Attr::GlobalId] => {
                entity.get(Attr::GlobalId).string_bytes().and_then(|id| hash_of_global_id(&id))
            }
            _ => write_key(entity, declarer, attributes, &mut notes.scratch)
                .map(|()| FixedState::default().hash_one(&notes.scratch)),
        };
        if let Some(hash) = hash {
            notes.numbers.push(hash << INDEX_BITS | u64::from(entity.index()));
        }
    }
}

/// None for one that is too short, which has its own finding.
#[inline]
fn hash_of_global_id(id: &[u8]) -> Option<u64> {
    let (head, tail) = (u128::from_le_bytes(*id.first_chunk()?), u64::from_le_bytes(*id.last_chunk()?));
    Some(FixedState::default().hash_one((head, tail)))
}

/// None if a part of the key is unset or unknown, which makes it equal to no other.
fn write_key(entity: Entity, declarer: Ty, attributes: &[Attr], key: &mut Vec<u8>) -> Option<()> {
    key.clear();
    key.extend((declarer as u16).to_le_bytes());
    attributes.iter().try_for_each(|&attribute| {
        key.extend((attribute as u16).to_le_bytes());
        entity.get(attribute).write_key(key)
    })
}

fn judge<'m>(keys: &[Notes], context: &Context<'m>, found: &mut Vec<Violation<'m>>) {
    let mut notes = likely_repeats(keys);
    notes.sort_unstable();
    let collisions = notes.chunk_by(|a, b| a >> INDEX_BITS == b >> INDEX_BITS).filter(|run| run.len() > 1);
    let mut suspects: Vec<u32> = collisions.flatten().map(|note| (note & INDEX_MASK) as u32).collect();
    suspects.sort_unstable();
    suspects.dedup();

    let mut holders: HashMap<Vec<u8>, Entity> = HashMap::default();
    for entity in suspects.into_iter().filter_map(|index| context.model.entity(index)) {
        for &(declarer, attributes) in &entity.layout().unique {
            let mut key = Vec::new();
            if write_key(entity, declarer, attributes, &mut key).is_some()
                && let first = *holders.entry(key).or_insert(entity)
                && first != entity
                && (attributes != [Attr::GlobalId] || has_valid_global_id(entity))
            {
                found.push(violation(entity, first, attributes));
            }
        }
    }
}

/// Every note whose hash another has, and about a tenth of the rest. Sorting them all would take much longer.
fn likely_repeats(keys: &[Notes]) -> Vec<u64> {
    let notes: usize = keys.iter().map(|keys| keys.numbers.len()).sum();
    // Two bits for each of at least eight times as many buckets as notes: taken, and taken again.
    let mut buckets = vec![0_u64; (notes / 4).next_power_of_two()];
    let last = buckets.len() - 1;
    let bucket =
        |note: u64| ((note >> (INDEX_BITS + 5)) as usize & last, 1 << (2 * (note >> INDEX_BITS & 31)));
    for keys in keys {
        for &note in &keys.numbers {
            let (word, taken) = bucket(note);
            buckets[word] |= taken | (buckets[word] & taken) << 1;
        }
    }
    let is_likely = |&note: &u64| {
        let (word, taken) = bucket(note);
        buckets[word] & taken << 1 != 0
    };
    map_in_parallel(keys.iter().collect(), |keys| {
        keys.numbers.iter().copied().filter(is_likely).collect::<Vec<_>>()
    })
    .concat()
}

/// A malformed one has its own finding.
fn has_valid_global_id(entity: Entity) -> bool {
    entity.global_id().is_some_and(|id| is_valid_global_id(id.as_bytes()))
}

fn violation<'m>(entity: Entity<'m>, first: Entity<'m>, attributes: &[Attr]) -> Violation<'m> {
    let values =
        listing(attributes.iter().map(|&attribute| format!("{attribute} {}", entity.get(attribute))), "and");
    let help = match attributes {
        [Attr::GlobalId] => "give it a new GlobalId; copying an element must not copy its id",
        _ => "keep one of the two and refer to that, or make them differ",
    };
    Violation::at(entity.get(attributes[0]), format!("{entity} has the {values} that {first} already has"))
        .cause(first.get(attributes[0]), "first used here")
        .help(help)
}
