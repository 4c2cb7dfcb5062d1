//! Self weight: once in a combination, and downward.

use loadcheck_diagnostics::Doc;
use loadcheck_engine::{Check, Context, Rule, Traits, Violation};
use loadcheck_geometry::DVec3;
use loadcheck_loads::{Group, GroupKind, LoadGraph, called};
use loadcheck_schema::{Attr, Item};

use crate::examples::{assign, case, group, records};
use loadcheck_model::{WRITE_UNSET_FOR, worded};

pub(super) static TWICE: Rule = Rule {
    code: "load/self-weight-twice",
    traits: Traits::LOAD,
    doc: Doc {
        summary: "No combination has two cases whose self weights act in the same direction.",
        why: "The structure's weight then acts twice. This happens when a dead load case is copied for finishes. A \
              horizontal self weight beside gravity is a seismic load, as is any whose ActionSource says so, and is \
              not reported.",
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

fn is_seismic(case: &Group) -> bool {
    case.entity.get(Attr::ActionSource).item() == Some(Item::EARTHQUAKE_E)
}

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
            if let Some(weight) = group.self_weight().filter(|_| !is_seismic(group)) {
                let main_axes =
                    (0..3).filter(|&axis| weight[axis].abs() >= 0.5 * DVec3::from(weight).length());
                for axis in main_axes {
                    add(2 * axis + usize::from(weight[axis] < 0.0), number);
                }
            }
            for (child, member) in group.children() {
                let factor = group.coefficient().or(1.0).unwrap_or(1.0)
                    * member.stated_factor().or(1.0).unwrap_or(1.0);
                let Some(Some(inner)) = found.get(graph.groups[child].level).filter(|_| factor != 0.0) else {
                    continue;
                };
                for (way, cases) in inner.iter().enumerate() {
                    for &case in cases {
                        add(way ^ usize::from(factor < 0.0), case);
                    }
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
                .help(worded!(
                    "{} the self weight of the case that has none in the source model; \
                     that also changes every other combination with that case",
                    WRITE_UNSET_FOR
                )),
        );
    }
}

pub(super) static UPWARD: Rule = Rule {
    code: "load/self-weight-upward",
    traits: Traits::LOAD,
    doc: Doc {
        summary: "Self weight does not point up, unless its ActionSource says that it is seismic.",
        why: "The coefficients are a direction as well as a size, so gravity is (0.,0.,-1.). They are read in the axes of \
              the model that uses the case, which are those of its SharedPlacement or of its items, and are \
              judged in world coordinates.",
        wrong: records![case!(1, "Dead", "(0.,0.,1.)")],
        right: records![case!(1, "Dead", "(0.,0.,-1.)")],
    },
    check: Check::Whole(upward),
};

fn upward<'m>(context: &Context<'m>, found: &mut Vec<Violation<'m>>) {
    const ROUNDING: f64 = 1e-4;
    let graph = context.graph();
    for (number, case) in graph.groups.iter().enumerate().filter(|(_, case)| !is_seismic(case)) {
        let Some(weight) = case.self_weight().map(DVec3::from) else { continue };
        let (structure, models) = (context.structure(), &context.weighing().groups[number].models);
        let up_in = |model| {
            let up = structure.axes(model).ok()?.matrix3.row(2);
            (weight.dot(up) > ROUNDING * weight.length()).then_some(up)
        };
        let ups: Vec<_> = models.iter().map(|&model| up_in(Some(model))).collect();
        // A case that no model uses is reported only if all models agree on which way is up.
        let up = if ups.is_empty() { up_in(None) } else { ups.iter().copied().flatten().next() };
        let Some(up) = up.filter(|_| !(graph.models.is_empty() && context.model.is_truncated())) else {
            continue;
        };
        let stated = case.entity.get(Attr::SelfWeightCoefficients);
        let message = format!(
            "the self weight {stated} of {} points up, so it lifts the structure",
            called(case.entity)
        );
        let help = if ups.contains(&None) {
            "the models that use this case disagree on which way is up; give each a case of its own"
                .to_owned()
        } else {
            // Only the vertical part is turned round.
            let mirrored =
                weight.reflect(up).to_array().map(|part| format!("{:?}", (part * 1e9).round() / 1e9 + 0.0));
            format!(
                "if the source model has it pointing down, write ({}): it is read in the model's own axes",
                mirrored.join(",")
            )
        };
        found.push(Violation::at(stated, message).help(help));
    }
}
