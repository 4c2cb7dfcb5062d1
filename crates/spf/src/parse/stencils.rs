//! The stencils of the records that the parser has met. An exporter writes few shapes of record, mostly in one order.

use super::batch::{Batch, Filled};
use super::draft::{Draft, Mark};
use super::plain;
use super::stencil::{LONGEST, Stencil, Window};
use crate::scan::Run;
use crate::{Vocabulary, with_best_instructions};

const SLOTS: usize = 1 << 12;

/// With more, all are forgotten. A file's ids and numbers change their lengths along the way.
const MOST: usize = 1024;

/// So many that share a slot are tried.
const MOST_TRIES: usize = 4;

/// A rare shape is not worth cutting, nor a place in the cache. It must be met so often within one round.
const MET_OFTEN: u8 = 16;

/// A number of records.
const ROUND: u32 = 1 << 14;

/// The place of a stencil.
type Number = u16;
const NONE: Number = Number::MAX;

pub(super) struct Stencils {
    all: Vec<Entry>,
    /// By the punctuation of a record, the latest that was cut.
    slots: Box<[Number; SLOTS]>,
    /// Likewise, how many records none has fitted.
    misses: Box<[u8; SLOTS]>,
    /// By a hash of the latest few that fitted, the one that came after them last time.
    successors: Box<[Number; SLOTS]>,
    batch: Box<Batch>,
    /// That of the latest record that none fitted. None if it is too long for any.
    missed_slot: Option<u16>,
    read: u32,
    round: u32,
}

#[derive(Clone, Copy)]
struct Walk {
    /// Of the next record.
    start: u32,
    /// Four bits of each of the latest four stencils that fitted.
    history: u16,
}

struct Entry {
    stencil: Stencil,
    /// The one that had its slot before.
    older: Number,
}

impl Default for Stencils {
    fn default() -> Self {
        Self {
            all: Vec::new(),
            slots: Box::new([NONE; SLOTS]),
            misses: Box::new([0; SLOTS]),
            successors: Box::new([NONE; SLOTS]),
            batch: Box::default(),
            missed_slot: None,
            read: 0,
            round: 0,
        }
    }
}

impl Stencils {
    /// Reads the records from `start` on that have nothing unusual in them, and gives the offset at which the grammar has
    /// to go on. What it adds to the draft does not depend on the stencils that it has.
    #[inline(never)]
    pub fn read(&mut self, text: &[u8], start: u32, vocabulary: &impl Vocabulary, draft: &mut Draft) -> u32 {
        let mut walk = Walk { start, history: 0 };
        while Window::at(text, walk.start).is_some() {
            self.batch.first_node = draft.nodes.len();
            let filled;
            (walk, filled) = with_best_instructions(
                #[inline(always)]
                || self.stamp_expected(text, walk, vocabulary),
            );
            self.batch.add_to(draft, filled);
            self.read = self.read.wrapping_add(filled.records.into());
            let Some(window) = Window::at(text, walk.start).filter(|_| filled.has_room()) else { continue };
            let (start, before) = (walk.start, draft.mark());
            let Some(next) = plain::read(text, start, vocabulary, draft) else { return start };
            if let Some(slot) = self.missed_slot {
                self.learn(slot, window, (next - start) as usize, draft, before);
            }
            (walk.start, self.read) = (next, self.read.wrapping_add(1));
        }
        while let Some(next) = plain::read(text, walk.start, vocabulary, draft) {
            walk.start = next;
        }
        walk.start
    }

    /// Goes on until the batch is full, the text nearly ends, or no stencil fits.
    #[inline(always)]
    fn stamp_expected(
        &mut self,
        text: &[u8],
        mut walk: Walk,
        vocabulary: &impl Vocabulary,
    ) -> (Walk, Filled) {
        let (all, successors, batch) = (&self.all[..], &mut *self.successors, &mut *self.batch);
        let mut filled = Filled::default();
        while filled.has_room()
            && let Some(window) = Window::at(text, walk.start)
        {
            let context = usize::from(walk.history.wrapping_mul(0x9E37) >> (16 - SLOTS.ilog2()));
            let mut number = successors[context];
            let entry = match all.get(usize::from(number)) {
                Some(entry) if entry.stencil.fits(window, vocabulary) => entry,
                _ => {
                    std::hint::cold_path();
                    match find(all, &self.slots, window, vocabulary) {
                        Ok(found) => (number, successors[context]) = (found, found),
                        Err(slot) => {
                            self.missed_slot = slot;
                            break;
                        }
                    }
                    &all[usize::from(number)]
                }
            };
            let start = entry.stencil.stamp(window, walk.start, batch, &mut filled);
            walk = Walk { start, history: walk.history << 4 ^ number };
        }
        (walk, filled)
    }

    /// From a record that none fitted.
    #[inline(never)]
    fn learn(&mut self, slot: u16, window: Window, length: usize, draft: &Draft, before: Mark) {
        if self.all.len() == MOST {
            self.all.clear();
            self.slots.fill(NONE);
        }
        if std::mem::replace(&mut self.round, self.read / ROUND) != self.round {
            self.misses.fill(0);
        }
        let slot = usize::from(slot) % SLOTS;
        self.misses[slot] = (self.misses[slot] + 1) % MET_OFTEN;
        if self.misses[slot] == 0
            && let Some(stencil) = Stencil::cut(window, length, draft, before)
        {
            let older = std::mem::replace(&mut self.slots[slot], self.all.len() as Number);
            self.all.push(Entry { stencil, older });
        }
    }
}

/// The one that fits. Or else the slot for one, unless the record is too long.
#[inline(always)]
fn find(
    all: &[Entry],
    slots: &[Number; SLOTS],
    window: Window,
    vocabulary: &impl Vocabulary,
) -> Result<Number, Option<u16>> {
    let slot = slot_of(window).ok_or(None)?;
    let mut number = slots[usize::from(slot) % SLOTS];
    for _ in 0..MOST_TRIES {
        let Some(entry) = all.get(usize::from(number)) else { break };
        if entry.stencil.fits(window, vocabulary) {
            return Ok(number);
        }
        number = entry.older;
    }
    Err(Some(slot))
}

/// A hash of where its brackets, quotes, commas, points and signs are, up to the first semicolon.
#[inline(always)]
fn slot_of(window: Window) -> Option<u16> {
    let mix =
        |hash: u64, bits: u32| (hash.rotate_left(32) ^ u64::from(bits)).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    let mut hash = 0;
    for bytes in &window.record().as_chunks::<32>().0[..LONGEST.div_ceil(32)] {
        let [first, second] = [0, 16].map(|at| Run::of(bytes, at));
        let signs = first.within(b'\''..=b'.') | second.within(b'\''..=b'.') << 16;
        match first.equal(b';') | second.equal(b';') << 16 {
            0 => hash = mix(hash, signs),
            ends => return Some((mix(hash, signs & (ends ^ (ends - 1))) >> (64 - SLOTS.ilog2())) as u16),
        }
    }
    None
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::super::samples::{Capitals, SOUND, changed_by_a_byte, stored};
    use super::*;

    /// Where the reading stops and what it has stored, with `stencils` and without any.
    fn both_readings(stencils: &mut Stencils, records: &[&[u8]]) -> [(u32, String); 2] {
        let text = [b"   DATA;#1=FIRST(1);\n", &records.join(&b'\n')[..], b"\n#", &[b' '; 400]].concat();
        let (mut with, mut without, mut start) = (Draft::default(), Draft::default(), 8);
        let end = stencils.read(&text, start, &Capitals, &mut with);
        while let Some(next) = plain::read(&text, start, &Capitals, &mut without) {
            start = next;
        }
        [(end, stored(&with.finish(), &text)), (start, stored(&without.finish(), &text))]
    }

    fn taught(record: &str) -> Stencils {
        let mut stencils = Stencils::default();
        let [with, without] = both_readings(&mut stencils, &[record.as_bytes(); 3 * MET_OFTEN as usize]);
        assert_eq!(with, without);
        assert_eq!(stencils.all.len(), 1, "{record}");
        stencils
    }

    #[test]
    fn a_stencil_takes_other_digits_and_other_strings() {
        let text = format!("{:8}#987=A('x y',#65,(-4.3E2,1.),(#9,#8),B(77));\n#{:400}", "", "");
        let stencils = taught("#123=A('a,b',#45,(-6.7E8,9.),(#1,#2),B(34));");
        assert!(stencils.all[0].stencil.fits(Window::at(text.as_bytes(), 8).unwrap(), &Capitals));
    }

    #[test]
    fn with_any_byte_changed_or_added_a_stencil_makes_no_difference() {
        for record in SOUND[..8].iter().copied() {
            let mut stencils = taught(record);
            for changed in changed_by_a_byte(record) {
                // The first two make the stencil the expected one.
                let records = [record.as_bytes(), record.as_bytes(), &changed];
                let [with, without] = both_readings(&mut stencils, &records);
                assert_eq!(with, without, "{}", changed.escape_ascii());
            }
        }
    }

    #[test]
    fn forgetting_them_all_makes_no_difference() {
        let shapes =
            (0..MOST + 200).map(|it| format!("#1=A({:b}.,{}.);", it / 32, "1".repeat(it % 32 / 2 + 1)));
        let shapes =
            shapes.enumerate().map(|(it, shape)| shape.replace("A(", &format!("A({}", "*,".repeat(it % 29))));
        let records = Vec::from_iter(shapes.flat_map(|shape| vec![shape; 2 * MET_OFTEN as usize]));
        let mut stencils = Stencils::default();
        let [with, without] =
            both_readings(&mut stencils, &Vec::from_iter(records.iter().map(String::as_bytes)));
        assert!(with == without && (1..MOST / 2).contains(&stencils.all.len()), "{}", stencils.all.len());
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), cases: 20, ..ProptestConfig::default() })]

        #[test]
        fn nor_do_they_on_records_of_a_few_shapes(records in prop::collection::vec(
            r"#[1-9]=[AB]\((#[0-9]|'[a-c,;)]'|'[a,][;b]'|[0-9]\.[0-9]|\(#[0-9],#[0-9]\)|C\([0-9]\)),[$*]\);", 400..600,
        )) {
            let mut stencils = Stencils::default();
            let [with, without] = both_readings(&mut stencils, &Vec::from_iter(records.iter().map(String::as_bytes)));
            prop_assert!(with == without && !stencils.all.is_empty());
        }
    }
}
