//! For each entity that a model uses, the selected rules that apply to it, inherited ones included.

use std::sync::Arc;

use loadcheck_diagnostics::Finding;
use loadcheck_model::{Entity, Model, Run, Warmth};
use loadcheck_schema::{Attr, Slot, Ty};
use loadcheck_spf::Symbol;

use crate::catalog::FindWhere;
use crate::context::Context;
use crate::rule::{Across, Check, EntityCheck, ManyCheck, Notes, Rule, Where};
use crate::selection::Selection;
use crate::traits::Traits;
use crate::values::{ValuePlan, ValueRules};
use crate::violation::Violation;

#[derive(Clone)]
enum Step {
    Family(&'static str, Ty, for<'m> fn(Entity<'m>, Ty) -> Option<Violation<'m>>),
    Many(&'static Rule, ManyCheck),
    /// The rules of the defined types in one attribute.
    Values(Attr, Arc<ValuePlan>),
}

/// The most common step, which is kept apart so that the loop over them is short.
#[derive(Clone, Copy)]
struct Simple {
    check: EntityCheck,
    code: &'static str,
    traits: Traits,
    is_shallow: bool,
}

#[derive(Clone)]
struct Plan {
    simple: Vec<Simple>,
    others: Vec<Step>,
    /// Each with the rule's place among those that take notes.
    notes: Vec<(usize, TakeNote)>,
    reads_text: bool,
}

type TakeNote = fn(Entity, &mut Notes);

impl Plan {
    fn unless_empty(self) -> Option<Box<Self>> {
        (self.simple.len() + self.others.len() + self.notes.len() > 0).then(|| Box::new(self))
    }

    fn passes_shallow<'m>(&self, entity: Entity<'m>, context: &Context<'m>) -> bool {
        self.simple.iter().all(|step| !step.is_shallow || (step.check)(entity, context).is_none())
    }
}

pub(crate) struct Plans<'s> {
    /// The whole plan, and the one for a repeat, which lacks the [shallow](Where::Shallow) checks.
    by_keyword: Vec<[Option<Box<Plan>>; 2]>,
    value_rules: ValueRules<'s>,
}

/// What the pass over one run of the model gives.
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
        let mut by_keyword = vec![[None, None]; Ty::ALL.len()];
        for layout in model.layouts() {
            let (mut simple, mut others) = (Vec::new(), Vec::new());
            let selected = layout.rules.iter().filter(|(_, code)| selection.may_keep(code, Traits::WHERE));
            for &(declarer, code) in selected {
                let check = find_where(code).map(|rule| rule.check);
                let is_shallow = matches!(check, Some(Where::Shallow(_)));
                match check.map(Where::bare) {
                    Some(Where::Entity(check) | Where::Fixable { check, .. }) => {
                        simple.push(Simple { check, code, traits: Traits::WHERE, is_shallow });
                    }
                    Some(Where::Family(check)) => others.push(Step::Family(code, declarer, check)),
                    _ => {}
                }
            }
            for &rule in rules {
                match rule.check {
                    Check::Each(ty, check) if layout.is_a(ty) => {
                        simple.push(Simple {
                            check,
                            code: rule.code,
                            traits: rule.traits,
                            is_shallow: false,
                        });
                    }
                    Check::Every(ty, check) if layout.is_a(ty) => others.push(Step::Many(rule, check)),
                    Check::Chosen(applies, check) if applies(layout) => others.push(Step::Many(rule, check)),
                    _ => {}
                }
            }
            let of_values =
                |slot: &Slot| Some(Step::Values(slot.name, value_rules.plan(&slot.domain)?.into()));
            let notes = with_notes(rules).enumerate().filter(|(_, (_, across))| (across.applies)(layout));
            others.extend(layout.slots.iter().filter_map(of_values));
            let notes = Vec::from_iter(notes.map(|(place, (_, across))| (place, across.note)));
            let reads_text = !notes.is_empty() || others.iter().any(|step| matches!(step, Step::Values(..)));
            let whole = Plan { simple, others, notes, reads_text };
            let mut for_repeat = whole.clone();
            for_repeat.simple.retain(|step| !step.is_shallow);
            by_keyword[layout.ty as usize] = [whole, for_repeat].map(Plan::unless_empty);
        }
        Self { by_keyword, value_rules }
    }

    #[inline]
    fn of(&self, keyword: Symbol) -> Option<&Plan> {
        self.by_keyword.get(usize::from(keyword.0))?[0].as_deref()
    }

    /// Whether a sample of these records has many whose names, ids and measures are read. Those of a mesh have none.
    fn reads_much_text(&self, keywords: &[Symbol]) -> bool {
        const STEP: usize = 37;
        let sample = keywords.iter().step_by(STEP).filter_map(|&keyword| self.of(keyword));
        sample.filter(|plan| plan.reads_text).count() * STEP > keywords.len() / 8
    }

    pub fn run<'m>(&self, run: &Run, context: &Context<'m>, harvest: &mut Harvest<'m>) {
        let model = context.model;
        let mut plans =
            Vec::from_iter(self.by_keyword.iter().map(|plans| plans.each_ref().map(Option::as_deref)));
        for piece in run.pieces(model.arena()) {
            let keywords = piece.share_of(model.arena().keywords());
            let warmth = if self.reads_much_text(keywords) { Warmth::of_text } else { Warmth::of_values };
            let mut warmth = warmth(model, model.arena().len());
            for (index, &keyword) in piece.indices().zip(keywords) {
                let Some([whole, for_repeat]) = plans.get_mut(usize::from(keyword.0)) else { continue };
                let plan = if run.is_repeat(index) { *for_repeat } else { *whole };
                debug_assert!(whole.zip(model.entity(index)).is_none_or(|(whole, entity)| {
                    plan.is_some_and(|plan| std::ptr::eq(plan, whole))
                        || whole.passes_shallow(entity, context)
                }));
                let Some(plan) = plan else { continue };
                let Some(entity) = model.entity(index) else { continue };
                warmth.reach(entity);
                for step in &plan.simple {
                    if let Some(violation) = (step.check)(entity, context) {
                        harvest.findings.push(violation.into_finding(step.code, step.traits));
                        // Its repeats fail too.
                        if step.is_shallow {
                            *for_repeat = *whole;
                        }
                    }
                }
                if !plan.others.is_empty() {
                    self.follow_others(plan, entity, context, harvest);
                }
                for &(place, note) in &plan.notes {
                    note(entity, &mut harvest.notes[place]);
                }
            }
        }
    }

    #[inline(never)]
    fn follow_others<'m>(
        &self,
        plan: &Plan,
        entity: Entity<'m>,
        context: &Context<'m>,
        harvest: &mut Harvest<'m>,
    ) {
        let Harvest { findings, violations, .. } = harvest;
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
            }
        }
    }
}
