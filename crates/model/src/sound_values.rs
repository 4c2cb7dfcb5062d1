//! The kinds of value that were found sound. A model has few, so most values need no test of their own.

use loadcheck_schema::{Attr, Layout, Ty};
use loadcheck_spf::{Kind, Node, Record, Symbol};

const SLOTS: usize = 2048;

/// Where a value stands, as far as that decides what it may be.
#[derive(Clone, Copy)]
pub(crate) struct Site(u64);

/// A site, and all that decides whether a value fits there.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct ValueKind(u64);

/// No entity has a keyword as high as either.
const NO_ENTITY: u16 = 0x7FE;
const WITHIN: u64 = 0x7FF;
const _: () = assert!(Ty::ALL.len() <= NO_ENTITY as usize && Attr::ALL.len() <= 1 << 11);

// A kind ends in four bits that say what sort of value it is, as a node's form does.
impl Site {
    /// The first attribute that has a node, in any record of this keyword and shape. No layout is needed to tell it.
    #[inline(always)]
    pub fn first_in(keyword: Symbol, record: &Record) -> Self {
        Self(u64::from(keyword.0.min(NO_ENTITY)) << 53 | u64::from(record.shape()) << 37)
    }

    /// Of the attribute with the next node. A record that is not [compact](Record::compact) may have too many for that.
    #[inline(always)]
    pub fn next(self) -> Self {
        Self(self.0 + (1 << 32))
    }

    /// Only for [`Self::reference_to`]: anywhere in an attribute where a `wanted` belongs.
    #[inline(always)]
    pub fn within(layout: &Layout, attribute: Attr, wanted: Ty) -> Self {
        Self(WITHIN << 53 | (layout.ty as u64) << 42 | (attribute as u64) << 31 | (wanted as u64) << 20)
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
        (keyword.0 < NO_ENTITY && value.form() < 1 << 17).then(|| {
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
    kinds: [ValueKind; SLOTS],
    /// A bit for each role that such a reference plays for its target.
    roles: [u32; SLOTS],
}

impl SoundValues {
    pub fn new() -> Self {
        Self { kinds: [ValueKind(u64::MAX); SLOTS], roles: [0; SLOTS] }
    }

    #[inline(always)]
    pub fn has(&self, kind: ValueKind) -> bool {
        self.kinds[kind.slot()] == kind
    }

    /// Some if it is known to be sound.
    #[inline(always)]
    pub fn roles(&self, kind: ValueKind) -> Option<u32> {
        self.has(kind).then(|| self.roles[kind.slot()])
    }

    /// It may take the place of another.
    pub fn remember(&mut self, kind: ValueKind, roles: u32) {
        (self.kinds[kind.slot()], self.roles[kind.slot()]) = (kind, roles);
    }
}
