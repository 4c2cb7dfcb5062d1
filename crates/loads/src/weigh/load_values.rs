//! The values of an action or a reaction, in SI units and its own axes.

use loadcheck_geometry::{DVec3, Found, Measure, Units};
use loadcheck_model::{Entity, Value};
use loadcheck_schema::{Attr, Ty};

use crate::stated::Stated;
use crate::weigh::resultant::Resultant;

/// What a load is spread over, or what an item or an activity extends over.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Extent {
    Point,
    Curve,
    Surface,
}

impl Extent {
    /// Of an item, an activity or a force. None for anything else.
    pub fn of(entity: Entity) -> Option<Self> {
        use Ty::*;
        const POINTS: [Ty; 4] = [
            IfcStructuralPointConnection,
            IfcStructuralPointAction,
            IfcStructuralPointReaction,
            IfcStructuralLoadSingleForce,
        ];
        const CURVES: [Ty; 6] = [
            IfcStructuralCurveMember,
            IfcStructuralCurveConnection,
            IfcStructuralCurveAction,
            IfcStructuralLinearAction,
            IfcStructuralCurveReaction,
            IfcStructuralLoadLinearForce,
        ];
        const SURFACES: [Ty; 6] = [
            IfcStructuralSurfaceMember,
            IfcStructuralSurfaceConnection,
            IfcStructuralSurfaceAction,
            IfcStructuralPlanarAction,
            IfcStructuralSurfaceReaction,
            IfcStructuralLoadPlanarForce,
        ];
        let kinds: [(Self, &[Ty]); 3] =
            [(Self::Point, &POINTS), (Self::Curve, &CURVES), (Self::Surface, &SURFACES)];
        kinds.into_iter().find(|(_, types)| entity.is_any(types)).map(|(extent, _)| extent)
    }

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

/// The measures that a load needs for its values other than zero.
pub fn measures_of(load: Entity<'_>) -> impl Iterator<Item = Measure> {
    let is_needed = move |(names, _): &&([Attr; 3], Measure)| {
        names.iter().any(|&name| load.get(name).number().is_some_and(f64::is_normal))
    };
    Extent::of(load).into_iter().flat_map(Extent::components).filter(is_needed).map(|&(_, measure)| measure)
}

pub(crate) struct Forces {
    pub extent: Extent,
    pub values: Vec<Resultant>,
}

/// None for loads that have no resultant, such as temperatures and displacements.
pub(crate) fn forces(activity: Entity, units: &Units) -> Found<Option<Forces>> {
    const NO_FORCES: [Ty; 3] = [
        Ty::IfcStructuralLoadTemperature,
        Ty::IfcStructuralLoadSingleDisplacement,
        Ty::IfcSurfaceReinforcementArea,
    ];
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
    if has_others && found.is_some() { Err("its values are of different kinds") } else { Ok(found) }
}

fn in_si(load: Entity, extent: Extent, units: &Units) -> Found<Resultant> {
    let mut vectors = [DVec3::ZERO; 2];
    for (vector, (names, measure)) in vectors.iter_mut().zip(extent.components()) {
        for (axis, &name) in names.iter().enumerate() {
            let stated = Stated::of(load.get(name)).or(0.0).ok_or("a value of its load cannot be read")?;
            if stated.is_normal() {
                vector[axis] = stated * units.get(*measure).scale()?;
            }
        }
    }
    Ok(Resultant { force: vectors[0], moment: vectors[1] })
}
