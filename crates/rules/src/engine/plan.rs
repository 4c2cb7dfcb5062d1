//! For each entity that a model uses, the selected rules that apply to it, inherited ones included.

use loadcheck_model::{Entity, Model};
use loadcheck_schema::{Attr, Layout, Ty};

use super::values::{ValuePlan, ValueRules};
use crate::context::Context;
use crate::rule::{Check, EntityCheck, Rule, Where};
use crate::schema::inverses::{self, INVERSE_COUNT};
use crate::schema::unique::{Keys, UNIQUE};
use crate::violation::Violation;
use crate::{Finding, Selection, Severity, structural, where_rules};

enum Step {
    Check(&'static str, Severity, EntityCheck),
    Family(&'static str, Ty, for<'m> fn(Entity<'m>, Ty) -> Option<Violation<'m>>),
    /// The rules of the defined types in one attribute.
    Values(Attr, ValuePlan),
    InverseCounts,
    Unique,
}

pub(super) struct Plans<'s> {
    by_entity: Vec<Vec<Step>>,
    value_rules: ValueRules<'s>,
}

impl<'s> Plans<'s> {
    pub fn new(model: &Model, rules: &[&Rule], selection: &'s Selection) -> Self {
        let value_rules = ValueRules::new(model.release(), selection);
        let mut by_entity: Vec<_> = Ty::ALL.iter().map(|_| Vec::new()).collect();
        for layout in model.layouts() {
            by_entity[layout.ty as usize] = steps(layout, rules, selection, &value_rules);
        }
        Self { by_entity, value_rules }
    }

    #[inline]
    pub fn run<'m>(
        &self,
        entity: Entity<'m>,
        context: &Context<'m>,
        keys: &mut Keys,
        findings: &mut Vec<Finding>,
    ) {
        for step in &self.by_entity[entity.ty() as usize] {
            match *step {
                Step::Check(code, severity, check) => {
                    if let Some(violation) = check(entity, context) {
                        findings.push(violation.into_finding(code, severity));
                    }
                }
                Step::Family(code, declarer, check) => {
                    if let Some(violation) = check(entity, declarer) {
                        findings.push(violation.into_finding(code, Severity::Error));
                    }
                }
                Step::Values(attribute, ref plan) => {
                    self.value_rules.run(plan, entity.get(attribute), findings)
                }
                Step::InverseCounts => inverses::check(entity, findings),
                Step::Unique => keys.add(entity),
            }
        }
    }
}

fn steps(layout: &Layout, rules: &[&Rule], selection: &Selection, value_rules: &ValueRules) -> Vec<Step> {
    let may_be_structural = structural::may_be_structural(layout);
    let wanted = |code: &str| selection.may_keep(code, may_be_structural);
    let mut steps = Vec::new();
    for &(declarer, code) in layout.rules.iter().filter(|(_, code)| wanted(code)) {
        match where_rules::find(code).map(|rule| rule.check) {
            Some(Where::Entity(check)) => steps.push(Step::Check(code, Severity::Error, check)),
            Some(Where::Family(check)) => steps.push(Step::Family(code, declarer, check)),
            _ => {}
        }
    }
    for rule in rules {
        if let Check::Each(ty, check) = rule.check
            && layout.is_a(ty)
        {
            steps.push(Step::Check(rule.code, rule.severity, check));
        }
    }
    steps.extend(
        layout.slots.iter().filter_map(|slot| Some(Step::Values(slot.name, value_rules.plan(&slot.domain)?))),
    );
    if layout.required_roles | layout.limited_roles != 0 && wanted(INVERSE_COUNT.code) {
        steps.push(Step::InverseCounts);
    }
    // A structural entity may repeat the key of any other.
    if !layout.unique.is_empty() && selection.may_keep(UNIQUE.code, true) {
        steps.push(Step::Unique);
    }
    steps
}
