//! Reads the JSON of `--loads` back. The keys that its first form lacked are optional.

use std::collections::{BTreeMap, HashMap};
use std::sync::Arc;

use loadcheck_diagnostics::UnitSystem;
use loadcheck_geometry::{DAffine3, DVec3};
use loadcheck_loads::compare::Side;
use loadcheck_loads::layout::{ActionLayout, Layout};
use loadcheck_loads::{
    ActionSummary, Child, Gap, GroupKind, GroupSummary, Overview, Resultant, Stated, Totals, Weighed, levels,
};
use loadcheck_schema::Item;
use serde::Deserialize;

use super::records::{Axes, Load};
use super::saved_places::SavedPatch;
use super::saved_structure::SavedStructure;

/// One model of a saved report.
pub struct Saved {
    pub path: String,
    pub side: Side,
}

#[derive(Deserialize)]
struct Version {
    version: u32,
}

#[derive(Deserialize)]
struct Document {
    files: Vec<File>,
}

#[derive(Deserialize)]
struct File {
    path: String,
    cases: Vec<Group>,
    combinations: Vec<Group>,
    #[serde(default)]
    groups: Vec<Group>,
    #[serde(default)]
    problems: Vec<serde::de::IgnoredAny>,
    actions: Option<Vec<Action>>,
    #[serde(default)]
    not_weighed: Vec<NotWeighed>,
    /// It came with the release that marks loads in doubt as incomplete.
    take_off: Option<serde::de::IgnoredAny>,
    read_whole: Option<bool>,
    shown_in: Option<String>,
    /// It came with the places of the actions.
    structure: Option<SavedStructure>,
}

#[derive(Deserialize)]
struct Group {
    entity: u64,
    name: Option<String>,
    global_id: Option<String>,
    action_type: Option<String>,
    action_source: Option<String>,
    #[serde(default)]
    reached: bool,
    coefficient: Option<f64>,
    self_weight: Option<[f64; 3]>,
    actions: Option<usize>,
    #[serde(default)]
    members: Vec<Member>,
    #[serde(default)]
    action_members: Vec<Member>,
    #[serde(default)]
    cases: Vec<Member>,
    resultant: Option<Sums>,
}

#[derive(Deserialize)]
struct Member {
    entity: u64,
    factor: Option<f64>,
}

#[derive(Deserialize)]
struct Sums {
    actions: Load,
    weight: Load,
    actions_complete: bool,
    weight_complete: bool,
    size: f64,
    unweighed_checksum: Option<f64>,
    axes: Axes,
    bounds: Option<[[f64; 3]; 2]>,
}

#[derive(Deserialize)]
struct Action {
    entity: u64,
    global_id: Option<String>,
    name: Option<String>,
    item: Option<u64>,
    item_name: Option<String>,
    kind: String,
    weighed: bool,
    doubt: Option<String>,
    unweighed_checksum: Option<f64>,
    world: Option<Placed>,
    #[serde(default)]
    places: Vec<SavedPatch>,
    #[serde(default)]
    unplaced_checksum: f64,
}

#[derive(Deserialize)]
struct Placed {
    force: [f64; 3],
    moment: [f64; 3],
    position: [f64; 3],
    size: f64,
}

#[derive(Deserialize)]
struct NotWeighed {
    entity: u64,
    reason: String,
}

/// An error says what is wrong with the text.
pub fn read_saved(text: &[u8]) -> Result<Vec<Saved>, String> {
    let foreign = |error: serde_json::Error| format!("it is not the JSON of --loads: {error}");
    match serde_json::from_slice::<Version>(text).map_err(foreign)?.version {
        1 => {
            serde_json::from_slice::<Document>(text).map_err(foreign)?.files.into_iter().map(saved).collect()
        }
        other => Err(format!("loads of version {other} need a newer ifc-loadcheck")),
    }
}

fn resultant(Load { force, moment }: Load) -> Resultant {
    Resultant { force: force.into(), moment: moment.into() }
}

fn layout(structure: SavedStructure, actions: &mut [Action]) -> Result<Layout, &'static str> {
    let laid = |action: &mut Action| {
        let patches = action.places.drain(..).map(SavedPatch::read).collect::<Result<_, _>>();
        patches.map(|patches| ActionLayout { patches, unplaced: action.unplaced_checksum })
    };
    Ok(Layout { actions: actions.iter_mut().map(laid).collect::<Result<_, _>>()?, ..structure.read()? })
}

fn saved(mut file: File) -> Result<Saved, String> {
    let layout =
        file.structure.zip(file.actions.as_mut()).map(|(it, actions)| layout(it, actions)).transpose()?;
    let item = |name: Option<String>| Item::from_capitals(name?.as_bytes()).map(Item::name);
    let kinds = [
        (GroupKind::Case, file.cases),
        (GroupKind::Combination, file.combinations),
        (GroupKind::Group, file.groups),
    ];
    let groups: Vec<_> = kinds
        .into_iter()
        .flat_map(|(kind, groups)| groups.into_iter().map(move |group| (kind, group)))
        .collect();
    let is_weighed = file.actions.is_some() && groups.iter().all(|(_, group)| group.resultant.is_some());
    let identity = Arc::new(DAffine3::IDENTITY);
    let actions: Vec<_> = file.actions.into_iter().flatten().map(|saved| action(saved, &identity)).collect();
    let group_places: HashMap<u64, usize> = groups.iter().map(|(_, group)| group.entity).zip(0..).collect();
    let action_places: HashMap<u64, usize> = actions.iter().map(|action| action.entity).zip(0..).collect();
    let placed =
        |members: &[Member], places: &HashMap<u64, usize>| -> Result<Vec<(usize, Option<f64>)>, String> {
            let place = |member: &Member| {
                Ok((
                    *places
                        .get(&member.entity)
                        .ok_or(format!("it names #{}, and does not list it", member.entity))?,
                    member.factor,
                ))
            };
            members.iter().map(place).collect()
        };
    let stated = |factor: Option<f64>| factor.map_or(Stated::Omitted, Stated::Known);
    let (mut summaries, mut rows) = (Vec::new(), BTreeMap::new());
    for (kind, group) in groups {
        rows.insert(summaries.len(), placed(&group.cases, &group_places)?);
        let child = |(group, factor)| Child { group, assignment: 0, factor: stated(factor) };
        summaries.push(GroupSummary {
            children: placed(&group.members, &group_places)?.into_iter().map(child).collect(),
            own_actions: placed(&group.action_members, &action_places)?
                .into_iter()
                .map(|(action, factor)| (action, stated(factor)))
                .collect(),
            entity: group.entity,
            global_id: group.global_id,
            name: group.name,
            kind,
            action_type: item(group.action_type),
            action_source: item(group.action_source),
            is_reached: group.reached,
            coefficient: stated(group.coefficient),
            self_weight_coefficients: group.self_weight,
            actions: group.actions,
            ..group.resultant.map(weighed).unwrap_or_default()
        });
    }
    let holdings: Vec<_> = (0..)
        .zip(&summaries)
        .flat_map(|(outer, group)| group.children.iter().map(move |child| (outer, child.group)))
        .collect();
    for (level, numbers) in levels(summaries.len(), holdings).into_iter().enumerate() {
        numbers.iter().for_each(|&number| {
            (summaries[number].level, summaries[number].is_in_cycle) = (level, numbers.len() > 1)
        });
    }
    let overview = Overview {
        groups: summaries,
        actions,
        layout,
        not_weighed: file
            .not_weighed
            .into_iter()
            .map(|it| Gap { entity: it.entity, reason: it.reason.into() })
            .collect(),
        has_us_units: file.shown_in.as_deref() == Some(UnitSystem::UsCustomary.of_force().0),
        is_read_whole: file.read_whole.unwrap_or(file.problems.is_empty()),
        ..Overview::default()
    };
    Ok(Saved {
        path: file.path,
        side: Side {
            saved_rows: Some(rows),
            is_weighed,
            marks_doubts: file.take_off.is_some(),
            ..Side::new(overview)
        },
    })
}

fn weighed(sums: Sums) -> GroupSummary {
    let axes = DAffine3::from_cols_array_2d(&[sums.axes.x, sums.axes.y, sums.axes.z, sums.axes.origin]);
    let totals = Totals {
        actions: resultant(sums.actions).in_world(&axes),
        weight: resultant(sums.weight).in_world(&axes),
        size: sums.size,
        has_all_actions: sums.actions_complete,
        has_all_weight: sums.weight_complete,
        unweighed: sums.unweighed_checksum.unwrap_or(f64::NAN),
    };
    GroupSummary {
        totals,
        axes,
        bounds: sums.bounds.map(|corners| corners.map(DVec3::from)),
        ..GroupSummary::default()
    }
}

fn action(saved: Action, axes: &Arc<DAffine3>) -> ActionSummary {
    let placed = |Placed { force, moment, position, size }| Weighed {
        resultant: resultant(Load { force, moment }),
        size,
        position: position.into(),
    };
    ActionSummary {
        entity: saved.entity,
        global_id: saved.global_id,
        name: saved.name,
        item: saved.item.zip(saved.item_name),
        kind: ["point", "line", "area", "temperature", "displacement"]
            .into_iter()
            .find(|kind| *kind == saved.kind)
            .unwrap_or("unknown"),
        doubt: saved.doubt.map(|_| "it was in doubt"),
        checksum: saved.unweighed_checksum.unwrap_or(f64::NAN),
        weighed: if saved.weighed { Ok(saved.world.map(placed)) } else { Err("it was not weighed") },
        axes: Arc::clone(axes),
    }
}
