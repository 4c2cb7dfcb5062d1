//! UNIQUE rules: keys are hashed in the parallel pass, and only those that collide are compared.

use std::hash::{BuildHasher, Hash};
use std::ops::Range;

use foldhash::quality::FixedState;
use foldhash::{HashMap, HashSet};
use loadcheck_diagnostics::{Doc, listing};
use loadcheck_engine::{Across, Check, Context, Notes, Rule, ToldApartBy, Traits, Violation};
use loadcheck_model::{Entity, Model, Run, is_valid_global_id};
use loadcheck_schema::{Attr, Layout, Ty};
use loadcheck_spf::{Piece, map_in_parallel};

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
    check: Check::Across(&Across { applies, note, judge }),
};

/// The note for a key that is equal to no other.
const NO_KEY: u32 = 0;

fn applies(layout: &Layout) -> bool {
    !layout.unique.is_empty()
}

/// An entity has one note for each of its UNIQUE rules, so the place of a note tells whose it is.
fn note(model: &Model, piece: &Piece, indices: Range<u32>, notes: &mut Notes) {
    let records = &piece.records[(indices.start - piece.base) as usize..];
    for (index, record) in indices.zip(records) {
        let Some(entity) = model.entity(index).filter(|it| applies(it.layout())) else { continue };
        // In every release the GlobalId is the first attribute.
        if let [(_, [Attr::GlobalId])] = entity.layout().unique[..]
            && let Some(id) = record.leading(&piece.nodes).and_then(|[id]| id.plain_string(model.text()))
        {
            debug_assert_eq!(entity.layout().slot_number(Attr::GlobalId), Some(0));
            notes.numbers.push(hash_of_global_id(id).unwrap_or(NO_KEY));
        } else {
            note_any(entity, notes);
        }
    }
}

#[inline(never)]
fn note_any(entity: Entity, notes: &mut Notes) {
    for &(declarer, attributes) in &entity.layout().unique {
        let hash = match attributes {
            [Attr::GlobalId] => {
                entity.get(Attr::GlobalId).string_bytes().and_then(|id| hash_of_global_id(&id))
            }
            _ => {
                write_key(entity, declarer, attributes, &mut notes.scratch).map(|()| hash_of(&notes.scratch))
            }
        };
        notes.numbers.push(hash.unwrap_or(NO_KEY));
    }
}

/// None for one that is too short, which has its own finding.
#[inline]
fn hash_of_global_id(id: &[u8]) -> Option<u32> {
    Some(hash_of((u128::from_le_bytes(*id.first_chunk()?), u64::from_le_bytes(*id.last_chunk()?))))
}

#[inline]
fn hash_of(key: impl Hash) -> u32 {
    (FixedState::default().hash_one(key) as u32).max(NO_KEY + 1)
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
    let mut holders: HashMap<Vec<u8>, Entity> = HashMap::default();
    for entity in suspects(keys, context.model) {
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

/// The entities that share a hash with another, in source order.
fn suspects<'m>(keys: &[Notes], model: &'m Model<'m>) -> Vec<Entity<'m>> {
    let likely = likely_repeats(keys);
    let mut hashes = Vec::from_iter(likely.iter().flatten().map(|&(hash, _)| hash));
    hashes.sort_unstable();
    let shared: HashSet<u32> =
        hashes.windows(2).filter(|pair| pair[0] == pair[1]).map(|pair| pair[0]).collect();
    let in_run = |(run, mut likely): (&Run, Vec<(u32, u32)>)| {
        likely.retain(|(hash, _)| shared.contains(hash));
        let indices = run.pieces(model.arena()).iter().flat_map(Piece::indices);
        let (mut places, mut noted, mut found) =
            (likely.into_iter().map(|(_, place)| place).peekable(), 0, Vec::new());
        for entity in indices.filter_map(|index| model.entity(index)) {
            let Some(&next) = places.peek() else { break };
            noted += entity.layout().unique.len() as u32;
            if next < noted {
                found.push(entity);
                while places.next_if(|&place| place < noted).is_some() {}
            }
        }
        found
    };
    map_in_parallel(model.runs().iter().zip(likely).collect(), in_run).concat()
}

/// For each run: every hash that comes twice and a few in a hundred of the rest, each with its place among the run's
/// notes. Sorting them all would take much longer.
fn likely_repeats(keys: &[Notes]) -> Vec<Vec<(u32, u32)>> {
    let notes: usize = keys.iter().map(|keys| keys.numbers.len()).sum();
    // Each hash has three bits in one word. They are set in its low half when it comes, and in its high half if they
    // all were set already.
    let mut words = vec![0_u64; (notes / 4).next_power_of_two()];
    let last = words.len() - 1;
    let bits_of = |hash: u32| {
        let mixed = hash.wrapping_mul(0x9E37_79B9);
        (hash as usize & last, 1_u64 << (mixed >> 27) | 1 << (mixed >> 22 & 31) | 1 << (mixed >> 17 & 31))
    };
    for keys in keys {
        for &hash in &keys.numbers {
            let (word, bits) = bits_of(hash);
            words[word] |= if words[word] & bits == bits { bits << 32 } else { bits };
        }
    }
    let is_likely = |&(hash, _): &(u32, u32)| {
        let (word, bits) = bits_of(hash);
        words[word] >> 32 & bits == bits && hash != NO_KEY
    };
    map_in_parallel(keys.iter().collect(), |keys| {
        keys.numbers.iter().copied().zip(0..).filter(is_likely).collect()
    })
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
