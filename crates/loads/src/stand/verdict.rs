//! The verdict on one model: which loads it carries, and which of its parts can move.

use std::collections::{BTreeMap, BTreeSet};

use loadcheck_geometry::{DVec3, Found, RoughBounds};
use loadcheck_schema::{Attr, Item};

use crate::graph::group::GroupKind;
use crate::graph::load_graph::LoadGraph;
use crate::stand::assembly::Assembly;
use crate::stand::bodies::{Freedom, Twist};
use crate::stand::case_loads::{CaseLoads, couple_of};
use crate::stand::drivers::{Driven, Target};
use crate::stand::free_motions::FreeMotions;
use crate::stand::linkage::Linkage;
use crate::stand::mechanism::Mechanism;
use crate::stand::moving_parts::{Mobility, Movement, MovingParts};
use crate::stand::part_report::{Drive, Reporter, movements_in};
use crate::stand::resting::{has_floating_items, join_resting};
use crate::stand::sparse::TOO_MUCH_WORK;
use crate::stand::touching::{boxes_of_items, join_touching};
use crate::stated::Stated;
use crate::structure::plane::Plane;
use crate::weigh::weighing::Weighing;

/// The most steps for holding the loads against the motions, which take a few seconds.
const MOST_STEPS: usize = 4_000_000_000;
/// One step through the load groups takes about as long as this many steps of arithmetic.
const GROUP_STEP: usize = 100;

#[derive(Default)]
pub(crate) struct Verdict {
    /// For the load groups that are not simply carried.
    pub carried: BTreeMap<usize, Option<bool>>,
    pub mechanisms: Vec<Mechanism>,
    /// Every item is known to be held, so each has a path to a support.
    pub is_all_held: bool,
}

impl Verdict {
    fn all_held() -> Self {
        Self { is_all_held: true, ..Self::default() }
    }
}

/// One model with its loads.
pub(crate) struct Loaded<'a, 'm> {
    pub graph: &'a LoadGraph<'m>,
    /// None in a file without loads.
    pub weighing: Option<&'a Weighing<'m>>,
    /// The load groups that it analyses, each after those that it holds.
    pub groups: &'a [usize],
}

pub(crate) fn judge(mut assembly: Assembly, loaded: &Loaded) -> Found<Verdict> {
    let boxes = has_floating_items(&assembly).then(|| boxes_of_items(&assembly, loaded.weighing));
    if boxes.as_ref().is_some_and(|boxes| is_held_by_resting(&mut assembly, boxes, loaded)) {
        return Ok(Verdict::all_held());
    }
    let mut linkage = Linkage::new(&assembly, Freedom::of(None));
    let loose = |linkage: &Linkage| {
        Vec::from_iter((0..linkage.mounts.len() as u32).filter(|&item| !linkage.is_held(item)))
    };
    let may_spin = loaded.may_spin_anything(&assembly, &linkage);
    if !may_spin && loose(&linkage).is_empty() {
        return Ok(Verdict::all_held());
    }
    let plane = match (
        assembly.structure.declared_plane(assembly.model),
        assembly.structure.flat_normal(assembly.model, true),
    ) {
        (Some(declared), _) => Some(declared),
        (None, None) => None,
        (None, Some(normal)) => {
            let planes = [true, false].map(|is_in_plane| Plane { normal, is_in_plane });
            match planes.map(|plane| loaded.is_left_out_by(plane, &assembly)) {
                [true, true] => None,
                [true, false] => Some(planes[1]),
                [false, true] => Some(planes[0]),
                [false, false] => return Ok(Verdict::default()),
            }
        }
    };
    if plane.is_some() {
        linkage = Linkage::new(&assembly, Freedom::of(plane));
    }
    let first_try = FreeMotions::new(&linkage);
    if !may_spin && first_try.as_ref().is_ok_and(|motions| motions.probes.is_empty()) {
        return Ok(Verdict::all_held());
    }
    // Touching can only hold more, so the search for it has waited until now.
    let boxes = boxes.unwrap_or_else(|| boxes_of_items(&assembly, loaded.weighing));
    if lacks_geometry(&assembly, &boxes) {
        let stands = first_try.is_ok_and(|motions| motions.probes.is_empty());
        return if stands {
            Ok(Verdict::all_held())
        } else {
            Err("an item has no geometry that can be read")
        };
    }
    let suspects = if may_spin { Vec::from_iter(0..assembly.ground()) } else { loose(&linkage) };
    if join_touching(&mut assembly, &suspects, &boxes) {
        drop(first_try);
        let linkage = Linkage::new(&assembly, Freedom::of(plane));
        return with_loads(&assembly, &FreeMotions::new(&linkage)?, loaded);
    }
    with_loads(&assembly, &first_try?, loaded)
}

fn lacks_geometry(assembly: &Assembly, boxes: &[Option<RoughBounds>]) -> bool {
    let is_in_parts = |item: u32| {
        assembly.structure.is_split(assembly.item(item).entity) && assembly.item(item).figure().is_none()
    };
    (0..assembly.ground()).any(|item| boxes[item as usize].is_none() && !is_in_parts(item))
}

/// Leaves the assembly as it was. Touching can only hold more, so what these few joins hold is held.
fn is_held_by_resting(assembly: &mut Assembly, boxes: &[Option<RoughBounds>], loaded: &Loaded) -> bool {
    if lacks_geometry(assembly, boxes) {
        return false;
    }
    let Some(joined) = join_resting(assembly, boxes) else { return false };
    let stated = std::mem::replace(&mut assembly.rigid, joined);
    let linkage = Linkage::new(assembly, Freedom::of(None));
    let is_held = (0..assembly.ground()).all(|item| linkage.is_held(item))
        && !loaded.may_spin_anything(assembly, &linkage);
    assembly.rigid = stated;
    is_held
}

impl Loaded<'_, '_> {
    fn actions(&self) -> impl Iterator<Item = usize> {
        let members = self.groups.iter().flat_map(|&group| self.graph.groups[group].actions());
        members.filter_map(|member| self.weighing?.activities.number(member.entity))
    }

    /// Whether a couple, or a load that could not be weighed, acts on something that spins freely.
    fn may_spin_anything(&self, assembly: &Assembly, linkage: &Linkage) -> bool {
        let Some(weighing) = self.weighing.filter(|_| linkage.spins_freely.contains(&true)) else {
            return false;
        };
        self.actions().map(|number| &weighing.activities.0[number]).any(|action| {
            let item = action.item.and_then(|item| assembly.number(item));
            item.is_some_and(|item| linkage.spins_freely[linkage.bodies_of(item)[2] as usize])
                && action.weighed.map_or(true, |it| it.is_some_and(|it| couple_of(it) > 1e-6 * it.size))
        })
    }

    /// Whether an analysis in this plane would leave out some of the load.
    fn is_left_out_by(&self, plane: Plane, assembly: &Assembly) -> bool {
        let Some(weighing) = self.weighing else { return false };
        let (structure, mut placements) = (assembly.structure, assembly.structure.placements());
        let axes = assembly.model.axes.unwrap_or_default().matrix3;
        let mut weights = self.groups.iter().filter_map(|&group| self.graph.groups[group].self_weight());
        weights.any(|weight| plane.share_left_out(axes * DVec3::from(weight)).is_some())
            || self.actions().map(|number| &weighing.activities.0[number]).any(|action| {
                action.item.is_some_and(|item| assembly.model.holds(item))
                    && action
                        .applied_load(structure, &mut placements)
                        .is_some_and(|load| load.left_out_by(plane).is_some())
            })
    }
}

fn with_loads(assembly: &Assembly, motions: &FreeMotions, loaded: &Loaded) -> Found<Verdict> {
    let (graph, linkage, moving) = (loaded.graph, motions.linkage, MovingParts::new(assembly, motions));
    let is_cable = |&item: &u32| {
        moving.mobility[item as usize] == Mobility::Moves
            && assembly.item(item).entity.maybe(Attr::PredefinedType).item() == Some(Item::CABLE)
    };
    let has_cable: Vec<bool> = moving.parts.iter().map(|items| items.iter().any(is_cable)).collect();
    let swivel_of =
        |item: u32| Some(linkage.bodies_of(item)[2]).filter(|&body| linkage.spins_freely[body as usize]);
    let (mut verdict, mut drives, mut room) =
        (Verdict::default(), BTreeMap::<Target, Vec<Drive>>::new(), MOST_STEPS);
    verdict.is_all_held = motions.probes.is_empty();
    for (&number, weighing) in loaded.groups.iter().zip(std::iter::repeat(loaded.weighing).map_while(|it| it))
    {
        let group = &graph.groups[number];
        let is_inner = |number: usize| {
            let group = &graph.groups[number];
            group.kind == GroupKind::Group
                && !graph.contents(group).has_case
                && group.parents().next().is_some()
        };
        if is_inner(number) {
            continue;
        }
        let used = group.children().filter(|(_, member)| member.stated_factor() != Stated::Known(0.0));
        let below: Vec<_> = used.filter_map(|(child, _)| verdict.carried.get(&child).copied()).collect();
        let failing = below.iter().filter(|&&it| it == Some(false)).count();
        let has_own_load = group.kind == GroupKind::Case
            || group.actions().next().is_some()
            || group.children().any(|it| is_inner(it.0));
        // Loads that are not carried may cancel, so several of them are tried together.
        if !has_own_load && failing < 2 && group.coefficient() != Stated::Known(0.0) {
            verdict.carried.extend(below.into_iter().max().map(|worst| (number, worst)));
            continue;
        }
        let wanted = |item: u32| moving.part_of[item as usize].or(swivel_of(item)).is_some();
        let Some(loads) = CaseLoads::of(number, graph, weighing, assembly, wanted) else {
            verdict.carried.insert(number, None);
            continue;
        };
        let driven = Driven::by(&loads, &moving, motions, assembly);
        let solving = driven.motion.as_ref().map_or(0, |_| motions.cost());
        room = room.checked_sub(GROUP_STEP * loads.steps + solving).ok_or(TOO_MUCH_WORK)?;
        let (cabled, parts): (Vec<u32>, Vec<u32>) =
            driven.parts.iter().partition(|&&part| has_cable[part as usize]);
        if !parts.is_empty() || !driven.swivels.is_empty() {
            verdict.carried.insert(number, Some(false));
        } else if driven.may_drive_more || !cabled.is_empty() {
            verdict.carried.insert(number, None);
        }
        // A combination is named only where none of its cases is.
        if failing > 0 {
            continue;
        }
        let mut of_case = BTreeMap::new();
        for (part, motion) in parts.into_iter().zip(std::iter::repeat(&driven.motion).flatten()) {
            let items = &moving.parts[part as usize];
            room = room.checked_sub(10 * GROUP_STEP * items.len()).ok_or(TOO_MUCH_WORK)?;
            of_case.insert(
                Target::Part(part),
                Drive {
                    group: number,
                    loads: Vec::new(),
                    movements: movements_in(motion, items, motions, assembly),
                },
            );
        }
        let couples: BTreeMap<u32, DVec3> = driven.swivels.into_iter().collect();
        for load in loads.known {
            if let Some(drive) =
                moving.part_of[load.item as usize].and_then(|part| of_case.get_mut(&Target::Part(part)))
            {
                drive.loads.push(load);
            }
            if let Some((swivel, couple)) = swivel_of(load.item).and_then(|it| couples.get_key_value(&it)) {
                let drive = of_case.entry(Target::Swivel(*swivel)).or_insert(Drive {
                    group: number,
                    loads: Vec::new(),
                    movements: BTreeMap::new(),
                });
                let spinning = |body| Twist {
                    turn: if body == *swivel { couple.normalize() } else { DVec3::ZERO },
                    ..Twist::default()
                };
                drive.movements.insert(
                    load.item,
                    Movement {
                        twist: linkage.twist(load.item, spinning),
                        farthest: DVec3::ZERO,
                        mobility: Mobility::Spins,
                    },
                );
                drive.loads.push(load);
            }
        }
        for (target, drive) in of_case {
            drives.entry(target).or_default().push(drive);
        }
    }

    let has_mover = |items: &[u32]| {
        items.iter().any(|&it| assembly.is_member(it) && moving.mobility[it as usize] == Mobility::Moves)
    };
    for (part, _) in
        (0..).zip(&moving.parts).filter(|(part, items)| has_mover(items) && !has_cable[*part as usize])
    {
        drives.entry(Target::Part(part)).or_default();
    }
    let items_of = |(target, drives): (&Target, &Vec<Drive>)| match *target {
        Target::Part(part) => moving.parts[part as usize].clone(),
        Target::Swivel(_) => BTreeSet::from_iter(drives.iter().flat_map(|it| it.movements.keys().copied()))
            .into_iter()
            .collect(),
    };
    let items: Vec<Vec<u32>> = drives.iter().map(items_of).collect();
    if !items.is_empty() {
        let reporter = Reporter::new(assembly, motions, &moving, items.iter().flatten().copied());
        verdict.mechanisms = drives
            .into_iter()
            .zip(&items)
            .map(|((target, drives), items)| reporter.mechanism(target, items, drives))
            .collect();
    }
    Ok(verdict)
}
