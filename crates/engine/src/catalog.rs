//! The rules that there are, and every code with what it means.

use std::collections::BTreeMap;
use std::sync::OnceLock;

use loadcheck_diagnostics::{Doc, Entry};
use loadcheck_schema::{Release, Releases};

use crate::rule::{Rule, Where, WhereRule};
use crate::traits::{Runs, Traits};

pub struct Catalog {
    families: &'static [&'static [&'static [&'static Rule]]],
    pub(crate) find_where: FindWhere,
    entries: OnceLock<Vec<Entry>>,
}

/// Gives the rule that implements a code of the schema tables.
pub type FindWhere = fn(&str) -> Option<&'static WhereRule>;

impl Catalog {
    pub const fn new(
        families: &'static [&'static [&'static [&'static Rule]]],
        find_where: FindWhere,
    ) -> Self {
        Self { families, find_where, entries: OnceLock::new() }
    }

    /// Every rule that is not a WHERE rule.
    pub fn rules(&self) -> impl Iterator<Item = &'static Rule> {
        self.families.iter().copied().flatten().copied().flatten().copied()
    }

    /// Sorted by category, then by code.
    pub fn entries(&self) -> &[Entry] {
        self.entries.get_or_init(|| {
            let mut entries: Vec<_> = self.where_entries().chain(self.rules().map(entry_of)).collect();
            entries.sort_by_key(|entry| (entry.category, entry.code));
            entries
        })
    }

    /// Takes the code in any letter case.
    pub fn entry(&self, code: &str) -> Option<&Entry> {
        self.entries().iter().find(|entry| entry.code.eq_ignore_ascii_case(code))
    }

    fn where_entries(&self) -> impl Iterator<Item = Entry> {
        let mut codes: BTreeMap<&str, Releases> = BTreeMap::new();
        for release in Release::ALL {
            for code in release.rules().map(|(_, code)| code).chain(release.global_rules()) {
                codes.entry(code).or_default().insert(release);
            }
        }
        codes.into_iter().filter_map(|(code, releases)| {
            let rule = (self.find_where)(code)?;
            let never_false = if let Where::NeverFalse(reason) = rule.check { Some(reason) } else { None };
            let fix = match rule.check.bare() {
                Where::Fixable { fix, except, .. } if !except.contains(&code) => Some(fix),
                _ => None,
            };
            Some(Entry { never_false, fix, ..entry(code, Traits::WHERE.only_in(releases), &rule.doc) })
        })
    }
}

fn entry_of(rule: &'static Rule) -> Entry {
    entry(rule.code, rule.traits, &rule.doc)
}

fn entry(code: &'static str, traits: Traits, doc: &'static Doc) -> Entry {
    let Traits { category, severity, releases, runs, name, fix, .. } = traits;
    Entry {
        code,
        name,
        category,
        severity,
        releases,
        is_default: runs != Runs::OnRequest,
        doc,
        never_false: None,
        fix,
    }
}
