//! Takes the rules of defined types to their values, through aggregates and selects.

use std::sync::OnceLock;

use loadcheck_diagnostics::Finding;
use loadcheck_model::Value;
use loadcheck_schema::{Domain, Release, Shape, Ty};

use crate::catalog::FindWhere;
use crate::rule::{ValueCheck, Where};
use crate::selection::Selection;
use crate::traits::Traits;

pub(crate) struct ValuePlan {
    checks: Vec<(&'static str, ValueCheck)>,
    inside: Inside,
}

enum Inside {
    Nothing,
    Items(Box<ValuePlan>),
    /// The keyword of each value says which rules apply to it.
    Typed,
}

pub(crate) struct ValueRules<'s> {
    release: Release,
    selection: &'s Selection,
    find_where: FindWhere,
    by_keyword: Vec<OnceLock<Option<Box<ValuePlan>>>>,
}

impl<'s> ValueRules<'s> {
    pub fn new(release: Release, selection: &'s Selection, find_where: FindWhere) -> Self {
        Self { release, selection, find_where, by_keyword: Ty::ALL.iter().map(|_| OnceLock::new()).collect() }
    }

    /// The check of a WHERE rule, unless the selection leaves it out.
    pub fn selected(&self, code: &'static str) -> Option<Where> {
        self.selection.may_keep(code, Traits::WHERE).then(|| Some((self.find_where)(code)?.check))?
    }

    /// None if no value of the domain can have a selected rule.
    pub fn plan(&self, domain: &Domain) -> Option<ValuePlan> {
        let check = |&(_, code): &(Ty, &'static str)| match self.selected(code)? {
            Where::Value(check) => Some((code, check)),
            _ => None,
        };
        let checks: Vec<_> = domain.rules.iter().filter_map(check).collect();
        let inside = match &domain.shape {
            Shape::Aggregate(_, item) => {
                self.plan(item).map_or(Inside::Nothing, |plan| Inside::Items(plan.into()))
            }
            Shape::Select(_, members) if self.release.has_defined_type_among(members) => Inside::Typed,
            _ => Inside::Nothing,
        };
        (!checks.is_empty() || !matches!(inside, Inside::Nothing)).then_some(ValuePlan { checks, inside })
    }

    pub fn run(&self, plan: &ValuePlan, value: Value, findings: &mut Vec<Finding>) {
        if value.exists() != Some(true) {
            return;
        }
        for (code, check) in &plan.checks {
            if let Some(violation) = check(value) {
                findings.push(violation.into_finding(code, Traits::WHERE));
            }
        }
        match &plan.inside {
            Inside::Nothing => {}
            Inside::Items(plan) => value.items().for_each(|item| self.run(plan, item, findings)),
            Inside::Typed => {
                if let Some(layout) = value.layout()
                    && let Some(domain) = &layout.domain
                    && let Some(plan) =
                        self.by_keyword[layout.ty as usize].get_or_init(|| self.plan(domain).map(Box::new))
                {
                    self.run(plan, value.bare(), findings);
                }
            }
        }
    }
}
