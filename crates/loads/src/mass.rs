//! The mass of each member, on its reference line or face.

use std::ops::Add;

use loadcheck_geometry::{DVec3, Figure, Found};
use loadcheck_schema::Ty;

use crate::assignments::parts;
use crate::materials::{Materials, Memory};
use crate::quadrature::sample;
use crate::resultant::Resultant;
use crate::sharing::map_shared;
use crate::structure::{StructuralItem, Structure};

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

/// One for each item.
pub(crate) fn masses(structure: &Structure, materials: &Materials) -> Vec<Found<Mass>> {
    map_shared(&structure.items, Memory::default, |memory, item| {
        let mass = mass(item, materials, memory)?;
        if mass.weight(DVec3::ONE).is_finite() { Ok(mass) } else { Err("its mass is too large for a double") }
    })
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
