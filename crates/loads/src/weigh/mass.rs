//! The mass of each member, on its reference line or face.

use std::ops::{Add, Index};
use std::sync::OnceLock;

use loadcheck_geometry::{DVec3, Figure, Found, Measure, RoughBounds, Unit};
use loadcheck_model::Ranks;
use loadcheck_schema::Ty;

use crate::structure::analysis_models::Structure;
use crate::structure::item::ShapedItem;
use crate::weigh::doubt::Doubt;
use crate::weigh::material_properties::FaultyUnit;
use crate::weigh::materials::{Materials, Memory};
use crate::weigh::member_parts::is_made_of_its_parts;
use crate::weigh::quadrature::sample;
use crate::weigh::resultant::Resultant;
use crate::weigh::slips::Slip;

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

pub struct MemberMass<'m> {
    /// Zero for a connection.
    pub mass: Found<Mass>,
    /// Its parts stand for it, so it has no mass of its own.
    pub is_in_its_parts: bool,
    /// None for nearly every member.
    faults: Option<Box<Faults<'m>>>,
    /// Noted while its figure is at hand. None if that was not read.
    pub(crate) bounds: Option<RoughBounds>,
}

struct Faults<'m> {
    unit: Option<FaultyUnit<'m>>,
    slips: Vec<Slip<'m>>,
}

impl<'m> MemberMass<'m> {
    fn nothing(is_in_its_parts: bool) -> Self {
        Self { mass: Ok(Mass::default()), is_in_its_parts, faults: None, bounds: None }
    }

    pub(crate) fn of(
        item: ShapedItem<'_, 'm>,
        structure: &Structure<'m>,
        materials: &Materials<'m>,
        memory: &mut Memory<'m>,
    ) -> Self {
        let per_size = materials.read(item.entity, memory);
        let mass = match is_made_of_its_parts(item, per_size.is_ok(), structure) {
            Ok(true) => return Self::nothing(true),
            Ok(false) => mass(item, per_size),
            Err(why) => Err(why),
        };
        let length = Some((Measure::Length, structure.units.get(Measure::Length)))
            .filter(|(_, unit)| matches!(unit, Unit::InDoubt(..) | Unit::WrongDimensions(_)));
        let unit = length.or(memory.ingredients.iter().find_map(|it| it.faulty_unit));
        let slips = Slip::all_in(item, memory, materials);
        Self {
            mass,
            is_in_its_parts: false,
            faults: (unit.is_some() || !slips.is_empty()).then(|| Box::new(Faults { unit, slips })),
            bounds: item.shape().map(|shape| RoughBounds::around(shape.bounds())),
        }
    }

    pub fn faulty_unit(&self) -> Option<FaultyUnit<'m>> {
        self.faults.as_ref()?.unit
    }

    pub fn slips(&self) -> &[Slip<'m>] {
        self.faults.as_ref().map_or(&[], |faults| &faults.slips)
    }

    pub fn doubt(&self) -> Option<Doubt> {
        match self.faulty_unit()? {
            (measure, Unit::InDoubt(..)) if self.mass.is_ok() => Some(Doubt::Unit(measure)),
            _ => None,
        }
    }
}

/// The mass of each item, by its place in [`Structure::items`]. The connections share one entry.
pub struct Masses<'m> {
    members: Ranks,
    /// One for each member. The threads fill it in place, so that it is one block, which goes back to the system.
    entries: Vec<OnceLock<MemberMass<'m>>>,
    nothing: MemberMass<'m>,
}

impl<'m> Masses<'m> {
    /// Each member is then to be [set](Self::set).
    pub(crate) fn unknown(structure: &Structure) -> Self {
        let members =
            (0..).zip(&structure.items).filter(|(_, item)| item.entity.is_a(Ty::IfcStructuralMember));
        let members: Ranks = members.map(|(number, _)| number).collect();
        let entries = (0..members.count()).map(|_| OnceLock::new()).collect();
        Self { members, entries, nothing: MemberMass::nothing(false) }
    }

    #[inline]
    pub(crate) fn set(&self, member: u32, weigh: impl FnOnce() -> MemberMass<'m>) {
        if let Some(place) = self.members.of(member) {
            self.entries[place].get_or_init(weigh);
        }
    }

    /// Quicker than a look at the item.
    pub(crate) fn is_member(&self, item: u32) -> bool {
        self.members.of(item).is_some()
    }
}

impl<'m> Index<usize> for Masses<'m> {
    type Output = MemberMass<'m>;

    #[inline]
    fn index(&self, item: usize) -> &MemberMass<'m> {
        self.members
            .of(item as u32)
            .map_or(&self.nothing, |place| self.entries[place].get().expect("each member is weighed"))
    }
}

/// Gives each piece of a member's mass at its place. `per_size` is that at the start, the middle and the end.
fn for_each_piece(figure: &Figure, per_size: [f64; 3], mut visit: impl FnMut(DVec3, f64)) {
    let [first, middle, last] = per_size;
    match figure {
        Figure::Curve(path) => {
            let length = path.length();
            let per_length = |t: f64| {
                first * (1.0 - t) * (1.0 - 2.0 * t)
                    + 4.0 * middle * t * (1.0 - t)
                    + last * t * (2.0 * t - 1.0)
            };
            sample(path, 0.0..length, |at| visit(at.point, per_length(at.distance / length) * at.length));
        }
        Figure::Surface(faces) => {
            for face in faces.iter() {
                visit(face.centroid(), first * face.moments.area);
            }
        }
        Figure::Point(_) => {}
    }
}

fn mass(item: ShapedItem, per_size: Found<[f64; 3]>) -> Found<Mass> {
    let figure = item.figure().ok_or("it has no geometry")?.as_ref().map_err(|why| *why)?;
    let is_bar = item.entity.is_a(Ty::IfcStructuralCurveMember);
    if !matches!((figure, is_bar), (Figure::Curve(_), true) | (Figure::Surface(_), false)) {
        return Err("its geometry is not that of its kind of member");
    }
    let mut sum = Mass::default();
    for_each_piece(figure, per_size?, |point, kilograms| sum = sum + Mass::at(point, kilograms));
    Some(sum).filter(|sum| sum.weight(DVec3::ONE).is_finite()).ok_or("its mass is too large for a double")
}
