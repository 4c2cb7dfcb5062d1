//! For each entity that a model uses, the selected rules that apply to it, inherited ones included.

use loadcheck_diagnostics::Finding;
use loadcheck_model::{Entity, Model};
use loadcheck_schema::{Attr, Layout, Slot, Ty};

use crate::catalog::FindWhere;
use crate::context::Context;
use crate::rule::{Across, Check, EntityCheck, ManyCheck, Notes, Rule, Where};
use crate::selection::Selection;
use crate::traits::Traits;
use crate::values::{ValuePlan, ValueRules};
use crate::violation::Violation;

enum Step {
    Check(&'static str, Traits, EntityCheck),
    Family(&'static str, Ty, for<'m> fn(Entity<'m>, Ty) -> Option<Violation<'m>>),
    Many(&'static Rule, ManyCheck),
    /// The rules of the defined types in one attribute.
    Values(Attr, ValuePlan),
    /// With the rule's place among those that take notes.
    Note(usize, fn(Entity, &mut Notes)),
}

pub(crate) struct Plans<'s> {
    steps: Vec<Step>,
    /// By entity: where its steps lie.
    by_entity: Vec<[u32; 2]>,
    value_rules: ValueRules<'s>,
}

/// What the pass over one piece of the model gives.
#[derive(Default)]
pub(crate) struct Harvest<'m> {
    pub findings: Vec<Finding>,
    pub notes: Vec<Notes>,
    violations: Vec<Violation<'m>>,
}

impl Harvest<'_> {
    pub fn new(rules_with_notes: usize) -> Self {
        Self { notes: (0..rules_with_notes).map(|_| Notes::default()).collect(), ..Self::default() }
    }
}

/// The rules that take notes, in the order of [`Harvest::notes`].
pub(crate) fn with_notes(rules: &[&'static Rule]) -> impl Iterator<Item = (&'static Rule, &'static Across)> {
    rules
        .iter()
        .filter_map(|&rule| if let Check::Across(across) = rule.check { Some((rule, across)) } else { None })
}

impl<'s> Plans<'s> {
    pub fn new(
        model: &Model,
        rules: &[&'static Rule],
        selection: &'s Selection,
        find_where: FindWhere,
    ) -> Self {
        let value_rules = ValueRules::new(model.release(), selection, find_where);
        let (mut steps, mut by_entity) = (Vec::new(), vec![[0; 2]; Ty::ALL.len()]);
        for layout in model.layouts() {
            let selected = layout.rules.iter().filter(|(_, code)| selection.may_keep(code, Traits::WHERE));
            let of_schema = selected.filter_map(|&(declarer, code)| match find_where(code)?.check {
                Where::Entity(check) | Where::Fixable { check, .. } => {
                    Some(Step::Check(code, Traits::WHERE, check))
                }
                Where::Family(check) => Some(Step::Family(code, declarer, check)),
                _ => None,
            });
            let of_values = |slot: &Slot| Some(Step::Values(slot.name, value_rules.plan(&slot.domain)?));
            let notes = with_notes(rules).enumerate().filter(|(_, (_, across))| (across.applies)(layout));
            let start = steps.len();
            steps.extend(of_schema);
            steps.extend(rules.iter().filter_map(|rule| step(rule, layout)));
            steps.extend(layout.slots.iter().filter_map(of_values));
            steps.extend(notes.map(|(place, (_, across))| Step::Note(place, across.note)));
            by_entity[layout.ty as usize] = [start as u32, steps.len() as u32];
        }
        Self { steps, by_entity, value_rules }
    }

    #[inline]
    pub fn run<'m>(&self, entity: Entity<'m>, context: &Context<'m>, harvest: &mut Harvest<'m>) {
        let Harvest { findings, notes, violations } = harvest;
        let [start, end] = self.by_entity[entity.ty() as usize];
        for step in &self.steps[start as usize..end as usize] {
            match *step {
                Step::Check(code, traits, check) => {
                    if let Some(violation) = check(entity, context) {
                        findings.push(violation.into_finding(code, traits));
                    }
                }
                Step::Family(code, declarer, check) => {
                    if let Some(violation) = check(entity, declarer) {
                        findings.push(violation.into_finding(code, Traits::WHERE));
                    }
                }
                Step::Many(rule, check) => {
                    check(entity, context, violations);
                    if !violations.is_empty() {
                        findings.extend(violations.drain(..).map(|violation| rule.finding(violation)));
                    }
                }
                Step::Values(attribute, ref plan) => {
                    self.value_rules.run(plan, entity.get(attribute), findings)
                }
                Step::Note(place, note) => note(entity, &mut notes[place]),
            }
        }
    }
}

fn step(rule: &'static Rule, layout: &Layout) -> Option<Step> {
    match rule.check {
        Check::Each(ty, check) if layout.is_a(ty) => Some(Step::Check(rule.code, rule.traits, check)),
        Check::Every(ty, check) if layout.is_a(ty) => Some(Step::Many(rule, check)),
        Check::Chosen(applies, check) if applies(layout) => Some(Step::Many(rule, check)),
        _ => None,
    }
}
