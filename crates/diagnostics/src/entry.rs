//! What a code means.

use loadcheck_schema::Releases;

use crate::finding::{Category, Severity};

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

#[derive(Debug)]
pub struct Entry {
    pub code: &'static str,
    /// Words that select a rule whose code is only a number.
    pub name: Option<&'static str>,
    pub category: Category,
    pub severity: Severity,
    pub releases: Releases,
    /// False if it runs only when a selector asks for it by name.
    pub is_default: bool,
    /// Codes that state the same idea share one.
    pub doc: &'static Doc,
    /// Why no file can break this rule, if none can.
    pub never_false: Option<&'static str>,
    /// What mending does about it, if anything.
    pub fix: Option<&'static str>,
}
