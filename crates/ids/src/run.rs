//! One pass over a model, in which each entity meets the specifications that its class can apply to.

use std::ops::Range;
use std::sync::Arc;

use foldhash::HashMap;
use loadcheck_diagnostics::{Compliance, Finding, Tally};
use loadcheck_engine::{Rule, Selection};
use loadcheck_model::Model;
use loadcheck_schema::{Release, Ty};
use loadcheck_spf::map_in_parallel;

use crate::document::{Cardinality, Ids, Specification};
use crate::facets::{Indexes, Subject};
use crate::prepared::{Prepared, is_selected};
use crate::rules::{self, PROHIBITED, REQUIRED};
use crate::{demand, findings};

/// With fewer records, starting threads costs more than it saves.
const RECORDS_IN_A_TASK: u32 = 16_384;
const FAILING_ENTITIES_IN_A_TASK: usize = 256;

#[derive(Clone, Copy)]
struct Failure {
    entity: u32,
    /// Its place among the prepared ones.
    specification: u32,
    /// Likewise. None for an entity that is prohibited.
    requirement: Option<u32>,
}

/// Every specification, as it stands when the model cannot be held against it.
pub fn skipped(documents: &[Arc<Ids>], release: Option<Release>) -> Vec<Compliance> {
    let describe = |(ids, specification): (&Ids, &Specification)| {
        let demands =
            specification.requirements.iter().map(|it| demand::of_requirement(&it.facet, it.cardinality));
        let is_other = release.is_some_and(|release| !specification.releases.contains(&release));
        Compliance {
            ids: ids.name.clone(),
            name: specification.name.clone(),
            identifier: specification.identifier.clone(),
            written_for: specification
                .releases
                .iter()
                .filter(|_| is_other)
                .map(|release| release.name())
                .collect(),
            is_optional: specification.cardinality == Cardinality::Optional,
            requirements: demands.collect(),
            ..Compliance::default()
        }
    };
    all_specifications(documents).map(describe).collect()
}

fn all_specifications(documents: &[Arc<Ids>]) -> impl Iterator<Item = (&Ids, &Specification)> {
    documents
        .iter()
        .flat_map(|ids| ids.specifications.iter().map(move |specification| (&**ids, specification)))
}

/// Adds the findings, and gives the outcome of each specification. Where more than `shown` findings have one code, the
/// later ones are only counted, in `unworded`.
pub fn check<'m>(
    model: &'m Model<'m>,
    documents: &[Arc<Ids>],
    (selection, shown): (&Selection, Option<usize>),
    findings: &mut Vec<Finding>,
    unworded: &mut Vec<Tally>,
) -> Vec<Compliance> {
    let (indexes, mut outcomes) = (Indexes::new(model), skipped(documents, Some(model.release())));
    let specifications = all_specifications(documents).map(|(_, it)| it).enumerate();
    let selected: Vec<_> = specifications.filter(|(_, it)| has_selected_code(it, selection)).collect();
    let prepare = |(number, specification)| Prepared::new(number, specification, &indexes, selection);
    let count = model.arena().len() as u32;
    let prepared: Vec<_> = if count > RECORDS_IN_A_TASK {
        map_in_parallel(selected, prepare)
    } else {
        selected.into_iter().map(prepare).collect()
    };

    let mut by_class = vec![Vec::new(); Ty::ALL.len()];
    for layout in model.layouts() {
        let may_apply =
            |&number: &u32| prepared[number as usize].applicability.iter().all(|test| test.may_meet(layout));
        by_class[layout.ty as usize] = (0..prepared.len() as u32).filter(may_apply).collect();
    }
    let tasks = (0..count)
        .step_by(RECORDS_IN_A_TASK as usize)
        .map(|start| start..count.min(start + RECORDS_IN_A_TASK));
    let mut failures = Vec::new();
    for (applicable, found) in
        map_in_parallel(tasks.collect(), |records| pass(model, records, &prepared, &by_class))
    {
        for (prepared, applicable) in prepared.iter().zip(applicable) {
            outcomes[prepared.number].applicable += applicable;
        }
        failures.extend(found);
    }

    for prepared in &prepared {
        let outcome = &mut outcomes[prepared.number];
        outcome.is_checked = true;
        if outcome.applicable == 0 && prepared.specification.cardinality == Cardinality::Required {
            outcome.faults = 1;
            findings
                .extend(is_selected(&REQUIRED, selection).then(|| findings::of_required(prepared, model)));
        }
    }
    let to_word = count_failures(&failures, &prepared, shown.unwrap_or(usize::MAX), &mut outcomes, unworded);
    let by_entity: Vec<_> = to_word.chunk_by(|a, b| a.entity == b.entity).collect();
    let word_all = |task: &[&[Failure]]| {
        task.iter().flat_map(|failures| word(model, failures, &prepared)).collect::<Vec<_>>()
    };
    findings.reserve(to_word.len());
    // A few tasks at a time, so that few findings exist twice.
    for entities in by_entity.chunks(FAILING_ENTITIES_IN_A_TASK * 64) {
        for some in map_in_parallel(entities.chunks(FAILING_ENTITIES_IN_A_TASK).collect(), word_all) {
            findings.extend(some);
        }
    }
    outcomes
}

fn has_selected_code(specification: &Specification, selection: &Selection) -> bool {
    let of_whole = if specification.cardinality == Cardinality::Prohibited { &PROHIBITED } else { &REQUIRED };
    let of_facets = specification.requirements.iter().map(|requirement| rules::of_facet(&requirement.facet));
    of_facets.chain([of_whole]).any(|rule| is_selected(rule, selection))
}

/// How many of these records each specification applies to, and their failures in order.
fn pass<'m>(
    model: &'m Model<'m>,
    records: Range<u32>,
    prepared: &[Prepared<'_, 'm>],
    by_class: &[Vec<u32>],
) -> (Vec<usize>, Vec<Failure>) {
    let (mut applicable, mut failures) = (vec![0; prepared.len()], Vec::new());
    for entity in records.filter_map(|index| model.entity(index)) {
        let candidates = &by_class[entity.ty() as usize];
        if candidates.is_empty() {
            continue;
        }
        let subject = Subject::new(entity);
        for &specification in candidates {
            let prepared = &prepared[specification as usize];
            if prepared.applies_to(&subject) == Some(false) {
                continue;
            }
            applicable[specification as usize] += 1;
            let failure = |requirement| Failure { entity: entity.index(), specification, requirement };
            if prepared.specification.cardinality == Cardinality::Prohibited {
                failures.push(failure(None));
            }
            for (number, demand) in (0..).zip(&prepared.requirements) {
                if demand.failure(&subject).is_some() {
                    failures.push(failure(Some(number)));
                }
            }
        }
    }
    (applicable, failures)
}

/// Gives the failures that are to be worded.
fn count_failures(
    failures: &[Failure],
    prepared: &[Prepared],
    shown: usize,
    outcomes: &mut [Compliance],
    unworded: &mut Vec<Tally>,
) -> Vec<Failure> {
    let (mut to_word, mut by_code) = (Vec::new(), HashMap::<&str, (&Rule, usize)>::default());
    for of_one in failures.chunk_by(|a, b| (a.entity, a.specification) == (b.entity, b.specification)) {
        let (prepared, worded_before) = (&prepared[of_one[0].specification as usize], to_word.len());
        let mut has_finding = false;
        for &failure in of_one {
            let rule = match failure.requirement.map(|number| &prepared.requirements[number as usize]) {
                Some(demand) if !demand.is_selected => continue,
                demand => demand.map_or(&PROHIBITED, |demand| demand.rule),
            };
            has_finding = true;
            let (_, count) = by_code.entry(rule.code).or_insert((rule, 0));
            *count += 1;
            to_word.extend((*count <= shown).then_some(failure));
        }
        let outcome = &mut outcomes[prepared.number];
        outcome.faults += 1;
        outcome.unworded += usize::from(has_finding && to_word.len() == worded_before);
    }
    for (rule, count) in by_code.into_values().filter(|&(_, count)| count > shown) {
        unworded.push(Tally { total: count - shown, ..Tally::new(rule.code, rule.traits.severity) });
    }
    to_word
}

/// `failures` are those of one entity.
fn word<'m>(model: &'m Model<'m>, failures: &[Failure], prepared: &[Prepared<'_, 'm>]) -> Vec<Finding> {
    let Some(subject) = model.entity(failures[0].entity).map(Subject::new) else { return Vec::new() };
    let finding = |failure: &Failure| {
        let prepared = &prepared[failure.specification as usize];
        let Some(number) = failure.requirement else {
            return Some(findings::of_prohibited(prepared, &subject));
        };
        let demand = &prepared.requirements[number as usize];
        Some(findings::of_requirement(prepared, demand, &subject, demand.failure(&subject)?))
    };
    failures.iter().filter_map(finding).collect()
}
