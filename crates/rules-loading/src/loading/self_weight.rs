//! Self weight: once in a combination, and downward.

use std::collections::BTreeSet;

use indexmap::IndexMap;
use loadcheck_diagnostics::Doc;
use loadcheck_engine::{Check, Context, Rule, Traits, Violation};
use loadcheck_geometry::{UP, UpFinder, Vector, dot, length};
use loadcheck_loads::{Group, GroupKind, called};
use loadcheck_schema::Attr;

use crate::examples::{assign, case, group, records};

pub(super) static TWICE: Rule = Rule {
    code: "load/self-weight-twice",
    traits: Traits::LOAD,
    doc: Doc {
        summary: "No combination has two cases that each include self weight.",
        why: "The structure's weight then acts twice. This happens when a dead load case is copied for finishes.",
        wrong: records![
            group!(1, "ULS", LOAD_COMBINATION),
            case!(2, "Dead", "(0.,0.,-1.)"),
            case!(3, "Finishes", "(0.,0.,-1.)"),
            assign!(4, "#2,#3" to 1),
        ],
        right: records![
            group!(1, "ULS", LOAD_COMBINATION),
            case!(2, "Dead", "(0.,0.,-1.)"),
            case!(3, "Finishes"),
            assign!(4, "#2,#3" to 1),
        ],
    },
    check: Check::Whole(twice),
};

fn twice<'m>(context: &Context<'m>, found: &mut Vec<Violation<'m>>) {
    let graph = context.graph();
    for combination in graph.of_kind(GroupKind::Combination) {
        let [Some(first), Some(second)] = graph.contents(combination).self_weight_cases else { continue };
        let [first, second] = [first, second].map(|number| graph.groups[number].entity);
        let message = format!(
            "{} takes self weight from both {} and {}, so the structure's weight acts twice",
            called(combination.entity),
            called(first),
            called(second),
        );
        found.push(
            Violation::on(combination.entity, message)
                .cause(first.get(Attr::SelfWeightCoefficients), "self weight")
                .cause(second.get(Attr::SelfWeightCoefficients), "self weight again")
                .help("keep SelfWeightCoefficients on one of the cases, and write $ on the other"),
        );
    }
}

pub(super) static UPWARD: Rule = Rule {
    code: "load/self-weight-upward",
    traits: Traits::LOAD,
    doc: Doc {
        summary: "Self weight does not point up.",
        why: "The coefficients are a direction as well as a size, so gravity is (0.,0.,-1.). They are read in the axes of \
              the SharedPlacement of the model that uses the case, and judged in world coordinates.",
        wrong: records![case!(1, "Dead", "(0.,0.,1.)")],
        right: records![case!(1, "Dead", "(0.,0.,-1.)")],
    },
    check: Check::Whole(upward),
};

fn upward<'m>(context: &Context<'m>, found: &mut Vec<Violation<'m>>) {
    let graph = context.graph();
    let weighted: Vec<usize> =
        (0..graph.groups.len()).filter(|&n| graph.groups[n].self_weight().is_some()).collect();
    // Models nearly always agree on which way is up, so the graph is walked once for each way.
    let mut finder = UpFinder::default();
    let mut roots_by_up: IndexMap<Option<[u64; 3]>, Vec<usize>> = IndexMap::new();
    for &model in graph.models.iter().filter(|_| !weighted.is_empty()) {
        let up = finder.in_axes_of(model.get(Attr::SharedPlacement));
        roots_by_up.entry(up.map(|up| up.map(f64::to_bits))).or_default().extend(graph.loaded_by(model));
    }
    if graph.models.is_empty() && !context.model.is_truncated() {
        roots_by_up.insert(Some(UP.map(f64::to_bits)), Vec::new());
    }
    let points_up = |number: usize, up: Option<[u64; 3]>| {
        up.is_some_and(|up| points_up(&graph.groups[number], up.map(f64::from_bits)))
    };
    let used = graph.reached_from(roots_by_up.values().flatten().copied());
    // A case that no model uses is reported only if it points up in all of them.
    let is_up_in_all =
        |&number: &usize| !roots_by_up.is_empty() && roots_by_up.keys().all(|&up| points_up(number, up));
    let mut upward: BTreeSet<usize> =
        weighted.into_iter().filter(|number| !used.contains(number)).filter(is_up_in_all).collect();
    for (&up, roots) in &roots_by_up {
        upward.extend(
            graph.reached_from(roots.iter().copied()).into_iter().filter(|&number| points_up(number, up)),
        );
    }
    for case in upward.into_iter().map(|number| &graph.groups[number]) {
        let weight = case.entity.get(Attr::SelfWeightCoefficients);
        let message = format!(
            "the self weight {weight} of {} points up, so it lifts the structure",
            called(case.entity)
        );
        let help =
            "reverse the signs: with z up, gravity is (0.,0.,-1.) in the axes of the model's SharedPlacement";
        found.push(Violation::at(weight, message).help(help));
    }
}

fn points_up(case: &Group, up: Vector) -> bool {
    const ROUNDING: f64 = 1e-4;
    case.self_weight().is_some_and(|weight| dot(weight, up) > ROUNDING * length(weight))
}
