//! The checks that come straight from the schema tables.

mod cycles;
mod defects;
mod describe;
mod docs;
mod fixes;
mod help;
mod indices;
mod inverses;
mod narrowed;
mod suggest;
mod unique;

use loadcheck_diagnostics::Finding;
use loadcheck_engine::{Rule, Selection};
use loadcheck_model::{Defect, Model};
use rayon::prelude::*;

use self::docs::*;
use self::suggest::Suggestions;

pub(crate) use self::docs::{DANGLING_REFERENCE, ENUM_VALUE, RELEASE};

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
    &cycles::CYCLE,
    &indices::INDEX_RANGE,
    &GLOBAL_ID,
    &STRING_WIDTH,
    &INTEGER_FOR_REAL,
    &RELEASE,
];

pub fn report(mut defects: Vec<Defect>, model: &Model, selection: &Selection, findings: &mut Vec<Finding>) {
    const WORTH_SHARING: usize = 1000;
    defects.retain(|defect| {
        let rule = defects::rule(defect.kind);
        selection.may_keep(rule.code, rule.traits)
    });
    let suggestions = Suggestions::new(model, &defects);
    let finding = |defect: &Defect| defects::finding(defect, model, &suggestions);
    let start = findings.len();
    if defects.len() < WORTH_SHARING {
        findings.extend(defects.iter().map(finding));
    } else {
        findings.par_extend(defects.par_iter().map(finding));
    }
    fixes::remove_repeats(&defects, &mut findings[start..], model);
}
