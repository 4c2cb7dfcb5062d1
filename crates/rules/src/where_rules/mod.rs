//! The standard's WHERE rules, a module for each of its resource schemas.

mod structural;

use std::sync::LazyLock;

use foldhash::HashMap;

use crate::rule::WhereRule;

const GROUPS: &[&[&WhereRule]] = &[structural::RULES];

/// Derived attributes that are worth remembering during a run.
#[derive(Default)]
pub(crate) struct Derived {}

/// The rule that implements a code of the schema tables.
pub(crate) fn find(code: &str) -> Option<&'static WhereRule> {
    static BY_CODE: LazyLock<HashMap<&str, &WhereRule>> = LazyLock::new(|| {
        let rules = GROUPS.iter().copied().flatten();
        rules
            .flat_map(|&rule| rule.codes.iter().map(move |code| (code.trim_start_matches('*'), rule)))
            .collect()
    });
    BY_CODE.get(code).or_else(|| BY_CODE.get(&code[code.find('.')?..])).copied()
}
