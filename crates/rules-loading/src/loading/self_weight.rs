//! Self weight: once in a combination, and downward.

use std::collections::BTreeSet;

use indexmap::IndexMap;
use loadcheck_diagnostics::Doc;
use loadcheck_engine::{Check, Context, Rule, Traits, Violation};
use loadcheck_geometry::{DVec3, Placements};
use loadcheck_loads::{Group, GroupKind, LoadGraph, Stated, called};
use loadcheck_schema::Attr;

use crate::examples::{assign, case, group, records};

pub(super) static TWICE: Rule = Rule {
    code: "load/self-weight-twice",
    traits: Traits::LOAD,
    doc: Doc {
        summary: "No combination has two cases whose self weights act in the same direction.",
        why: "The structure's weight then acts twice. This happens when a dead load case is copied for finishes. A \
              horizontal self weight beside gravity is a seismic load, and is not reported.",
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

/// For each way along each axis, the first few cases whose self weight acts mainly that way.
type Ways = [Vec<usize>; 6];

/// One for each level. A negative factor turns a weight round, and 0 switches it off.
fn ways_by_level(graph: &LoadGraph) -> Vec<Option<Box<Ways>>> {
    const FEW: usize = 8;
    let mut found: Vec<Option<Box<Ways>>> = Vec::with_capacity(graph.levels.len());
    for level in &graph.levels {
        let mut ways: Option<Box<Ways>> = None;
        let mut add = |way: usize, case: usize| {
            let cases = &mut ways.get_or_insert_default()[way];
            if cases.len() < FEW && !cases.contains(&case) {
                cases.push(case);
            }
        };
        for &number in level {
            let group = &graph.groups[number];
            if let Some(weight) = group.self_weight() {
                let main_axes =
                    (0..3).filter(|&axis| weight[axis].abs() >= 0.5 * DVec3::from(weight).length());
                main_axes.for_each(|axis| add(2 * axis + usize::from(weight[axis] < 0.0), number));
            }
            for (child, member) in group.children() {
                let factor = group.coefficient().or(1.0).unwrap_or(1.0)
                    * Stated::of(member.factor()).or(1.0).unwrap_or(1.0);
                let Some(Some(inner)) = found.get(graph.groups[child].level).filter(|_| factor != 0.0) else {
                    continue;
                };
                for (way, cases) in inner.iter().enumerate() {
                    cases.iter().for_each(|&case| add(way ^ usize::from(factor < 0.0), case));
                }
            }
        }
        found.push(ways);
    }
    found
}

fn twice<'m>(context: &Context<'m>, found: &mut Vec<Violation<'m>>) {
    let graph = context.graph();
    let ways = ways_by_level(graph);
    for combination in graph.of_kind(GroupKind::Combination) {
        let doubled =
            ways[combination.level].iter().flat_map(|ways| ways.iter()).filter(|cases| cases.len() > 1);
        let cases: Vec<_> = doubled.flatten().map(|&number| graph.groups[number].entity).collect();
        let [first, second, ..] = cases[..] else { continue };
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
                .concerning(cases)
                .help(
                    "write $ for the self weight of the case that has none in the source model; \
                     that also changes every other combination with that case",
                ),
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
    let mut finder = Placements::new(1.0);
    let mut roots_by_up: IndexMap<Option<[u64; 3]>, Vec<usize>> = IndexMap::new();
    for &model in graph.models.iter().filter(|_| !weighted.is_empty()) {
        let up =
            finder.to_world(model.get(Attr::SharedPlacement)).ok().map(|axes| axes.matrix3.row(2).to_array());
        roots_by_up.entry(up.map(|up| up.map(f64::to_bits))).or_default().extend(graph.loaded_by(model));
    }
    if graph.models.is_empty() && !context.model.is_truncated() {
        roots_by_up.insert(Some(DVec3::Z.to_array().map(f64::to_bits)), Vec::new());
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
        let reversed =
            case.self_weight().unwrap_or_default().map(|part| format!("{:?}", 0.0 - part)).join(",");
        let help = format!(
            "if the source model has it pointing down, write ({reversed}): it is read in the model's own axes"
        );
        found.push(Violation::at(weight, message).help(help));
    }
}

fn points_up(case: &Group, up: [f64; 3]) -> bool {
    const ROUNDING: f64 = 1e-4;
    case.self_weight()
        .map(DVec3::from)
        .is_some_and(|weight| weight.dot(up.into()) > ROUNDING * weight.length())
}
