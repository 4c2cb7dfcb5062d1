//! One model's items, actions and groups, in the world's axes and SI units.
//!
//! The groups travel as a graph, since the actions of every combination together can be the square of the file.

use std::collections::HashMap;

use loadcheck_diagnostics::{UnitSystem, rounded};
use loadcheck_geometry::DVec3;
use loadcheck_loads::view::{Mark, Outline, Quantity, Scene, SceneItem, SceneJoint};
use loadcheck_loads::{ActionSummary, GroupSummary, Overview, Resultant, Weighed};
use loadcheck_model::Quoted;
use serde::Serialize;
use serde_json::{Value, json};

use crate::escape::printable;

/// As many as a scene has.
const MAX_SAVED_ACTIONS: usize = 20_000;

#[derive(Serialize)]
pub(crate) struct Drawing {
    items: Vec<Value>,
    shapeless_items: usize,
    omitted_items: usize,
    /// The groups may name further ones, which were beyond the limit.
    actions: Vec<Value>,
    action_count: usize,
    groups: Vec<Group>,
    joints: Vec<Value>,
    /// It comes from loads that an earlier release saved, which have only the resultant of each action.
    is_saved: bool,
}

/// A factor is None if it cannot be told.
#[derive(Serialize)]
struct Group {
    level: usize,
    coefficient: Option<f64>,
    children: Vec<(usize, Option<f64>)>,
    actions: Vec<(usize, Option<f64>)>,
    /// Newtons per kilogram, and the models that it pulls.
    gravity: Option<([f64; 3], Vec<u32>)>,
}

impl Drawing {
    pub fn of(overview: &Overview, scene: Option<&Scene>) -> Self {
        let nothing = Scene::default();
        let Scene { items, shapeless_items, omitted_items, actions, gravity, joints, .. } =
            scene.unwrap_or(&nothing);
        let places: HashMap<u64, usize> = items.iter().map(|item| item.entity).zip(0..).collect();
        let all = overview.actions.iter();
        let actions = match scene {
            Some(_) => all.zip(actions).map(|(it, marks)| action(it, marks, &places)).collect(),
            None => all.take(MAX_SAVED_ACTIONS).map(|it| action(it, &saved_marks(it), &places)).collect(),
        };
        let group = |(number, group): (usize, &GroupSummary)| Group {
            level: group.level,
            coefficient: group.coefficient.or(1.0).filter(|_| !group.is_in_cycle),
            children: group.children.iter().map(|child| (child.group, child.factor.or(1.0))).collect(),
            actions: group.own_actions.iter().map(|&(action, factor)| (action, factor.or(1.0))).collect(),
            gravity: gravity
                .get(number)
                .and_then(Option::as_ref)
                .filter(|_| !group.is_in_cycle)
                .map(|it| (value(it.pull), it.models.clone())),
        };
        Self {
            items: items.iter().map(item).collect(),
            shapeless_items: *shapeless_items,
            omitted_items: *omitted_items,
            actions,
            action_count: overview.actions.len(),
            groups: overview.groups.iter().enumerate().map(group).collect(),
            joints: joints.iter().map(joint).collect(),
            is_saved: scene.is_none(),
        }
    }
}

/// To a tenth of a millimetre.
pub(crate) fn place(point: DVec3) -> [f64; 3] {
    point.to_array().map(|part| (part * 1e4).round() / 1e4 + 0.0)
}

/// Without the dust that turning it has left.
pub(super) fn value(vector: DVec3) -> [f64; 3] {
    vector.to_array().map(|part| if part.abs() > 1e-9 * vector.length() { rounded(part) } else { 0.0 })
}

fn item(item: &SceneItem) -> Value {
    let run = |points: &Vec<DVec3>| points.iter().copied().map(place).collect::<Vec<_>>();
    let (shape, parts): (_, Vec<Vec<_>>) = match &item.outline {
        Outline::Point(point) => ("point", vec![vec![vec![place(*point)]]]),
        Outline::Line(points) => ("line", vec![vec![run(points)]]),
        Outline::Faces(faces) => {
            ("face", faces.iter().map(|rings| rings.iter().map(run).collect()).collect())
        }
    };
    let role = match (item.is_member, item.is_support) {
        (true, _) => "member",
        (_, true) => "support",
        _ => "connection",
    };
    json!({
        "name": with_id(&item.called, item.entity), "role": role, "shape": shape, "parts": parts,
        "models": item.models, "mass": item.kilograms.map(|mass| mass.map_or_else(Value::from, |it| rounded(it).into())),
    })
}

fn joint(joint: &SceneJoint) -> Value {
    let directions = |places: std::ops::Range<usize>, holds: bool| {
        let places = places.filter(|&at| joint.restraint.holds[at] == holds);
        Vec::from_iter(places.map(|at| place(joint.restraint.direction(at))))
    };
    json!({
        "item": joint.item, "is_support": joint.is_support, "at": place(joint.point), "inward": place(joint.inward),
        "slips": directions(0..3, false), "spins": directions(3..6, false),
    })
}

fn with_id(called: &str, id: u64) -> String {
    let id = format!("#{id}");
    printable(&if called.ends_with(&id) { called.to_owned() } else { format!("{called} {id}") }).into_owned()
}

fn action(action: &ActionSummary, marks: &[Mark], items: &HashMap<u64, usize>) -> Value {
    let name = action.name.as_deref().filter(|name| !name.is_empty());
    let name = name.map(|name| format!(" {}", Quoted(name))).unwrap_or_default();
    let mark = |mark: &Mark| {
        let run = |run: &Vec<(DVec3, DVec3)>| {
            let mut samples: Vec<_> = run.iter().map(|&(at, load)| (place(at), value(load))).collect();
            samples.dedup();
            samples.into_iter().unzip::<_, _, Vec<_>, Vec<_>>()
        };
        let (points, values): (Vec<_>, Vec<_>) = mark.runs.iter().map(run).unzip();
        json!([quantity(mark.quantity), points, values])
    };
    json!({
        "name": with_id(&format!("{} load{name}", action.kind), action.entity),
        "item": action.item.as_ref().and_then(|(id, _)| items.get(id)),
        "force": action.weighed.ok().flatten().map(|weighed| value(weighed.resultant.force)),
        "unweighed": action.weighed.err(),
        "marks": marks.iter().map(mark).collect::<Value>(),
    })
}

fn saved_marks(action: &ActionSummary) -> Vec<Mark> {
    let Ok(Some(Weighed { resultant, size, position })) = action.weighed else { return Vec::new() };
    let Resultant { force, moment } = resultant.at(-position);
    let (quantity, load) =
        if force.length() > 1e-6 * size { (Quantity::Force, force) } else { (Quantity::Moment, moment) };
    Vec::from_iter((load != DVec3::ZERO).then(|| Mark { quantity, runs: vec![vec![(position, load)]] }))
}

fn quantity(quantity: Quantity) -> &'static str {
    match quantity {
        Quantity::Force => "force",
        Quantity::Moment => "moment",
        Quantity::LineForce => "lineForce",
        Quantity::LineMoment => "lineMoment",
        Quantity::Pressure => "pressure",
    }
}

/// The name of each quantity's unit, and the SI units in it.
pub(crate) fn units(units: UnitSystem) -> Value {
    let (force, length, moment) = (units.of_force(), units.of_length(), units.of_moment());
    json!({
        "length": length, "force": force, "moment": moment,
        "lineForce": (format!("{}/{}", force.0, length.0), force.1 / length.1),
        "lineMoment": (format!("{}/{}", moment.0, length.0), force.1),
        "pressure": (format!("{}/{}²", force.0, length.0), force.1 / (length.1 * length.1)),
    })
}

/// The force, the point of its line of action that is nearest to the middle of `bounds`, and the couple that is left.
/// Where the forces cancel, `size` being their sizes added up, there is only a couple.
pub(crate) fn resultant(load: Resultant, size: f64, bounds: Option<[DVec3; 2]>, is_complete: bool) -> Value {
    let middle = bounds.map_or(DVec3::ZERO, |[low, high]| low.midpoint(high));
    let Resultant { force, moment } = load.at(-middle);
    let (force, at, couple) = match force.length() > 1e-9 * size {
        true => (force, middle + force.cross(moment) / force.length_squared(), moment.project_onto(force)),
        false => (DVec3::ZERO, middle, moment),
    };
    json!({ "force": value(force), "at": place(at), "couple": value(couple), "complete": is_complete })
}
