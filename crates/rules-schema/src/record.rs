//! Findings on records that need not be whole.

use loadcheck_diagnostics::{Finding, Subject};
use loadcheck_model::Model;
use loadcheck_schema::Ty;
use loadcheck_spf::Arena;

/// Makes a finding one about the record at `index`, which need not be a known entity or even whole.
pub(crate) fn attach_record(
    finding: &mut Finding,
    index: u32,
    text: &[u8],
    arena: &Arena,
    model: Option<&Model>,
) {
    let subject = match model.and_then(|model| model.entity(index)) {
        Some(entity) => loadcheck_engine::subject(entity),
        None => {
            let record = arena.get(index).0;
            let keyword = &text[record.keyword_span(text).range()];
            let ty = Ty::from_capitals(&keyword.to_ascii_uppercase());
            let as_written =
                || (!keyword.is_empty()).then(|| String::from_utf8_lossy(keyword).into_owned().into());
            let entity_type = ty.map(|ty| ty.name().into()).or_else(as_written);
            Subject { id: record.id(text), entity_type, global_id: None, name: None }
        }
    };
    if let Some(primary) = &mut finding.primary {
        primary.entity = Some(subject.id);
    }
    finding.subject = Some(subject);
}
