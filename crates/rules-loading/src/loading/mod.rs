//! This tool's own checks of the loading: whether what the file says would be analysed as intended.

mod actions;
mod amounts;
mod empty;
mod membership;
mod numbers;
mod reach;
mod self_weight;
mod structure;

use loadcheck_engine::Rule;

pub(crate) const RULES: &[&Rule] = &[
    &structure::CYCLE,
    &structure::COUNTED_TWICE,
    &empty::EMPTY,
    &numbers::ZERO_FACTOR,
    &membership::NO_MODEL,
    &membership::OUTSIDE_MODEL,
    &membership::ORPHAN_RESULT,
    &reach::NOT_LOADED,
    &reach::NOT_TOP_LEVEL,
    &reach::UNREACHED,
    &actions::UNGROUPED,
    &actions::UNATTACHED,
    &actions::WRONG_GROUP,
    &numbers::SUSPECT_VALUE,
    &self_weight::TWICE,
    &self_weight::UPWARD,
];
