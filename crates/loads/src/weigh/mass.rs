//! The mass of each member, on its reference line or face.

use std::ops::Add;

use loadcheck_geometry::{DVec3, Figure, Found};
use loadcheck_schema::{Attr, Ty};

use crate::graph::assignments::parts;
use crate::parallel::map_warmed;
use crate::structure::analysis_models::Structure;
use crate::structure::item::StructuralItem;
use crate::weigh::materials::{Materials, Memory, associated, set_of};
use crate::weigh::quadrature::sample;
use crate::weigh::resultant::Resultant;

pub const GRAVITY: f64 = 9.80665;

#[derive(Clone, Copy, Debug, Default)]
pub struct Mass {
    pub kilograms: f64,
    /// The mass times its centre, in the world's axes.
    moment: DVec3,
}

impl Mass {
    /// Under self weight coefficients in the world's axes.
    pub fn weight(self, coefficients: DVec3) -> Resultant {
        let pull = coefficients * GRAVITY;
        Resultant { force: pull * self.kilograms, moment: self.moment.cross(pull) }
    }

    fn at(point: DVec3, kilograms: f64) -> Self {
        Self { kilograms, moment: point * kilograms }
    }
}

impl Add for Mass {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self { kilograms: self.kilograms + other.kilograms, moment: self.moment + other.moment }
    }
}

/// One for each item, and with it the set of layers or profiles, or else the material, of each member.
pub(crate) fn masses(structure: &Structure, materials: &Materials) -> (Vec<Found<Mass>>, Vec<Option<u32>>) {
    let weigh = |memory: &mut Memory, item: &StructuralItem| {
        let is_finite = |mass: &Mass| mass.weight(DVec3::ONE).is_finite();
        let mass = mass(item, materials, memory)
            .and_then(|mass| Some(mass).filter(is_finite).ok_or("its mass is too large for a double"));
        let member = Some(item.entity).filter(|item| item.is_a(Ty::IfcStructuralMember));
        (
            mass,
            member.and_then(|member| Some(set_of(associated(member, Attr::RelatingMaterial).ok()??).index())),
        )
    };
    map_warmed(&structure.items, |item| item.entity, Memory::default, weigh).into_iter().unzip()
}

fn mass(item: &StructuralItem, materials: &Materials, memory: &mut Memory) -> Found<Mass> {
    let member = item.entity;
    // A member that is split up has its mass in its parts.
    if !member.is_a(Ty::IfcStructuralMember)
        || parts(member).any(|part| part != member && part.is_a(Ty::IfcStructuralMember))
    {
        return Ok(Mass::default());
    }
    let figure = item.figure().ok_or("it has no geometry")?.as_ref().map_err(|why| *why)?;
    match (figure, member.is_a(Ty::IfcStructuralCurveMember)) {
        (Figure::Curve(path), true) => {
            let ([first, middle, last], length) = (materials.per_length(member, memory)?, path.length());
            let per_length = |t: f64| {
                first * (1.0 - t) * (1.0 - 2.0 * t)
                    + 4.0 * middle * t * (1.0 - t)
                    + last * t * (2.0 * t - 1.0)
            };
            let mut sum = Mass::default();
            sample(path, 0.0..length, |at| {
                sum = sum + Mass::at(at.point, per_length(at.distance / length) * at.length)
            });
            Ok(sum)
        }
        (Figure::Surface(faces), false) => {
            let [per_area, ..] = materials.per_area(member, memory)?;
            Ok(faces.iter().fold(Mass::default(), |sum, face| {
                sum + Mass::at(face.centroid(), per_area * face.moments.area)
            }))
        }
        _ => Err("its geometry is not that of its kind of member"),
    }
}
