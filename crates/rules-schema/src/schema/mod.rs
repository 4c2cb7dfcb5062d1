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
mod repeats;
mod suggest;
mod type_names;
mod unique;

use loadcheck_diagnostics::{Finding, Tally};
use loadcheck_engine::{Rule, Selection};
use loadcheck_model::{Defect, DefectKind, Misfit, Model};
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

/// Whether the defect is a value that can be read again once its fix is applied.
pub fn is_misspelt(defect: &Defect, model: &Model) -> bool {
    let is_mistyped = matches!(defect.kind, DefectKind::Value(_, _, Misfit::Mistyped(_)));
    is_mistyped
        && defects::value(defect, model)
            .is_some_and(|(value, misfit)| fixes::of_value(value, misfit).is_some())
}

/// Puts the defects into words. Where more than `shown` have one code, it may only count the later ones.
pub fn report(
    mut defects: Vec<Defect>,
    model: &Model,
    selection: &Selection,
    shown: Option<usize>,
    findings: &mut Vec<Finding>,
) -> Vec<Tally> {
    const WORTH_SHARING: usize = 1000;
    const AHEAD: usize = 3;
    defects.retain(|defect| {
        let rule = defects::rule(defect.kind);
        selection.may_keep(rule.code, rule.traits)
    });
    let unshown = shown.map_or_else(Vec::new, |shown| repeats::take_out(&mut defects, shown, model));
    let suggestions = Suggestions::new(model, &defects);
    let finding = |(number, defect): (usize, &Defect)| {
        if let (Some(next), Some(later)) = (defects.get(number + AHEAD), defects.get(number + 2 * AHEAD)) {
            model.arena().prefetch_one(next.record, later.record, model.text());
        }
        defects::finding(defect, model, &suggestions)
    };
    let start = findings.len();
    if defects.len() < WORTH_SHARING {
        findings.extend(defects.iter().enumerate().map(finding));
    } else {
        findings.par_extend(defects.par_iter().enumerate().map(finding));
    }
    fixes::remove_repeats(&defects, &mut findings[start..], model);
    unshown
}
