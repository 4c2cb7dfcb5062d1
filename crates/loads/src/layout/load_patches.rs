//! Lays each action out as patches: forces, and also temperatures and displacements.

use loadcheck_geometry::{DVec3, Found, Measure, Placements, Segment, Units};
use loadcheck_model::Entity;
use loadcheck_schema::{Attr, Item, Ty};

use super::parts::{ActionLayout, Patch, Quantity};
use super::place::{LONGEST_ARC, Place};
use super::rounding;
use super::unplaced::checksum_with_figures;
use crate::stated::Stated;
use crate::structure::analysis_models::Structure;
use crate::structure::extent::Extent;
use crate::weigh::activity::Activity;
use crate::weigh::applied_load::{AppliedLoad, Course, LineLoad};
use crate::weigh::distribution::{Bearing, Laying};
use crate::weigh::load_values::{Forces, loads_of};
use crate::weigh::location::Location;
use crate::weigh::reasons::UNREADABLE_VALUE;
use crate::weigh::resultant::Resultant;

/// What has no resultant, and the attributes of its x, y and z. Temperatures have other names in IFC2X3.
const IMPOSED: [(Quantity, Bearing, [&[Attr]; 3]); 6] = {
    use Attr::*;
    [
        (Quantity::Temperature, Bearing::Plain, [&[DeltaTConstant, DeltaT_Constant], &[], &[]]),
        (Quantity::TemperatureDifference, Bearing::Local, [&[], &[DeltaTY, DeltaT_Y], &[DeltaTZ, DeltaT_Z]]),
        (Quantity::Displacement, Bearing::Stated, [&[DisplacementX], &[DisplacementY], &[DisplacementZ]]),
        (
            Quantity::Rotation,
            Bearing::Stated,
            [&[RotationalDisplacementRX], &[RotationalDisplacementRY], &[RotationalDisplacementRZ]],
        ),
        (Quantity::WarpingMoment, Bearing::Plain, [&[WarpingMoment], &[], &[]]),
        (Quantity::Distortion, Bearing::Plain, [&[Distortion], &[], &[]]),
    ]
};

pub(super) fn of<'m>(
    action: &Activity<'m>,
    structure: &Structure<'m>,
    placements: &mut Placements,
) -> ActionLayout {
    let mut patches = Vec::new();
    if let Some(load) = action.applied_load(structure, placements) {
        add(&load, Quantity::Force, &mut patches);
    }
    let warps =
        || loads_of(action.entity).any(|it| it.is_a(Ty::IfcStructuralLoadSingleForceWarping) == Some(true));
    let is_imposed = action.weighed.is_ok_and(|weighed| weighed.is_none() || warps());
    let is_unplaced = action.weighed.is_err()
        || is_imposed && add_imposed(action.entity, structure, placements, &mut patches).is_err();
    let unplaced = if is_unplaced { checksum_with_figures(action.entity, structure) } else { 0.0 };
    ActionLayout { patches: patches.into(), unplaced }
}

fn scale(quantity: Quantity, units: &Units) -> Option<f64> {
    match quantity {
        Quantity::Displacement => units.get(Measure::Length).scale().ok(),
        Quantity::Rotation => units.get(Measure::Angle).scale().ok(),
        Quantity::WarpingMoment => units.scale_of(Item::WARPINGMOMENTUNIT, [1, 2], None),
        Quantity::Distortion => units.scale_of(Item::CURVATUREUNIT, [0, -1], None),
        _ => units.temperature_scale(),
    }
}

fn add_imposed<'m>(
    action: Entity<'m>,
    structure: &Structure<'m>,
    placements: &mut Placements,
    patches: &mut Vec<Patch>,
) -> Found<()> {
    let location = Location::of(action, structure, placements);
    let mut outcome =
        match loads_of(action).any(|load| load.is_a(Ty::IfcSurfaceReinforcementArea) == Some(true)) {
            true => Err("it is no load"),
            false => Ok(()),
        };
    for (quantity, bearing, names) in IMPOSED {
        let mut values = Vec::new();
        for load in loads_of(action) {
            let part = |names: &[Attr]| {
                names.iter().map(|&it| Stated::of(load.maybe(it)).or(0.0)).sum::<Option<f64>>()
            };
            let [x, y, z] = names.map(|names| part(names).ok_or(UNREADABLE_VALUE));
            values.push(DVec3::new(x?, y?, z?));
        }
        if values.iter().flat_map(DVec3::to_array).all(|part| !part.is_normal()) {
            continue;
        }
        let scale = scale(quantity, &structure.units).ok_or("its unit cannot be read")?;
        let extent = match action.maybe(Attr::PredefinedType).item() {
            Some(Item::DISCRETE) => Extent::Point,
            _ => Extent::of(action).ok_or("it has no extent")?,
        };
        let values = values.into_iter().map(|value| Resultant::of_force(value * scale)).collect();
        let mut laying = Laying { location: &location, structure, placements, off_item: None, bearing };
        match laying.applied_load(Forces { extent, values }) {
            Ok(load) if load.weighed().resultant.is_finite() => add(&load, quantity, patches),
            Ok(_) => outcome = Err("its axes are undefined"),
            Err(why) => outcome = Err(why),
        }
    }
    outcome
}

/// The forces of `load` stand for `quantity`.
fn add(load: &AppliedLoad, quantity: Quantity, patches: &mut Vec<Patch>) {
    let mut push = |place: Place, samples: &[Resultant]| {
        if samples.iter().any(|it| it.moment != DVec3::ZERO) {
            patches.extend(patch(Quantity::Moment, place.clone(), samples.iter().map(|it| it.moment)));
        }
        patches.extend(patch(quantity, place, samples.iter().map(|it| it.force)));
    };
    match load {
        AppliedLoad::Points(loads) => {
            for &(point, load) in loads {
                push(Place::point(point), &[load]);
            }
        }
        AppliedLoad::Line(load) => add_line(load, push),
        AppliedLoad::Area(load) => {
            for face in load.faces.iter() {
                let place = Place::over(face);
                let corner = place.corners().next().unwrap_or_default();
                let first = load.at(face, corner);
                let rise = |axis: DVec3| load.at(face, corner + axis.reject_from(face.frame.z_axis)) - first;
                let samples = [first, rise(DVec3::X), rise(DVec3::Y), rise(DVec3::Z)];
                push(place, &samples.map(Resultant::of_force));
            }
        }
    }
}

/// None if it is zero everywhere.
fn patch(quantity: Quantity, place: Place, samples: impl Iterator<Item = DVec3> + Clone) -> Option<Patch> {
    let size = samples.clone().map(DVec3::length).fold(0.0, f64::max);
    let mut values: Vec<_> = samples.map(|sample| rounding::vector(sample, size)).collect();
    let even = if place.dimension() == 2 { DVec3::ZERO } else { values[0] };
    if values[1..].iter().all(|&value| value == even) {
        values.truncate(1);
    }
    (size > 0.0).then(|| Patch { quantity, place, values: values.into() })
}

/// Cuts it wherever it has a corner, so that a polynomial fits each piece.
fn add_line(load: &LineLoad, mut push: impl FnMut(Place, &[Resultant])) {
    /// These follow a sine to a millionth.
    const CURVED: usize = 9;
    let span = load.span();
    let mut stops = vec![span.start, span.end];
    for (from, length, segment) in load.path.stretches() {
        stops.push(from);
        if load.is_projected && segment.turn() != DVec3::ZERO {
            stops.extend(crowns(load, segment).map(|fraction| from + fraction * length));
        }
    }
    let straight = match &load.course {
        Course::Polygon(values) => {
            stops.extend(values.iter().map(|&(at, _)| at));
            2
        }
        Course::Parabola(_) => 3,
        Course::Sine(_) => CURVED,
    };
    stops.retain(|at| (span.start..=span.end).contains(at));
    stops.sort_by(f64::total_cmp);
    stops.dedup_by(|later, earlier| *later - *earlier < 1e-6);
    for pair in stops.windows(2) {
        let pieces = load.path.part(pair[0], pair[1]);
        let Some(whole) = pieces.into_iter().max_by(|a, b| a.length().total_cmp(&b.length())) else {
            continue;
        };
        let count = if whole.turn() == DVec3::ZERO { straight } else { CURVED };
        let parts = whole.parts(LONGEST_ARC).count() as f64;
        for (number, part) in whole.parts(LONGEST_ARC).enumerate() {
            let sample = |at: usize| {
                // Just inside, since the load may have a step at the end.
                let fraction = (number as f64 + at as f64 / (count - 1) as f64) / parts;
                load.at(pair[0] + fraction.clamp(1e-11, 1.0 - 1e-11) * (pair[1] - pair[0])).1
            };
            let ((place, is_turned), mut samples) =
                (Place::along(part), Vec::from_iter((0..count).map(sample)));
            if is_turned {
                samples.reverse();
            }
            push(place, &samples);
        }
    }
}

/// The fractions of an arc at which it runs along an axis of the load, where a projected load has a corner.
fn crowns(load: &LineLoad, arc: &Segment) -> impl Iterator<Item = f64> {
    let (middle, tangent) = arc.at(0.5);
    let axes = load.axes.at(tangent);
    let outward = (0..3).filter_map(move |axis| arc.turn().cross(axes.col(axis)).try_normalize());
    outward.flat_map(|it| [it, -it]).map(move |it| arc.nearest(middle + it * 1e12))
}
