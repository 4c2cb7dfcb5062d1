//! The records that edits leave with nothing referring to them.

use foldhash::{HashMap, HashSet};
use loadcheck_diagnostics::{Patch, Spare};
use loadcheck_model::Model;
use loadcheck_schema::Ty;
use loadcheck_spf::{Span, ids_in};

use crate::edits::Edits;

/// These mean nothing by themselves. Anything else stays, unless a patch names it.
const RESOURCES: [Ty; 5] = [
    Ty::IfcRepresentationItem,
    Ty::IfcShapeModel,
    Ty::IfcProductRepresentation,
    Ty::IfcObjectPlacement,
    Ty::IfcStructuralLoadConfiguration,
];

/// By how much the number of references to each id changes.
#[derive(Default)]
struct Changes {
    by_id: HashMap<u64, i64>,
    /// Those that lost one, and are still to be looked at.
    pending: Vec<u64>,
}

impl Changes {
    fn count(&mut self, text: &[u8], change: i64) {
        for id in ids_in(text) {
            *self.by_id.entry(id).or_default() += change;
            self.pending.extend((change < 0).then_some(id));
        }
    }

    fn edit(&mut self, old: &[u8], new: &str, sign: i64) {
        // An edit inside a string has no references, whatever it looks like.
        if !old.starts_with(b"\\") {
            self.count(old, -sign);
            self.count(new.as_bytes(), sign);
        }
    }
}

/// Their places in the arena.
pub(crate) fn unused_records(
    model: &Model,
    edits: &Edits,
    new_records: &[String],
    patches: &[&Patch],
) -> HashSet<u32> {
    let (text, mut changes, mut unused) = (model.text(), Changes::default(), HashSet::default());
    for (span, new) in &edits.0 {
        changes.edit(&text[span.range()], new, 1);
    }
    for record in new_records {
        changes.count(record.as_bytes(), 1);
    }
    let spare: HashMap<u64, &Spare> =
        patches.iter().flat_map(|patch| &patch.spare).map(|it| (it.id, it)).collect();
    while let Some(id) = changes.pending.pop() {
        let Some(entity) = model.by_id(id) else { continue };
        let (with, bystanders) = match spare.get(&id) {
            Some(spare) => (&spare.with[..], spare.bystanders),
            None if entity.is_any(&RESOURCES) => (&[][..], 0),
            None => continue,
        };
        let change = changes.by_id[&id];
        let left = || i64::from(model.mentions().counts[entity.index() as usize]) + change;
        if change >= 0 || left() != (with.len() + bystanders) as i64 {
            continue;
        }
        let going = with.iter().copied().chain((bystanders == 0).then_some(id));
        for index in going.filter_map(|id| model.index_of(id)).filter(|&index| unused.insert(index)) {
            let Span { start, end } = model.statement(index);
            changes.count(&text[start as usize + 1..end as usize], -1);
            for (span, new) in edits.0.range(Span { start, end: start }..Span { start: end, end }) {
                changes.edit(&text[span.range()], new, -1);
            }
        }
    }
    unused
}
