//! The ways in which a record can depart from its entity's declaration. Wording is left to the caller.

use loadcheck_schema::{Aggregate, Attr, Domain, Releases, Ty, Width};
use loadcheck_spf::Node;

#[derive(Clone, Copy, Debug)]
pub struct Defect {
    /// The record's index in the arena.
    pub record: u32,
    pub kind: DefectKind,
}

#[derive(Clone, Copy, Debug)]
pub enum DefectKind {
    UnknownEntity,
    /// The parts of a complex instance are not one entity and all its supertypes.
    UnknownCombination,
    AbstractEntity,
    AttributeCount {
        entity: Ty,
        found: usize,
        expected: usize,
        /// The releases whose form of the entity the values have.
        form_of: Releases,
        /// Two values that may be one real with a decimal comma.
        split_number: Option<[Node; 2]>,
    },
    /// The attribute, the value in it as it was parsed, and what is wrong with that.
    Value(Attr, Node, Misfit),
}

#[derive(Clone, Copy, Debug)]
pub enum Misfit {
    Missing(&'static Domain),
    Mistyped(&'static Domain),
    /// `*` where a value belongs.
    NotDerived(&'static Domain),
    /// Something else where `*` belongs.
    Derived,
    UnknownItem(&'static Domain),
    Size {
        aggregate: Aggregate,
        found: usize,
    },
    Duplicate {
        aggregate: Aggregate,
        first: Node,
    },
    Dangling,
    Width {
        width: Width,
        found: usize,
    },
    GlobalId,
    /// Once an attribute, at the first of them.
    IntegerForReal,
}
