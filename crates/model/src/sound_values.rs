//! The kinds of value that were found sound. A model has few, so most values need no test of their own.

use loadcheck_schema::{Attr, Layout, Ty};
use loadcheck_spf::{Kind, Node, Record, Symbol};

const SLOTS: usize = 2048;

/// The keyword and the shape of a record.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct RecordKey(u32);

impl RecordKey {
    pub const NONE: Self = Self((WITHIN as u32) << 16);

    #[inline(always)]
    pub fn of(keyword: Symbol, record: &Record) -> Self {
        Self(u32::from(keyword.0) << 16 | u32::from(record.shape()))
    }

    #[inline(always)]
    pub fn hash(self) -> u8 {
        (self.0.wrapping_mul(0x9E37_79B9) >> 24) as u8
    }
}

/// Where a value stands, as far as that decides what it may be.
#[derive(Clone, Copy)]
pub(crate) struct Site(u64);

/// A site, and all that decides whether a value fits there.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct ValueKind(u64);

const VACANT: ValueKind = ValueKind(u64::MAX);

/// The low eleven bits of a keyword tell it from all others, and none has these.
const WITHIN: u16 = 0x7F0;
const _: () = assert!(Ty::ALL.len() <= WITHIN as usize && WITHIN < Symbol::EXTERNAL.0 % (1 << 11));
const _: () = assert!(Attr::ALL.len() <= 1 << 11);

// A kind ends in four bits that say what sort of value it is, as a node's form does.
impl Site {
    /// The attribute with the node at `place`. No layout is needed to tell it.
    /// The record must be [compact](Record::compact), since others may have too many.
    #[inline(always)]
    pub fn in_record(record: RecordKey, place: usize) -> Self {
        Self(u64::from(record.0) << 37 | (place as u64) << 32)
    }

    /// Only for [`Self::reference_to`]: anywhere in an attribute where a `wanted` belongs.
    #[inline(always)]
    pub fn within(layout: &Layout, attribute: Attr, wanted: Ty) -> Self {
        Self(
            u64::from(WITHIN) << 53
                | (layout.ty as u64) << 42
                | (attribute as u64) << 31
                | (wanted as u64) << 20,
        )
    }

    #[inline(always)]
    pub fn reference_to(self, target: Symbol) -> ValueKind {
        ValueKind(self.0 | u64::from(target.0) << 4 | Kind::Link as u64)
    }

    /// A list of one reference.
    #[inline(always)]
    pub fn only_reference_to(self, target: Symbol) -> ValueKind {
        ValueKind(self.0 | u64::from(target.0) << 4 | Kind::List as u64)
    }

    /// Not for a link, nor for a value that [holds others](Node::holds_others).
    #[inline(always)]
    pub fn simple(self, value: Node) -> ValueKind {
        ValueKind(self.0 | u64::from(value.form()))
    }

    /// None if the two do not fit into one number.
    #[inline(always)]
    pub fn typed(self, keyword: Symbol, value: Node) -> Option<ValueKind> {
        (keyword.0 < WITHIN && value.form() < 1 << 17).then(|| {
            ValueKind(self.0 | u64::from(keyword.0) << 21 | u64::from(value.form()) << 4 | Kind::Typed as u64)
        })
    }
}

impl ValueKind {
    #[inline(always)]
    fn slot(self) -> usize {
        (self.0.wrapping_mul(0x9E37_79B9_7F4A_7C15) >> (64 - SLOTS.ilog2())) as usize
    }
}

pub(crate) struct SoundValues {
    kinds: Box<[ValueKind; SLOTS]>,
    /// A bit for each role that such a reference plays for its target.
    roles: Box<[u32; SLOTS]>,
}

impl SoundValues {
    pub fn new() -> Self {
        Self { kinds: Box::new([VACANT; _]), roles: Box::new([0; _]) }
    }

    /// A kind may also lie in the slot beside its own, or two common ones might push each other out all the time.
    #[inline(always)]
    fn slot_of(&self, kind: ValueKind) -> Option<usize> {
        let slot = kind.slot();
        if self.kinds[slot] == kind {
            return Some(slot);
        }
        std::hint::cold_path();
        (self.kinds[slot ^ 1] == kind).then_some(slot ^ 1)
    }

    #[inline(always)]
    pub fn has(&self, kind: ValueKind) -> bool {
        self.slot_of(kind).is_some()
    }

    /// Some if it is known to be sound.
    #[inline(always)]
    pub fn roles(&self, kind: ValueKind) -> Option<u32> {
        Some(self.roles[self.slot_of(kind)?])
    }

    /// It may take the place of another.
    pub fn remember(&mut self, kind: ValueKind, roles: u32) {
        if !self.has(kind) {
            let slot = kind.slot();
            if self.kinds[slot] != VACANT {
                (self.kinds[slot ^ 1], self.roles[slot ^ 1]) = (self.kinds[slot], self.roles[slot]);
            }
            (self.kinds[slot], self.roles[slot]) = (kind, roles);
        }
    }
}

#[test]
fn two_kinds_with_one_slot_are_both_remembered() {
    let mut rivals = (0..).map(ValueKind).filter(|kind| kind.slot() == 7);
    let ([first, second, third], mut sound) = ([(); 3].map(|()| rivals.next().unwrap()), SoundValues::new());
    for (kind, roles) in [(first, 1), (second, 2), (second, 2)] {
        sound.remember(kind, roles);
    }
    assert_eq!([first, second, third].map(|kind| sound.roles(kind)), [Some(1), Some(2), None]);
}
