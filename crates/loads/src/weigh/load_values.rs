//! The values of an action or a reaction, in SI units and its own axes.

use std::cmp::Ordering;

use loadcheck_geometry::{DVec3, Found, Measure, Units};
use loadcheck_model::{Entity, Value};
use loadcheck_schema::{Attr, Ty};

use crate::stated::Stated;
use crate::structure::extent::Extent;
use crate::weigh::doubt::Doubt;
use crate::weigh::reasons::{MIXED_VALUES, UNREADABLE_VALUE};
use crate::weigh::resultant::Resultant;

impl Extent {
    /// The attributes of such a force, and the measure of each three.
    fn components(self) -> &'static [([Attr; 3], Measure)] {
        use Attr::*;
        match self {
            Self::Point => {
                &[([ForceX, ForceY, ForceZ], Measure::Force), ([MomentX, MomentY, MomentZ], Measure::Torque)]
            }
            Self::Curve => &[
                ([LinearForceX, LinearForceY, LinearForceZ], Measure::LinearForce),
                ([LinearMomentX, LinearMomentY, LinearMomentZ], Measure::LinearMoment),
            ],
            Self::Surface => &[([PlanarForceX, PlanarForceY, PlanarForceZ], Measure::PlanarForce)],
        }
    }
}

/// The loads of an activity: its one, those of its configuration, or in IFC2X3 the subsequent ones too.
pub fn loads_of(activity: Entity<'_>) -> impl Iterator<Item = Value<'_>> + Clone {
    let load = activity.get(Attr::AppliedLoad);
    let (values, subsequent) = (load.maybe(Attr::Values), activity.maybe(Attr::SubsequentAppliedLoads));
    let unreadable = Some(subsequent).filter(|list| list.is_unknown());
    values
        .items()
        .chain(values.size().is_none_or(|size| size == 0).then_some(load))
        .chain(subsequent.items())
        .chain(unreadable)
}

/// Those of the `wanted` measures that a load needs for its values other than zero.
pub fn measures_of(load: Entity<'_>, wanted: impl Fn(Measure) -> bool) -> impl Iterator<Item = Measure> {
    let is_needed = move |&&(names, measure): &&([Attr; 3], Measure)| {
        wanted(measure) && names.iter().any(|&name| load.get(name).number().is_some_and(f64::is_normal))
    };
    Extent::of(load).into_iter().flat_map(Extent::components).filter(is_needed).map(|&(_, measure)| measure)
}

pub(crate) struct Forces {
    pub extent: Extent,
    pub values: Vec<Resultant>,
}

/// Why the values of an activity, as they were read, may be wrong.
pub(crate) fn doubt_in(activity: Entity, units: &Units, has_size: bool) -> Option<Doubt> {
    let loads = || loads_of(activity).filter_map(Value::entity);
    if !has_size {
        let is_lost = |value: Value| {
            value.sign().is_some_and(Ordering::is_ne) && !value.number().is_some_and(f64::is_normal)
        };
        if loads().flat_map(|load| measures_of(load, |_| true)).next().is_none() {
            return loads().flat_map(Entity::attributes).any(is_lost).then_some(Doubt::LostValue);
        }
    }
    let components = [Extent::Point, Extent::Curve, Extent::Surface].map(Extent::components);
    if !components.iter().copied().flatten().any(|&(_, measure)| units.is_in_doubt(measure)) {
        return units.is_in_doubt(Measure::Length).then_some(Doubt::Unit(Measure::Length));
    }
    loads()
        .flat_map(|load| measures_of(load, |measure| units.is_in_doubt(measure)))
        .chain([Measure::Length])
        .find(|&measure| units.is_in_doubt(measure))
        .map(Doubt::Unit)
}

/// Whether every value of an activity is `$` or 0. AxisVM's stand-in for self weight has no place for a value, and is
/// an unknown load.
pub fn has_no_value(activity: Entity) -> bool {
    let is_nothing = |value: Value| value.is_unset() || value.sign() == Some(Ordering::Equal);
    let is_empty =
        |load: Entity| load.attributes().nth(1).is_some() && load.attributes().skip(1).all(is_nothing);
    loads_of(activity).all(|load| load.entity().is_some_and(is_empty))
}

/// None for loads that have no resultant, such as temperatures and displacements.
pub(crate) fn forces(activity: Entity, units: &Units) -> Found<Option<Forces>> {
    const NO_FORCES: [Ty; 3] = [
        Ty::IfcStructuralLoadTemperature,
        Ty::IfcStructuralLoadSingleDisplacement,
        Ty::IfcSurfaceReinforcementArea,
    ];
    // Nearly every activity has just one force.
    if let Some(load) = activity.follow(Attr::AppliedLoad).filter(|it| it.is_a(Ty::IfcStructuralLoadStatic))
        && let Some(extent) = Extent::of(load)
        && activity.maybe(Attr::SubsequentAppliedLoads).is_unset()
    {
        return Ok(Some(Forces { extent, values: vec![in_si(load, extent, units)?] }));
    }
    let mut found: Option<Forces> = None;
    let mut has_others = false;
    for load in loads_of(activity) {
        let load = load.entity().ok_or("its load cannot be read")?;
        match Extent::of(load) {
            Some(extent) => {
                let forces = found.get_or_insert(Forces { extent, values: Vec::new() });
                has_others |= forces.extent != extent;
                forces.values.push(in_si(load, extent, units)?);
            }
            None if load.is_any(&NO_FORCES) => has_others = true,
            None => return Err("its load states no value"),
        }
    }
    if has_others && found.is_some() { Err(MIXED_VALUES) } else { Ok(found) }
}

fn in_si(load: Entity, extent: Extent, units: &Units) -> Found<Resultant> {
    let (load, mut vectors) = (load.open(), [DVec3::ZERO; 2]);
    for (vector, (names, measure)) in vectors.iter_mut().zip(extent.components()) {
        for (axis, &name) in names.iter().enumerate() {
            let stated = Stated::of(load.get(name)).or(0.0).ok_or(UNREADABLE_VALUE)?;
            if stated.is_normal() {
                vector[axis] = stated * units.get(*measure).scale()?;
            }
        }
    }
    Ok(Resultant { force: vectors[0], moment: vectors[1] })
}
