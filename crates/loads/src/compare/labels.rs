//! What two paired groups say of themselves apart from their loads: their names, their types, and who analyses them.

use foldhash::HashMap;

use super::difference::Change;
use super::side::Side;
use super::structure_change::{Alteration, StructureChange, StructureComparison, Subject, Uncompared};
use crate::overview::summaries::GroupSummary;

pub(super) fn name_of(group: &GroupSummary) -> Option<&str> {
    group.name.as_deref().map(str::trim).filter(|name| !name.is_empty())
}

/// For each old group that has handed its name on and taken another's, that other one.
pub(super) fn swapped_names(sides: [&Side; 2], pairs: &[[usize; 2]]) -> HashMap<usize, usize> {
    let names = |pair: &[usize; 2]| [0, 1].map(|side| name_of(&sides[side].overview.groups[pair[side]]));
    let renamed = || {
        pairs.iter().filter_map(|pair| match names(pair) {
            [Some(old), Some(new)] if old != new => Some((pair[0], old, new)),
            _ => None,
        })
    };
    let had: HashMap<_, _> = renamed().map(|(group, old, _)| (old, group)).collect();
    let has: HashMap<_, _> = renamed().map(|(group, _, new)| (new, group)).collect();
    renamed()
        .filter(|(_, old, _)| has.contains_key(old))
        .filter_map(|(group, _, new)| Some((group, *had.get(new)?)))
        .collect()
}

pub(super) fn changed_type([old, new]: [&GroupSummary; 2]) -> Option<Change> {
    let differing = |old: Option<&'static str>, new| Some([old?, new?]).filter(|[old, new]| old != new);
    let (action_type, action_source) =
        (differing(old.action_type, new.action_type), differing(old.action_source, new.action_source));
    action_type.or(action_source).map(|_| Change::Type { action_type, action_source })
}

pub(super) fn compare_loaded_by(sides: [&Side; 2], pairs: &[[usize; 2]], found: &mut StructureComparison) {
    let is_partial = sides.map(|side| {
        side.overview.models.iter().any(|model| model.is_partial) || !side.overview.is_read_whole
    });
    let mut unknown = 0;
    for pair in pairs {
        let alteration = match [0, 1].map(|side| sides[side].overview.groups[pair[side]].is_reached) {
            [true, false] if !is_partial[1] => Alteration::Gone,
            [false, true] if !is_partial[0] => Alteration::New,
            [old, new] => {
                unknown += usize::from(old != new);
                continue;
            }
        };
        let items = pair.map(Some);
        found.changes.push(StructureChange {
            subject: Subject::Group,
            alteration,
            items,
            places: Vec::new(),
            at: None,
            extent: None,
        });
    }
    found.uncompared.extend((unknown > 0).then_some((Uncompared::LoadedBy, unknown)));
}
