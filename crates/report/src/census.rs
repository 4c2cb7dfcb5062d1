//! How much loading a file has, in words.

use loadcheck_diagnostics::counted;
use loadcheck_loads::Census;

/// `1 model, 17 combinations, 6 cases, 943 actions`. Plain groups are named only where there is no other kind.
pub(crate) fn in_words(census: Census) -> String {
    let has_only_groups = census.groups > 0 && census.combinations + census.cases == 0;
    let counts = [
        Some((census.models, "model")),
        Some((census.combinations, "combination")),
        Some((census.cases, "case")),
        has_only_groups.then_some((census.groups, "group")),
        Some((census.actions, "action")),
    ];
    let parts: Vec<_> = counts.into_iter().flatten().map(|(count, noun)| counted(count, noun)).collect();
    parts.join(", ")
}
