//! A specification that is ready for one model.

use loadcheck_engine::{Rule, Selection};
use loadcheck_model::Quoted;

use crate::demand;
use crate::document::{Cardinality, Requirement, Specification};
use crate::facets::{Indexes, Mode, State, Subject, Test, Verdict};
use crate::rules;

pub(crate) struct Prepared<'a, 'm> {
    pub specification: &'a Specification,
    /// Its place among those of all documents.
    pub number: usize,
    pub applicability: Vec<Box<dyn Test<'m> + 'a>>,
    /// What it applies to, to follow "it".
    pub words: String,
    /// What each of its messages ends in.
    pub signature: String,
    pub requirements: Vec<Demand<'a, 'm>>,
}

pub(crate) struct Demand<'a, 'm> {
    pub requirement: &'a Requirement,
    /// Its place among the specification's requirements.
    pub number: usize,
    pub rule: &'static Rule,
    /// If not, it is still tested, so that the report can say how many failures it leaves out.
    pub is_selected: bool,
    pub test: Box<dyn Test<'m> + 'a>,
    pub words: String,
}

pub(crate) fn is_selected(rule: &Rule, selection: &Selection) -> bool {
    selection.may_keep(rule.code, rule.traits)
}

impl<'a, 'm> Prepared<'a, 'm> {
    pub fn new(
        number: usize,
        specification: &'a Specification,
        indexes: &'a Indexes<'m>,
        selection: &Selection,
    ) -> Self {
        let demand = |(number, requirement): (usize, &'a Requirement)| {
            let rule = rules::of_facet(&requirement.facet);
            let words = demand::of_requirement(&requirement.facet, requirement.cardinality);
            Demand {
                requirement,
                number,
                rule,
                is_selected: is_selected(rule, selection),
                test: indexes.prepare(&requirement.facet),
                words,
            }
        };
        Self {
            specification,
            number,
            words: demand::of_applicability(&specification.applicability),
            signature: format!(" (specification {})", Quoted(&specification.name)),
            applicability: specification.applicability.iter().map(|facet| indexes.prepare(facet)).collect(),
            requirements: specification.requirements.iter().enumerate().map(demand).collect(),
        }
    }

    /// None if that cannot be read. Such an entity is held to the requirements, so that no fault slips through.
    pub fn applies_to(&self, subject: &Subject<'m>) -> Option<bool> {
        let mut answer = Some(true);
        for test in &self.applicability {
            match test.verdict(subject, Mode::Required).state {
                State::Met => {}
                State::Unknown => answer = None,
                State::Absent | State::Unmet => return Some(false),
            }
        }
        answer
    }
}

impl<'m> Demand<'_, 'm> {
    /// None if the entity passes.
    pub fn failure(&self, subject: &Subject<'m>) -> Option<Verdict<'m>> {
        let (mode, passing): (_, &[State]) = match self.requirement.cardinality {
            Cardinality::Required => (Mode::Required, &[State::Met]),
            Cardinality::Optional => (Mode::Optional, &[State::Met, State::Absent]),
            Cardinality::Prohibited => (Mode::Prohibited, &[State::Absent, State::Unmet]),
        };
        Some(self.test.verdict(subject, mode)).filter(|verdict| !passing.contains(&verdict.state))
    }
}
