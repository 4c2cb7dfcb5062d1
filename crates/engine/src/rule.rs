//! What a rule is: its codes, its explanation and its check, in one place.

use std::ops::Range;

use loadcheck_diagnostics::{Doc, Finding};
use loadcheck_model::{Entity, Model, Value};
use loadcheck_schema::{Layout, Ty};
use loadcheck_spf::Piece;

use crate::context::Context;
use crate::traits::Traits;
use crate::violation::Violation;

/// One idea among the standard's WHERE rules. The schema tables say where it applies.
pub struct WhereRule {
    /// Every `Declarer.Label` that states the idea, in any release. `*.Label` takes each rule with
    /// that label that no other names outright.
    pub codes: &'static [&'static str],
    pub doc: Doc,
    pub check: Where,
}

/// A check gives a violation when its rule is FALSE, and None when it is TRUE or UNKNOWN.
/// So `?` on a value that cannot be read is what makes a rule UNKNOWN.
#[derive(Clone, Copy)]
pub enum Where {
    /// Runs on each instance of the declaring entity and its subtypes.
    Entity(EntityCheck),
    /// Likewise, for a check whose violations may have a fix.
    Fixable {
        /// What mending does, in words that follow "--fix-to".
        fix: &'static str,
        /// The codes of the rule that never have one.
        except: &'static [&'static str],
        check: EntityCheck,
    },
    /// One of those two, whose verdict depends only on the entity, on which attributes are `$`, and on the kind of one value.
    /// While it passes, it is spared the [repeats](loadcheck_model::Run::is_repeat). A debug build checks that they pass.
    Shallow(&'static Where),
    /// As [`Self::Entity`], for a check that depends on which entity declares it.
    Family(for<'m> fn(Entity<'m>, Ty) -> Option<Violation<'m>>),
    /// Runs on each value of the declaring type that is given and known.
    Value(ValueCheck),
    /// Runs once.
    Global(for<'m> fn(&Context<'m>) -> Option<Violation<'m>>),
    /// No file can make it FALSE, for this reason.
    NeverFalse(&'static str),
}

impl Where {
    /// The check itself, shallow or not.
    pub fn bare(self) -> Self {
        if let Self::Shallow(&check) = self { check } else { self }
    }
}

pub type ValueCheck = for<'m> fn(Value<'m>) -> Option<Violation<'m>>;

/// Any check that is not a WHERE rule.
pub struct Rule {
    pub code: &'static str,
    pub traits: Traits,
    pub doc: Doc,
    pub check: Check,
}

#[derive(Clone, Copy)]
pub enum Check {
    /// Found while the file is read and held against the schema tables.
    Reading,
    /// Runs on each instance of an entity and its subtypes.
    Each(Ty, EntityCheck),
    /// Likewise, for a check that may find several faults on one instance.
    Every(Ty, ManyCheck),
    /// Likewise, on the entities that a test of their layout takes.
    Chosen(fn(&Layout) -> bool, ManyCheck),
    /// Compares instances with each other.
    Across(&'static Across),
    /// Runs once.
    Whole(for<'m> fn(&Context<'m>, &mut Vec<Violation<'m>>)),
}

pub type ManyCheck = for<'m> fn(Entity<'m>, &Context<'m>, &mut Vec<Violation<'m>>);

/// Takes notes during the parallel pass, while each record is in the cache, and judges them after it.
pub struct Across {
    pub applies: fn(&Layout) -> bool,
    /// Is given the indices of some records in one piece, and looks at those that it applies to.
    pub note: fn(&Model, &Piece, Range<u32>, &mut Notes),
    /// Is given the notes of each run of the model, in order.
    pub judge: for<'m> fn(&[Notes], &Context<'m>, &mut Vec<Violation<'m>>),
}

#[derive(Default)]
pub struct Notes {
    pub numbers: Vec<u32>,
    pub scratch: Vec<u8>,
}

pub type EntityCheck = for<'m> fn(Entity<'m>, &Context<'m>) -> Option<Violation<'m>>;

impl Rule {
    /// One that is found while the file is read.
    pub const fn reading(code: &'static str, traits: Traits, doc: Doc) -> Self {
        Self { code, traits, doc, check: Check::Reading }
    }

    pub fn finding(&self, violation: Violation) -> Finding {
        violation.into_finding(self.code, self.traits)
    }
}
