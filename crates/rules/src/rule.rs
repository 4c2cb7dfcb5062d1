//! What a rule is: its codes, its explanation and its check, in one place.

use loadcheck_model::{Entity, Value};
use loadcheck_schema::Ty;

use crate::context::Context;
use crate::violation::Violation;
use crate::{Finding, Severity};

/// A rule's explanation. `--explain` and the rule reference both come from it.
#[derive(Debug)]
pub struct Doc {
    /// What must hold, in one sentence.
    pub summary: &'static str,
    /// Why it matters, and where the check departs from the published text.
    pub why: &'static str,
    /// Records that break the rule. The tests run them. Records that do not matter are left out.
    pub wrong: &'static str,
    /// The same records, mended. The tests run these too.
    pub right: &'static str,
}

/// One idea among the standard's WHERE rules. The schema tables say where it applies.
pub(crate) struct WhereRule {
    /// Every `Declarer.Label` that states the idea, in any release. `*.Label` takes each rule with
    /// that label that no other names outright.
    pub codes: &'static [&'static str],
    pub doc: Doc,
    pub check: Where,
}

/// A check gives a violation when its rule is FALSE, and None when it is TRUE or UNKNOWN.
/// So `?` on a value that cannot be read is what makes a rule UNKNOWN.
#[derive(Clone, Copy)]
pub(crate) enum Where {
    /// Runs on each instance of the declaring entity and its subtypes.
    Entity(EntityCheck),
    /// Likewise, for a check that depends on which entity declares it.
    Family(for<'m> fn(Entity<'m>, Ty) -> Option<Violation<'m>>),
    /// Runs on each value of the declaring type that is given and known.
    Value(ValueCheck),
    /// Runs once.
    Global(for<'m> fn(&Context<'m>) -> Option<Violation<'m>>),
    /// No file can make it FALSE, for this reason.
    NeverFalse(&'static str),
}

pub(crate) type ValueCheck = for<'m> fn(Value<'m>) -> Option<Violation<'m>>;

/// Any check that is not a WHERE rule.
pub(crate) struct Rule {
    pub code: &'static str,
    pub severity: Severity,
    pub doc: Doc,
    pub check: Check,
}

#[derive(Clone, Copy)]
pub(crate) enum Check {
    /// Found while the file is read and held against the schema tables.
    Reading,
    /// Runs on each instance of an entity and its subtypes.
    Each(Ty, EntityCheck),
    /// Runs once.
    Whole(for<'m> fn(&Context<'m>, &mut Vec<Violation<'m>>)),
}

pub(crate) type EntityCheck = for<'m> fn(Entity<'m>, &Context<'m>) -> Option<Violation<'m>>;

impl Rule {
    /// An error that is found while the file is read.
    pub const fn reading(code: &'static str, doc: Doc) -> Self {
        Self { code, severity: Severity::Error, doc, check: Check::Reading }
    }

    pub fn finding(&self, violation: Violation) -> Finding {
        violation.into_finding(self.code, self.severity)
    }
}
