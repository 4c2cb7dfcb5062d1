//! Runs the rules: one parallel pass over the arena, and beside it the rules that look at the whole.

use loadcheck_diagnostics::Finding;
use loadcheck_model::{Model, Run};
use loadcheck_spf::{map_in_parallel, side_by_side};

use crate::catalog::{Catalog, FindWhere};
use crate::context::Context;
use crate::filler::with_filler;
use crate::options::Options;
use crate::plan::{Harvest, Plans, with_notes};
use crate::rule::{Check, Rule, Where};
use crate::selection::Selection;
use crate::traits::Traits;

pub fn run_rules<'m>(
    context: &mut Context<'m>,
    catalog: &Catalog,
    options: &Options,
    findings: &mut Vec<Finding>,
) {
    let model = context.model;
    let rules: Vec<&Rule> = catalog.rules().filter(|rule| options.runs(rule, model.release())).collect();
    let plans = Plans::new(model, &rules, &options.selection, catalog.find_where);
    let in_run = |context: &Context<'m>, &(number, run): &(usize, &Run)| {
        let mut harvest = Harvest::new(with_notes(&rules).count());
        plans.run(run, context, &mut harvest);
        for notes in &mut harvest.notes {
            notes.numbers.shrink_to_fit();
        }
        (number, harvest)
    };
    let on_whole = || {
        let findings = whole_model(context, &rules, &options.selection, catalog.find_where);
        // After the rules, since those are serial and this shares its work well.
        if options.wants_edits || options.wants_overview {
            context.weighing();
        }
        findings
    };
    let runs = giants_first(model);
    let (of_whole, mut by_run) = with_filler(on_whole, &runs, |run| in_run(context, run));
    // The rest of the pass can then use its memory.
    let is_shown = options.wants_edits || options.wants_overview || options.wants_scene;
    let spent = (!is_shown).then(|| context.take_weighing());
    let rest = || map_in_parallel(runs[by_run.len()..].iter().collect(), |run| in_run(context, run));
    by_run.extend(side_by_side(model.is_large(), || drop(spent), rest).1);
    by_run.sort_by_key(|&(number, _)| number);
    let mut by_run: Vec<_> = by_run.into_iter().map(|(_, harvest)| harvest).collect();
    let spent = (!is_shown).then(|| context.take_structure());
    let judge = || judge_notes(&mut by_run, &rules, context);
    let (across_runs, _) =
        side_by_side(model.is_large(), judge, || (drop(spent), context.prepare_coverage()));
    let in_runs: usize = by_run.iter().map(|harvest| harvest.findings.len()).sum();
    findings.reserve_exact(in_runs + of_whole.len() + across_runs.len());
    findings
        .extend(by_run.into_iter().flat_map(|harvest| harvest.findings).chain(of_whole).chain(across_runs));
}

/// A shell of many faces comes after them in the file. Begun last, it would leave the other threads waiting.
fn giants_first<'m>(model: &'m Model) -> Vec<(usize, &'m Run)> {
    let pieces = model.arena().pieces();
    let usual = pieces.iter().map(|piece| piece.nodes.len()).sum::<usize>() / pieces.len().max(1);
    let mut runs = Vec::from_iter(model.runs().iter().enumerate());
    runs.sort_by_key(|(_, run)| run.pieces(model.arena()).iter().all(|piece| piece.nodes.len() <= 3 * usual));
    runs
}

fn judge_notes(by_run: &mut [Harvest], rules: &[&'static Rule], context: &Context) -> Vec<Finding> {
    let mut findings = Vec::new();
    for (place, (rule, across)) in with_notes(rules).enumerate() {
        let notes: Vec<_> =
            by_run.iter_mut().map(|harvest| std::mem::take(&mut harvest.notes[place])).collect();
        let mut violations = Vec::new();
        (across.judge)(&notes, context, &mut violations);
        findings.extend(violations.into_iter().map(|violation| rule.finding(violation)));
    }
    findings
}

fn whole_model(
    context: &Context,
    rules: &[&Rule],
    selection: &Selection,
    find_where: FindWhere,
) -> Vec<Finding> {
    let mut findings = Vec::new();
    for code in context.model.release().global_rules().filter(|code| selection.may_keep(code, Traits::WHERE))
    {
        if let Some(Where::Global(check)) = find_where(code).map(|rule| rule.check) {
            findings.extend(check(context).map(|violation| violation.into_finding(code, Traits::WHERE)));
        }
    }
    for rule in rules {
        if let Check::Whole(check) = rule.check {
            let mut violations = Vec::new();
            check(context, &mut violations);
            findings.reserve_exact(violations.len());
            findings.extend(violations.into_iter().map(|violation| rule.finding(violation)));
        }
    }
    findings
}
