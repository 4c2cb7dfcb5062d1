//! For each entity that a model uses, the selected rules that apply to it, inherited ones included.

use loadcheck_diagnostics::Finding;
use loadcheck_model::{Entity, Model};
use loadcheck_schema::{Attr, Slot, Ty};
use loadcheck_spf::Symbol;

use crate::catalog::FindWhere;
use crate::context::Context;
use crate::rule::{Across, Check, EntityCheck, ManyCheck, Notes, Rule, Where};
use crate::selection::Selection;
use crate::traits::Traits;
use crate::values::{ValuePlan, ValueRules};
use crate::violation::Violation;

enum Step {
    Family(&'static str, Ty, for<'m> fn(Entity<'m>, Ty) -> Option<Violation<'m>>),
    Many(&'static Rule, ManyCheck),
    /// The rules of the defined types in one attribute.
    Values(Attr, ValuePlan),
    /// With the rule's place among those that take notes.
    Note(usize, fn(Entity, &mut Notes)),
}

/// The most common step, which is kept apart so that the loop over them is short.
struct Simple {
    check: EntityCheck,
    code: &'static str,
    traits: Traits,
}

struct Plan {
    simple: Vec<Simple>,
    others: Vec<Step>,
    reads_text: bool,
}

pub(crate) struct Plans<'s> {
    by_entity: Vec<Option<Box<Plan>>>,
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
        let mut by_entity = Vec::from_iter(Ty::ALL.iter().map(|_| None));
        for layout in model.layouts() {
            let (mut simple, mut others) = (Vec::new(), Vec::new());
            let selected = layout.rules.iter().filter(|(_, code)| selection.may_keep(code, Traits::WHERE));
            for &(declarer, code) in selected {
                match find_where(code).map(|rule| rule.check) {
                    Some(Where::Entity(check) | Where::Fixable { check, .. }) => {
                        simple.push(Simple { check, code, traits: Traits::WHERE });
                    }
                    Some(Where::Family(check)) => others.push(Step::Family(code, declarer, check)),
                    _ => {}
                }
            }
            for &rule in rules {
                match rule.check {
                    Check::Each(ty, check) if layout.is_a(ty) => {
                        simple.push(Simple { check, code: rule.code, traits: rule.traits });
                    }
                    Check::Every(ty, check) if layout.is_a(ty) => others.push(Step::Many(rule, check)),
                    Check::Chosen(applies, check) if applies(layout) => others.push(Step::Many(rule, check)),
                    _ => {}
                }
            }
            let of_values = |slot: &Slot| Some(Step::Values(slot.name, value_rules.plan(&slot.domain)?));
            let notes = with_notes(rules).enumerate().filter(|(_, (_, across))| (across.applies)(layout));
            others.extend(layout.slots.iter().filter_map(of_values));
            others.extend(notes.map(|(place, (_, across))| Step::Note(place, across.note)));
            if !simple.is_empty() || !others.is_empty() {
                let reads_text = others.iter().any(|step| matches!(step, Step::Values(..) | Step::Note(..)));
                by_entity[layout.ty as usize] = Some(Box::new(Plan { simple, others, reads_text }));
            }
        }
        Self { by_entity, value_rules }
    }

    /// Whether a sample of these records has many whose names, ids and measures are read. Those of a mesh have none.
    pub fn reads_much_text(&self, keywords: &[Symbol]) -> bool {
        const STEP: usize = 37;
        let reads_text = |keyword: &&Symbol| {
            self.by_entity
                .get(usize::from(keyword.0))
                .and_then(Option::as_ref)
                .is_some_and(|plan| plan.reads_text)
        };
        keywords.iter().step_by(STEP).filter(reads_text).count() * STEP > keywords.len() / 8
    }

    #[inline]
    pub fn run<'m>(&self, entity: Entity<'m>, context: &Context<'m>, harvest: &mut Harvest<'m>) {
        let Some(plan) = &self.by_entity[entity.ty() as usize] else { return };
        let Harvest { findings, notes, violations } = harvest;
        for step in &plan.simple {
            if let Some(violation) = (step.check)(entity, context) {
                findings.push(violation.into_finding(step.code, step.traits));
            }
        }
        for step in &plan.others {
            match *step {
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
