//! The factors that a report for people shows. The whole table can be far larger than the file.

use std::collections::BTreeMap;

use loadcheck_loads::{CaseFactor, GroupKind, Overview};

const MOST_FACTORS: usize = 50_000;

/// By the place of the combination among the groups.
pub(super) type Rows = BTreeMap<usize, Vec<CaseFactor>>;

/// The first combinations, as long as they fit.
pub(super) fn shown_rows(overview: &Overview) -> Rows {
    let (factors, mut room) = (overview.factors(), MOST_FACTORS);
    let row = |number: usize| {
        let row = factors.row(number);
        room = room.checked_sub(row.len())?;
        Some((number, row))
    };
    overview.of_kind(GroupKind::Combination).map_while(row).collect()
}
