//! Runs the rules: one parallel pass over the arena, and beside it the rules that look at the whole.

mod plan;
mod values;

use loadcheck_loads::Census;
use loadcheck_model::Model;
use loadcheck_spf::Piece;
use rayon::prelude::*;

use self::plan::Plans;
use crate::context::Context;
use crate::rule::{Check, Rule, Where};
use crate::schema::unique::{self, Keys};
use crate::{Category, Finding, Options, Severity, catalog, view, where_rules};

/// Returns what loading was checked, if any check of it ran.
pub fn run_rules(model: &Model, options: &Options, findings: &mut Vec<Finding>) -> Option<Census> {
    let context = Context::new(model);
    let applies = |rule: &&Rule| {
        rule.releases().contains(model.release())
            && view::allows(rule.code, options)
            && options.selection.may_keep(rule.code, true)
    };
    let rules: Vec<&Rule> = catalog::rules().filter(applies).collect();
    let plans = Plans::new(model, &rules, &options.selection);

    let in_piece = |piece: &Piece| {
        let (mut found, mut keys) = (Vec::new(), Keys::default());
        for entity in piece.indices().filter_map(|index| model.entity(index)) {
            plans.run(entity, &context, &mut keys, &mut found);
        }
        (found, keys.compact())
    };
    let on_whole = || whole_model(&context, &rules, options);
    let (by_piece, (of_whole, census)) = match model.arena().pieces() {
        [piece] => (vec![in_piece(piece)], on_whole()),
        pieces => {
            let (whole, by_piece) = rayon::join(on_whole, || pieces.par_iter().map(in_piece).collect());
            (by_piece, whole)
        }
    };
    let (found, keys): (Vec<_>, Vec<_>) = by_piece.into_iter().unzip();
    findings.reserve_exact(found.iter().map(Vec::len).sum::<usize>() + of_whole.len());
    findings.extend(found.into_iter().flatten().chain(of_whole));
    unique::report(keys, model, findings);
    census
}

fn whole_model(context: &Context, rules: &[&Rule], options: &Options) -> (Vec<Finding>, Option<Census>) {
    let mut findings = Vec::new();
    for code in context.model.release().global_rules().filter(|code| options.selection.may_keep(code, false))
    {
        if let Some(Where::Global(check)) = where_rules::find(code).map(|rule| rule.check) {
            findings.extend(check(context).map(|violation| violation.into_finding(code, Severity::Error)));
        }
    }
    let mut violations = Vec::new();
    for rule in rules {
        if let Check::Whole(check) = rule.check {
            check(context, &mut violations);
            findings.extend(violations.drain(..).map(|violation| rule.finding(violation)));
        }
    }
    let checks_loading =
        |rule: &&Rule| matches!(Category::of(rule.code), Category::Load | Category::Proposition);
    (findings, rules.iter().any(checks_loading).then(|| context.graph().census()))
}
