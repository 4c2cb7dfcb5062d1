//! For each entity that a model uses, the selected rules that apply to it, inherited ones included.

use loadcheck_diagnostics::Finding;
use loadcheck_model::{Entity, Model, Run, Warmth};
use loadcheck_schema::{Attr, Layout, Slot, Ty};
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
}

/// The most common step, which is kept apart so that the loop over them is short.
struct Simple {
    check: EntityCheck,
    code: &'static str,
    traits: Traits,
    is_shallow: bool,
}

struct Plan {
    simple: Vec<Simple>,
    others: Vec<Step>,
    /// Each with the rule's place among those that take notes.
    notes: Vec<(usize, TakeNote)>,
    reads_text: bool,
}

/// In [`Plans::by_keyword`], where there is nothing to do.
const NO_PLAN: u16 = u16::MAX;

type TakeNote = fn(Entity, &mut Notes);

impl Plan {
    fn new(layout: &Layout, rules: &[&'static Rule], value_rules: &ValueRules) -> Self {
        let (mut simple, mut others) = (Vec::new(), Vec::new());
        for &(declarer, code) in layout.rules.iter() {
            let check = value_rules.selected(code);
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
                    simple.push(Simple { check, code: rule.code, traits: rule.traits, is_shallow: false });
                }
                Check::Every(ty, check) if layout.is_a(ty) => others.push(Step::Many(rule, check)),
                Check::Chosen(applies, check) if applies(layout) => others.push(Step::Many(rule, check)),
                _ => {}
            }
        }
        let of_values = |slot: &Slot| Some(Step::Values(slot.name, value_rules.plan(&slot.domain)?));
        others.extend(layout.slots.iter().filter_map(of_values));
        let notes = with_notes(rules).enumerate().filter(|(_, (_, across))| (across.applies)(layout));
        let notes = Vec::from_iter(notes.map(|(place, (_, across))| (place, across.note)));
        let reads_text = !notes.is_empty() || others.iter().any(|step| matches!(step, Step::Values(..)));
        Self { simple, others, notes, reads_text }
    }

    fn is_empty(&self) -> bool {
        self.simple.is_empty() && self.others.is_empty() && self.notes.is_empty()
    }

    fn passes_shallow<'m>(&self, entity: Entity<'m>, context: &Context<'m>) -> bool {
        self.simple.iter().all(|step| !step.is_shallow || (step.check)(entity, context).is_none())
    }
}

pub(crate) struct Plans<'s> {
    all: Vec<Plan>,
    /// Places in `all`: of the whole plan, and of the one for a repeat, which lacks the [shallow](Where::Shallow) checks.
    by_keyword: [[u16; 2]; Ty::ALL.len()],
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
        let (mut all, mut by_keyword) = (Vec::new(), [[NO_PLAN; 2]; Ty::ALL.len()]);
        let mut keep = |plan: Plan| {
            if plan.is_empty() {
                return NO_PLAN;
            }
            all.push(plan);
            all.len() as u16 - 1
        };
        for layout in model.layouts() {
            let whole = Plan::new(layout, rules, &value_rules);
            let spares_repeats = whole.simple.iter().any(|step| step.is_shallow);
            let mut places = [keep(whole); 2];
            if spares_repeats {
                let mut for_repeat = Plan::new(layout, rules, &value_rules);
                for_repeat.simple.retain(|step| !step.is_shallow);
                places[1] = keep(for_repeat);
            }
            by_keyword[layout.ty as usize] = places;
        }
        Self { all, by_keyword, value_rules }
    }

    #[inline]
    fn of(&self, keyword: Symbol) -> Option<&Plan> {
        self.all.get(usize::from(self.by_keyword.get(usize::from(keyword.0))?[0]))
    }

    /// Whether a sample of these records has many whose names, ids and measures are read. Those of a mesh have none.
    fn reads_much_text(&self, keywords: &[Symbol]) -> bool {
        const STEP: usize = 37;
        let sample = keywords.iter().step_by(STEP).filter_map(|&keyword| self.of(keyword));
        sample.filter(|plan| plan.reads_text).count() * STEP > keywords.len() / 8
    }

    pub fn run<'m>(&self, run: &Run, context: &Context<'m>, harvest: &mut Harvest<'m>) {
        let model = context.model;
        let mut by_keyword = self.by_keyword;
        for piece in run.pieces(model.arena()) {
            let keywords = piece.share_of(model.arena().keywords());
            let warmth = if self.reads_much_text(keywords) { Warmth::of_text } else { Warmth::of_values };
            let mut warmth = warmth(model, model.arena().len());
            for (index, &keyword) in piece.indices().zip(keywords) {
                let Some(places) = by_keyword.get_mut(usize::from(keyword.0)) else { continue };
                let place = places[usize::from(run.is_repeat(index))];
                debug_assert!(
                    place == places[0]
                        || (self.of(keyword).zip(model.entity(index)))
                            .is_some_and(|(whole, entity)| whole.passes_shallow(entity, context))
                );
                let Some(plan) = self.all.get(usize::from(place)) else { continue };
                let Some(entity) = model.entity(index) else { continue };
                warmth.reach(entity);
                for step in &plan.simple {
                    if let Some(violation) = (step.check)(entity, context) {
                        harvest.findings.push(violation.into_finding(step.code, step.traits));
                        // Its repeats fail too.
                        if step.is_shallow {
                            places[1] = places[0];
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
