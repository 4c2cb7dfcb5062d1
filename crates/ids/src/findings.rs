//! Puts failures into words.

use loadcheck_diagnostics::{Demanded, Finding, listing};
use loadcheck_engine::{Rule, Violation};
use loadcheck_model::Model;
use loadcheck_schema::Ty;

use crate::document::{Cardinality, Facet};
use crate::facets::{Explanation, State, Subject, Verdict};
use crate::prepared::{Demand, Prepared};
use crate::rules::{PROHIBITED, REQUIRED};

/// In bytes. Each finding repeats them.
const LONGEST_INSTRUCTIONS: usize = 1500;

pub(crate) fn of_requirement<'m>(
    prepared: &Prepared<'_, 'm>,
    demand: &Demand<'_, 'm>,
    subject: &Subject<'m>,
    verdict: Verdict<'m>,
) -> Finding {
    let entity = subject.entity;
    let Explanation { found, near_miss } = match (verdict.state, verdict.value, verdict.cause) {
        (State::Unknown, None, None) => {
            "that cannot be told, since a record that it depends on cannot be read".to_owned().into()
        }
        _ => demand.test.explain(subject, verdict),
    };
    let message = sentence(subject, [" ", &demand.words, "; ", &found], prepared);
    let violation = match (verdict.value.filter(|value| !value.is_unset()), verdict.cause) {
        (Some(value), _) if value.owner() == entity => Violation::at(value, message),
        (Some(value), _) => Violation::on(entity, message).cause(value, "what it has"),
        (None, Some(cause)) if verdict.state == State::Absent => {
            Violation::on(entity, message).cause(cause, "not in this set")
        }
        (None, Some(cause)) => Violation::on(entity, message).cause(cause, "what it has"),
        (None, None) => Violation::on(entity, message),
    };
    let is_prohibited = demand.requirement.cardinality == Cardinality::Prohibited;
    let advice = near_miss.filter(|_| !is_prohibited);
    finish(demand.rule, violation, advice, prepared, Some(demand))
}

pub(crate) fn of_prohibited<'m>(prepared: &Prepared<'_, 'm>, subject: &Subject<'m>) -> Finding {
    let message = sentence(subject, [" must not be in the model, since it ", &prepared.words], prepared);
    finish(&PROHIBITED, Violation::on(subject.entity, message), None, prepared, None)
}

pub(crate) fn of_required(prepared: &Prepared, model: &Model) -> Finding {
    let facets = &prepared.specification.applicability;
    let message =
        format!("the model needs an entity that {}; it has none{}", prepared.words, prepared.signature);
    let subtypes = || {
        let Facet::Entity(facet) = facets.first()? else { return None };
        let class = Ty::from_capitals(facet.class.only()?.as_bytes())?;
        let present =
            model.layouts().filter(|layout| layout.ty != class && layout.is_a(class)).map(|layout| layout.ty);
        let names = Some(listing(present, "and")).filter(|names| !names.is_empty())?;
        Some(format!("the model has {names}, but an IDS takes no subtypes of the class that it names"))
    };
    finish(&REQUIRED, Violation::new(message), subtypes(), prepared, None)
}

/// There may be a million of these, so each is put together in one allocation of the right size.
fn sentence<'m, const PARTS: usize>(
    subject: &Subject<'m>,
    parts: [&str; PARTS],
    prepared: &Prepared<'_, 'm>,
) -> String {
    let doubt = if prepared.applies_to(subject).is_none() {
        "; what decides whether this applies to it cannot be read"
    } else {
        ""
    };
    let parts = [subject.title()].into_iter().chain(parts).chain([doubt, &prepared.signature]);
    let mut sentence = String::with_capacity(parts.clone().map(str::len).sum());
    sentence.extend(parts);
    sentence
}

fn finish(
    rule: &Rule,
    violation: Violation,
    advice: Option<String>,
    prepared: &Prepared,
    demand: Option<&Demand>,
) -> Finding {
    let specification = prepared.specification;
    let own = demand.and_then(|demand| demand.requirement.instructions.as_deref());
    let instructions: Vec<&str> = own.into_iter().chain(specification.instructions.as_deref()).collect();
    let mut instructions = instructions.join(" ");
    instructions.truncate(instructions.floor_char_boundary(LONGEST_INSTRUCTIONS));
    let help = match advice {
        advice if instructions.is_empty() => advice,
        Some(question) if question.ends_with('?') => Some(format!("{question} The IDS says: {instructions}")),
        Some(remark) => Some(format!("{remark}. The IDS says: {instructions}")),
        None => Some(format!("the IDS says: {instructions}")),
    };
    let mut finding = Finding { help: help.map(Into::into), ..rule.finding(violation) };
    finding.details.get_or_insert_default().demanded = Some(Demanded {
        specification: prepared.number,
        requirement: demand.map(|demand| demand.number),
        key: demand.map_or(specification.key, |demand| demand.requirement.key),
    });
    finding
}
