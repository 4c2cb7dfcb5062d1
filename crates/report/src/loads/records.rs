//! Resultants, actions and results as the JSON of `--loads` has them: in N and m, and in the axes of their model.

use loadcheck_geometry::{DAffine3, DVec3};
use loadcheck_loads::layout::{to_digits, to_step};
use loadcheck_loads::{Balance, GroupSummary, Overview, ResultSummary, Resultant, TakeOffRow, Totals};
use serde::{Deserialize, Serialize};

use super::saved_places::SavedPatch;

#[derive(Clone, Copy, Deserialize, Serialize)]
pub(crate) struct Load {
    pub force: [f64; 3],
    pub moment: [f64; 3],
}

/// In the world's axes.
#[derive(Deserialize, Serialize)]
pub(super) struct Axes {
    pub origin: [f64; 3],
    pub x: [f64; 3],
    pub y: [f64; 3],
    pub z: [f64; 3],
}

#[derive(Serialize)]
pub(super) struct Sums {
    actions: Load,
    weight: Load,
    total: Load,
    complete: bool,
    actions_complete: bool,
    weight_complete: bool,
    size: f64,
    unweighed_checksum: f64,
    axes: Axes,
    bounds: Option<[[f64; 3]; 2]>,
}

/// What a case or a combination puts on one model, in that model's axes.
#[derive(Serialize)]
pub(super) struct ModelTotal<'a> {
    entity: u64,
    name: Option<&'a str>,
    resultant: ModelSums,
}

#[derive(Serialize)]
struct ModelSums {
    actions: Load,
    weight: Load,
    total: Load,
    complete: bool,
}

#[derive(Serialize)]
pub(super) struct Mass<'a> {
    material: Option<&'a str>,
    section: Option<&'a str>,
    section_area: Option<f64>,
    thickness: Option<f64>,
    density: Option<f64>,
    members: usize,
    first_member: u64,
    length: Option<f64>,
    area: Option<f64>,
    mass: Option<f64>,
    remark: Option<&'a str>,
}

#[derive(Serialize)]
pub(super) struct Action<'a> {
    entity: u64,
    global_id: Option<&'a str>,
    name: Option<&'a str>,
    item: Option<u64>,
    item_name: Option<&'a str>,
    kind: &'a str,
    weighed: bool,
    doubt: Option<&'a str>,
    unweighed_checksum: f64,
    /// These are in the world's axes, since an action may be in the cases of several models.
    world: Option<Placed>,
    places: Vec<SavedPatch>,
    unplaced_checksum: f64,
}

#[derive(Serialize)]
struct Placed {
    #[serde(flatten)]
    load: Load,
    position: [f64; 3],
    size: f64,
}

#[derive(Serialize)]
pub(super) struct Results<'a> {
    entity: u64,
    name: Option<&'a str>,
    load_group: Option<u64>,
    reactions: Load,
    balanced: Option<bool>,
    complete: bool,
}

#[derive(Serialize)]
pub(super) struct NotWeighed<'a> {
    pub entity: u64,
    pub reason: &'a str,
}

/// Adding zero turns -0 into 0.
fn numbers(vector: DVec3) -> [f64; 3] {
    (vector + 0.0).to_array()
}

pub(crate) fn load(load: Resultant) -> Load {
    Load { force: numbers(load.force), moment: numbers(load.moment) }
}

fn to_steps(vector: DVec3, power: i32) -> [f64; 3] {
    vector.to_array().map(|part| to_step(part, power))
}

fn tidy(number: f64) -> f64 {
    to_digits(number, number)
}

/// Without the noise of adding up forces whose sizes come to `size`.
fn tidy_load(Resultant { force, moment }: Resultant, size: f64) -> Load {
    let scale = force.length().max(1e-3 * size);
    // Far from the origin it takes more digits to tell where a force acts.
    let of_force = scale / (moment.length() / scale / 100.0).clamp(1.0, 1e6);
    let of_moment = scale.max(if scale > 1e-3 { 1e-4 } else { 1.0 } * moment.length());
    Load {
        force: force.to_array().map(|part| to_digits(part, of_force)),
        moment: moment.to_array().map(|part| to_digits(part, of_moment)),
    }
}

/// The actions, the weight and the total.
fn tidy_parts(totals: &Totals, axes: &DAffine3) -> [Load; 3] {
    [(totals.actions, totals.size), (totals.weight, 0.0), (totals.total(), totals.size)]
        .map(|(load, size)| tidy_load(load.in_axes(axes), size))
}

pub(super) fn model_total<'a>(group: &'a GroupSummary, totals: Totals, axes: &DAffine3) -> ModelTotal<'a> {
    let [actions, weight, total] = tidy_parts(&totals, axes);
    let resultant = ModelSums { actions, weight, total, complete: totals.is_complete() };
    ModelTotal { entity: group.entity, name: group.name.as_deref(), resultant }
}

pub(super) fn take_off(row: &TakeOffRow) -> Mass<'_> {
    let [of_bar, of_slab] =
        [row.is_bar, !row.is_bar].map(|is_it| move |value: Option<f64>| value.filter(|_| is_it).map(tidy));
    Mass {
        material: row.material.as_deref(),
        section: row.profile.as_deref(),
        section_area: of_bar(row.section),
        thickness: of_slab(row.section),
        density: row.density.map(tidy),
        members: row.members,
        first_member: row.first_member,
        length: of_bar(row.size),
        area: of_slab(row.size),
        mass: row.kilograms.ok().map(tidy),
        remark: row.kilograms.err().or(row.doubt),
    }
}

pub(super) fn sums(GroupSummary { totals, axes, bounds, .. }: &GroupSummary) -> Sums {
    let [actions, weight, total] = tidy_parts(totals, axes);
    Sums {
        actions,
        weight,
        total,
        complete: totals.is_complete(),
        actions_complete: totals.has_all_actions,
        weight_complete: totals.has_all_weight,
        size: tidy(totals.size),
        unweighed_checksum: tidy(totals.unweighed),
        axes: Axes {
            origin: to_steps(axes.translation, -8),
            x: to_steps(axes.x_axis, -12),
            y: to_steps(axes.y_axis, -12),
            z: to_steps(axes.z_axis, -12),
        },
        bounds: bounds.map(|corners| corners.map(|corner| to_steps(corner, -6))),
    }
}

pub(super) fn action(overview: &Overview, number: usize) -> Action<'_> {
    let (action, laid) = (&overview.actions[number], overview.layout.as_ref().map(|it| &it.actions[number]));
    Action {
        places: laid.iter().flat_map(|it| &it.patches).map(SavedPatch::of).collect(),
        unplaced_checksum: laid.map_or(0.0, |it| tidy(it.unplaced)),
        entity: action.entity,
        global_id: action.global_id.as_deref(),
        name: action.name.as_deref(),
        item: action.item.as_ref().map(|(id, _)| *id),
        item_name: action.item.as_ref().map(|(_, name)| name.as_str()),
        kind: action.kind,
        weighed: action.weighed.is_ok(),
        doubt: action.doubt,
        unweighed_checksum: tidy(action.checksum),
        world: action.weighed.ok().flatten().map(|it| Placed {
            load: tidy_load(it.resultant, it.size),
            position: to_steps(it.position, -6),
            size: tidy(it.size),
        }),
    }
}

pub(super) fn results<'a>(results: &'a ResultSummary, overview: &Overview) -> Results<'a> {
    Results {
        entity: results.entity,
        name: results.name.as_deref(),
        load_group: results.group.map(|number| overview.groups[number].entity),
        reactions: tidy_load(
            results.reactions.in_axes(&results.axes),
            results.loads.map_or(0.0, |it| it.size),
        ),
        balanced: (!matches!(results.balance, Balance::Unknown(_)))
            .then_some(results.balance == Balance::Balanced),
        complete: results.is_complete,
    }
}
