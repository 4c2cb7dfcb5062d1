//! The checks that come straight from the schema tables.

mod defects;
mod describe;
mod docs;
pub(crate) mod inverses;
mod suggest;
pub(crate) mod unique;

use loadcheck_model::{Defect, Model};
use loadcheck_schema::Ty;
use loadcheck_spf::Arena;
use rayon::prelude::*;

pub(crate) use self::docs::RELEASE;
use self::docs::*;
use self::suggest::Suggestions;
use crate::rule::Rule;
use crate::{Finding, Selection, Subject, structural, violation};

pub(crate) const RULES: &[&Rule] = &[
    &UNKNOWN_ENTITY,
    &ABSTRACT_ENTITY,
    &ATTRIBUTE_COUNT,
    &ATTRIBUTE_MISSING,
    &ATTRIBUTE_TYPE,
    &ATTRIBUTE_DERIVED,
    &ENUM_VALUE,
    &AGGREGATE_SIZE,
    &AGGREGATE_DUPLICATE,
    &DANGLING_REFERENCE,
    &inverses::INVERSE_COUNT,
    &unique::UNIQUE,
    &GLOBAL_ID,
    &STRING_WIDTH,
    &INTEGER_FOR_REAL,
    &RELEASE,
];

pub(crate) fn report(
    mut defects: Vec<Defect>,
    model: &Model,
    selection: &Selection,
    findings: &mut Vec<Finding>,
) {
    const WORTH_SHARING: usize = 1000;
    defects.retain(|defect| selection.may_keep(defects::rule(defect.kind).code, true));
    let suggestions = Suggestions::new(model, &defects);
    let finding = |defect: &Defect| defects::finding(defect, model, &suggestions);
    if defects.len() < WORTH_SHARING {
        findings.extend(defects.iter().map(finding));
    } else {
        findings.par_extend(defects.par_iter().map(finding));
    }
}

/// Makes a finding one about the record at `index`, which need not be a known entity or even whole.
pub(crate) fn attach_record(
    finding: &mut Finding,
    index: u32,
    text: &[u8],
    arena: &Arena,
    model: Option<&Model>,
) {
    let subject = match model.and_then(|model| model.entity(index)) {
        Some(entity) => {
            finding.structural = structural::is_structural(entity.layout());
            violation::subject(entity)
        }
        None => {
            let record = arena.get(index).0;
            let keyword = &text[record.keyword_span(text).range()];
            let ty = Ty::from_capitals(&keyword.to_ascii_uppercase());
            let as_written =
                || (!keyword.is_empty()).then(|| String::from_utf8_lossy(keyword).into_owned().into());
            finding.structural = ty.is_some_and(|ty| ty.name().contains("Structural"));
            let entity_type = ty.map(|ty| ty.name().into()).or_else(as_written);
            Subject { id: record.id(text), entity_type, global_id: None, name: None }
        }
    };
    if let Some(primary) = &mut finding.primary {
        primary.entity = Some(subject.id);
    }
    finding.subject = Some(subject);
}
