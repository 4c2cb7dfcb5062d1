//! For each entity that a model uses, the selected rules that apply to it, inherited ones included.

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

enum Step {
    Family(&'static str, Ty, for<'m> fn(Entity<'m>, Ty) -> Option<Violation<'m>>),
    Many(&'static Rule, ManyCheck),
    /// The rules of the defined types in one attribute.
    Values(Attr, ValuePlan),
    /// With the rule's place among those that take notes.
    Note(usize, fn(Entity, &mut Notes)),
}

/// The most common step, which is kept apart so that the loop over them is short.
#[derive(Clone, Copy)]
struct Simple {
    check: EntityCheck,
    code: &'static str,
    traits: Traits,
    is_shallow: bool,
}

#[derive(Default)]
struct Plan {
    simple: Vec<Simple>,
    /// Those of them that are not [shallow](Where::Shallow).
    deep: Vec<Simple>,
    others: Vec<Step>,
    reads_text: bool,
}

impl Plan {
    fn passes_shallow<'m>(&self, entity: Entity<'m>, context: &Context<'m>) -> bool {
        self.simple.iter().all(|step| !step.is_shallow || (step.check)(entity, context).is_none())
    }
}

pub(crate) struct Plans<'s> {
    /// Empty for an entity that no record has.
    by_keyword: Vec<Plan>,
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
        let mut by_keyword = Vec::from_iter(Ty::ALL.iter().map(|_| Plan::default()));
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
            let of_values = |slot: &Slot| Some(Step::Values(slot.name, value_rules.plan(&slot.domain)?));
            let notes = with_notes(rules).enumerate().filter(|(_, (_, across))| (across.applies)(layout));
            others.extend(layout.slots.iter().filter_map(of_values));
            others.extend(notes.map(|(place, (_, across))| Step::Note(place, across.note)));
            let reads_text = others.iter().any(|step| matches!(step, Step::Values(..) | Step::Note(..)));
            let deep = simple.iter().copied().filter(|step| !step.is_shallow).collect();
            by_keyword[layout.ty as usize] = Plan { simple, deep, others, reads_text };
        }
        Self { by_keyword, value_rules }
    }

    #[inline]
    fn of(&self, keyword: Symbol) -> Option<&Plan> {
        self.by_keyword.get(usize::from(keyword.0))
    }

    /// Whether a sample of these records has many whose names, ids and measures are read. Those of a mesh have none.
    fn reads_much_text(&self, keywords: &[Symbol]) -> bool {
        const STEP: usize = 37;
        let sample = keywords.iter().step_by(STEP).filter_map(|&keyword| self.of(keyword));
        sample.filter(|plan| plan.reads_text).count() * STEP > keywords.len() / 8
    }

    pub fn run<'m>(&self, run: &Run, context: &Context<'m>, harvest: &mut Harvest<'m>) {
        let model = context.model;
        // By entity: whether an instance has failed a shallow check, so that its repeats may fail too.
        let mut has_failed = [false; Ty::ALL.len()];
        for piece in run.pieces(model) {
            let keywords = piece.share_of(model.arena().keywords());
            let warmth = if self.reads_much_text(keywords) { Warmth::of_text } else { Warmth::of_values };
            let mut warmth = warmth(model, model.arena().len());
            for (index, &keyword) in piece.indices().zip(keywords) {
                let (Some(plan), Some(has_failed)) =
                    (self.of(keyword), has_failed.get_mut(usize::from(keyword.0)))
                else {
                    continue;
                };
                let is_spared = plan.deep.len() < plan.simple.len() && !*has_failed && run.is_repeat(index);
                debug_assert!(
                    !is_spared
                        || model.entity(index).is_none_or(|entity| plan.passes_shallow(entity, context))
                );
                let simple = if is_spared { &plan.deep } else { &plan.simple };
                if simple.len() + plan.others.len() > 0
                    && let Some(entity) = model.entity(index)
                {
                    warmth.reach(entity);
                    for step in simple {
                        if let Some(violation) = (step.check)(entity, context) {
                            *has_failed |= step.is_shallow;
                            harvest.findings.push(violation.into_finding(step.code, step.traits));
                        }
                    }
                    self.follow_others(plan, entity, context, harvest);
                }
            }
        }
    }

    #[inline]
    fn follow_others<'m>(
        &self,
        plan: &Plan,
        entity: Entity<'m>,
        context: &Context<'m>,
        harvest: &mut Harvest<'m>,
    ) {
        let Harvest { findings, notes, violations } = harvest;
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
