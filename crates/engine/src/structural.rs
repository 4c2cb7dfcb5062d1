//! What the selector `structural` takes.

use std::cell::LazyCell;

use foldhash::{HashMap, HashSet};
use loadcheck_diagnostics::{Category, Entry, Finding};
use loadcheck_loads::is_structural;
use loadcheck_model::Model;
use loadcheck_schema::{Attr, Ty};

pub(crate) fn is_always_structural(category: Category) -> bool {
    matches!(category, Category::Proposition | Category::Load)
}

/// Whether every finding of the rule is taken.
pub(crate) fn is_structural_rule(entry: &Entry) -> bool {
    let declarer = || Ty::from_capitals(entry.code.split('.').next()?.to_ascii_uppercase().as_bytes());
    is_always_structural(entry.category) || declarer().is_some_and(is_structural)
}

/// Marks the findings on a structural record, on one that names such a record, and on a member of one.
/// The record need not be whole or of a known entity.
pub fn mark_structural(findings: &mut [Finding], model: &Model) {
    let mut known: HashMap<u32, bool> = HashMap::default();
    let has_structure = model.layouts().any(|layout| is_structural(layout.ty));
    if !has_structure && model.unread_records().next().is_none() {
        return;
    }
    let members = LazyCell::new(|| members_of_structural(model));
    for finding in findings.iter_mut().filter(|finding| !finding.structural) {
        let place =
            finding.primary.as_ref().filter(|label| label.entity == finding.subject.as_ref().map(|it| it.id));
        let at_place = || place.and_then(|label| model.arena().index_at(label.span.start));
        let Some(index) = finding.subject.as_ref().and_then(|it| at_place().or(model.index_of(it.id))) else {
            continue;
        };
        let is_own = |index| model.written_type(index).is_some_and(is_structural);
        let is_tied = || model.named_by(index).any(is_own) || members.contains(&index);
        finding.structural = is_own(index) || has_structure && *known.entry(index).or_insert_with(is_tied);
    }
}

/// What the structural groups hold, and what a model is loaded by.
fn members_of_structural(model: &Model) -> HashSet<u32> {
    let groups = model.instances(Ty::IfcGroup).filter(|group| is_structural(group.ty()));
    let lists = groups.flat_map(|group| group.inverse(Attr::IsGroupedBy).iter().chain([group]));
    let is_member =
        |&index: &u32| model.entity(index).is_none_or(|entity| entity.is_a(Ty::IfcObjectDefinition));
    lists.flat_map(|list| model.named_by(list.index())).filter(is_member).collect()
}
