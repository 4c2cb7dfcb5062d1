//! For each entity that a model uses, the selected rules that apply to it, inherited ones included.

use std::ops::Range;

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
}

/// The places of the whole plan, and of the one for a repeat, which lacks the [shallow](Where::Shallow) checks.
type ByKeyword = [[u16; 2]; Ty::ALL.len()];

/// Where there is nothing to do.
const NO_PLAN: u16 = u16::MAX;

/// Notes are taken after so many records, while those are still in the cache.
const STRETCH: u32 = 1024;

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
        Self { simple, others }
    }

    fn is_empty(&self) -> bool {
        self.simple.is_empty() && self.others.is_empty()
    }

    fn reads_text(&self) -> bool {
        self.others.iter().any(|step| matches!(step, Step::Values(..)))
    }

    fn passes_shallow<'m>(&self, entity: Entity<'m>, context: &Context<'m>) -> bool {
        self.simple.iter().all(|step| !step.is_shallow || (step.check)(entity, context).is_none())
    }
}

pub(crate) struct Plans<'s> {
    all: Vec<Plan>,
    by_keyword: ByKeyword,
    /// By keyword, whether names, ids or measures are read.
    reads_text: [bool; Ty::ALL.len()],
    with_notes: Vec<&'static Across>,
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
        let with_notes = Vec::from_iter(with_notes(rules).map(|(_, across)| across));
        let mut reads_text = [false; Ty::ALL.len()];
        for layout in model.layouts() {
            let whole = Plan::new(layout, rules, &value_rules);
            reads_text[layout.ty as usize] =
                whole.reads_text() || with_notes.iter().any(|across| (across.applies)(layout));
            let spares_repeats = whole.simple.iter().any(|step| step.is_shallow);
            let mut places = [keep(whole); 2];
            if spares_repeats {
                let mut for_repeat = Plan::new(layout, rules, &value_rules);
                for_repeat.simple.retain(|step| !step.is_shallow);
                places[1] = keep(for_repeat);
            }
            by_keyword[layout.ty as usize] = places;
        }
        Self { all, by_keyword, reads_text, with_notes, value_rules }
    }

    /// Whether a sample of these records has many whose names, ids and measures are read. Those of a mesh have none.
    fn reads_much_text(&self, keywords: &[Symbol]) -> bool {
        const STEP: usize = 37;
        let reads_text = |keyword: &&Symbol| self.reads_text.get(usize::from(keyword.0)) == Some(&true);
        keywords.iter().step_by(STEP).filter(reads_text).count() * STEP > keywords.len() / 8
    }

    pub fn run<'m>(&self, run: &Run, context: &Context<'m>, harvest: &mut Harvest<'m>) {
        let model = context.model;
        let mut by_keyword = self.by_keyword;
        for piece in run.pieces(model.arena()) {
            let keywords = piece.share_of(model.arena().keywords());
            let warmth = if self.reads_much_text(keywords) { Warmth::of_text } else { Warmth::of_values };
            let mut warmth = warmth(model, model.arena().len());
            for start in piece.indices().step_by(STRETCH as usize) {
                let indices = start..piece.indices().end.min(start + STRETCH);
                self.follow(run, indices.clone(), &mut by_keyword, &mut warmth, context, harvest);
                for (across, notes) in self.with_notes.iter().zip(&mut harvest.notes) {
                    (across.note)(model, piece, indices.clone(), notes);
                }
            }
        }
    }

    #[inline(never)]
    fn follow<'m>(
        &self,
        run: &Run,
        indices: Range<u32>,
        by_keyword: &mut ByKeyword,
        warmth: &mut Warmth,
        context: &Context<'m>,
        harvest: &mut Harvest<'m>,
    ) {
        let keywords = &context.model.arena().keywords()[indices.start as usize..indices.end as usize];
        for (index, keyword) in indices.zip(keywords) {
            let Some(places) = by_keyword.get_mut(usize::from(keyword.0)) else { continue };
            if places[0] == NO_PLAN {
                continue;
            }
            let place = places[usize::from(run.is_repeat(index))];
            debug_assert!(
                place == places[0]
                    || (context.model.entity(index)).is_some_and(
                        |entity| self.all[usize::from(places[0])].passes_shallow(entity, context)
                    )
            );
            let Some(plan) = self.all.get(usize::from(place)) else { continue };
            let Some(entity) = context.model.entity(index) else { continue };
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
