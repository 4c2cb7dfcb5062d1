//! What a file's numbers are in SI units.

use glam::DAffine3;
use loadcheck_model::{Entity, Model, Value};
use loadcheck_schema::{Attr, Item, Ty};

use crate::found::{Found, Why};
use crate::si::{Dimensions, in_si};
use crate::space::Space;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Measure {
    Length,
    Angle,
    Mass,
    Force,
    Area,
    Torque,
    LinearForce,
    LinearMoment,
    PlanarForce,
    Density,
    MassPerLength,
}

pub const WRONG_DIMENSIONS: Why = "a unit that it needs has the wrong dimensions";

/// The powers of force, mass and length.
type Powers = [i32; 3];

const BASES: [Measure; 3] = [Measure::Force, Measure::Mass, Measure::Length];

/// Each in the place of its number, and after those that it can be built from.
const MEASURES: [(Measure, Item, Powers); 11] = [
    (Measure::Length, Item::LENGTHUNIT, [0, 0, 1]),
    (Measure::Angle, Item::PLANEANGLEUNIT, [0, 0, 0]),
    (Measure::Mass, Item::MASSUNIT, [0, 1, 0]),
    (Measure::Force, Item::FORCEUNIT, [1, 0, 0]),
    (Measure::Area, Item::AREAUNIT, [0, 0, 2]),
    (Measure::Torque, Item::TORQUEUNIT, [1, 0, 1]),
    (Measure::LinearForce, Item::LINEARFORCEUNIT, [1, 0, -1]),
    (Measure::LinearMoment, Item::LINEARMOMENTUNIT, [1, 0, 0]),
    (Measure::PlanarForce, Item::PLANARFORCEUNIT, [1, 0, -2]),
    (Measure::Density, Item::MASSDENSITYUNIT, [0, 1, -3]),
    (Measure::MassPerLength, Item::MASSPERLENGTHUNIT, [0, 1, -1]),
];

impl Measure {
    /// As a unit's UnitType names it.
    pub fn item(self) -> Item {
        MEASURES[self as usize].1
    }

    fn dimensions(self) -> Dimensions {
        let [force, mass, length] = MEASURES[self as usize].2;
        [force + length, force + mass, -2 * force, 0]
    }
}

#[derive(Clone, Copy, Debug)]
pub enum Unit<'m> {
    Stated(f64),
    /// The file has none, so it is SI for a base unit, and built from the base units for any other.
    Missing(f64),
    /// As `Missing`, but SI or the file's other units would give the second scale.
    InDoubt(f64, f64),
    /// It measures something else.
    WrongDimensions(Entity<'m>),
    Unreadable,
}

impl Unit<'_> {
    /// What to multiply by to get SI.
    pub fn scale(self) -> Found<f64> {
        match self {
            Self::Stated(scale) | Self::Missing(scale) | Self::InDoubt(scale, _) => Ok(scale),
            Self::WrongDimensions(_) => Err(WRONG_DIMENSIONS),
            Self::Unreadable => Err("a unit that it needs cannot be read"),
        }
    }
}

pub struct Units<'m> {
    pub assignment: Option<Entity<'m>>,
    /// Whether the assignment was read whole, so that a unit which is not in it is missing and not lost.
    pub is_whole: bool,
    by_measure: [Unit<'m>; MEASURES.len()],
}

impl<'m> Units<'m> {
    pub fn of(model: &'m Model<'m>) -> Self {
        let stated = model.instances(Ty::IfcProject).next().map(|project| project.get(Attr::UnitsInContext));
        let assignment =
            stated.and_then(Value::entity).or_else(|| model.instances(Ty::IfcUnitAssignment).next());
        let list = assignment.map(|assignment| assignment.get(Attr::Units));
        let is_lost = |index| model.written_type(index) == Some(Ty::IfcUnitAssignment);
        let has_no_type = |unit: Value| unit.is_unknown() || unit.maybe(Attr::UnitType).is_unknown();
        let is_whole = match list {
            Some(list) => list.size().is_some() && !list.items().any(has_no_type),
            None => {
                !stated.is_some_and(Value::is_unknown)
                    && !model.is_truncated()
                    && !model.unread_records().any(is_lost)
            }
        };
        let mut units = Self { assignment, is_whole, by_measure: [Unit::Unreadable; _] };
        for (measure, item, powers) in MEASURES {
            let listed = list.iter().flat_map(|list| list.entities());
            let mut found = listed
                .filter(|unit| unit.maybe(Attr::UnitType).item() == Some(item))
                .map(|unit| units.read(unit, measure));
            units.by_measure[measure as usize] = match found.next() {
                Some(first) if found.all(|other| other.scale() == first.scale()) => first,
                None if is_whole && measure <= Measure::Force => Unit::Missing(1.0),
                None if is_whole => units.built(powers).map_or(Unit::Unreadable, Unit::Missing),
                _ => Unit::Unreadable,
            };
        }
        for (measure, ..) in MEASURES {
            if let Unit::Missing(taken) = units.get(measure) {
                let readings = [1.0].into_iter().chain(units.suggested(measure));
                let other = { readings }.find(|other| (other / taken - 1.0).abs() > 1e-6);
                units.by_measure[measure as usize] =
                    other.map_or(Unit::Missing(taken), |it| Unit::InDoubt(taken, it));
            }
        }
        units
    }

    /// What a missing unit would be if it were built like the derived units that the file does state.
    fn suggested(&self, measure: Measure) -> Vec<f64> {
        const MOST_UNITS: usize = 200;
        let powers = MEASURES[measure as usize].2;
        let is_related = |unit: &Entity| {
            let kind = MEASURES.iter().find(|(_, item, _)| unit.maybe(Attr::UnitType).item() == Some(*item));
            // Any derived unit shows the exporter's force. Lengths differ too often between sections and spans.
            measure == Measure::Force
                || kind.is_some_and(|(.., own)| match measure {
                    Measure::Length => own[0] != 0,
                    _ => own[..2] == powers[..2] && powers[..2] != [0, 0],
                })
        };
        let reading = |unit: Entity| {
            let parts =
                || unit.maybe(Attr::Elements).entities().take(8).filter_map(|it| it.get(Attr::Unit).entity());
            let of_base = |base: Measure| {
                let named = parts().filter_map(|part| in_si(part, None)).find(|it| it.1 == base.dimensions());
                named.map(|(scale, _)| scale).or(self.get(base).scale().ok())
            };
            let bases = BASES.into_iter().zip(powers).filter(|(_, power)| *power != 0);
            bases.map(|(base, power)| Some(of_base(base)?.powi(power))).product::<Option<f64>>()
        };
        let listed =
            self.assignment.into_iter().flat_map(|assignment| assignment.get(Attr::Units).entities());
        listed.take(MOST_UNITS).filter(is_related).filter_map(reading).collect()
    }

    pub fn is_in_doubt(&self, measure: Measure) -> bool {
        matches!(self.get(measure), Unit::InDoubt(..))
    }

    pub fn get(&self, measure: Measure) -> Unit<'m> {
        self.by_measure[measure as usize]
    }

    /// For a property, whose own Unit wins.
    pub fn own_or_stated(&self, own: Value<'m>, measure: Measure) -> Unit<'m> {
        match own.entity() {
            Some(unit) => self.read(unit, measure),
            None if own.is_unset() => self.get(measure),
            None => Unit::Unreadable,
        }
    }

    /// The scale of a unit that no check needs, which has these powers of force and length. `own` is that of a property.
    pub fn scale_of(&self, kind: Item, [force, length]: [i32; 2], own: Option<Entity>) -> Option<f64> {
        let Some(unit) = own.or_else(|| self.listed(kind)) else { return self.built([force, 0, length]) };
        let (scale, dimensions) = in_si(unit, self.get(Measure::Length).scale().ok())?;
        (dimensions == [force + length, force, -2 * force, 0]).then_some(scale)
    }

    /// Whether the file lists no such unit, and [`Self::scale_of`] builds one that is not the SI unit.
    pub fn guesses(&self, kind: Item, [force, length]: [i32; 2]) -> bool {
        self.listed(kind).is_none()
            && self.built([force, 0, length]).is_some_and(|scale| (scale - 1.0).abs() > 1e-9)
    }

    /// The kelvins in one degree.
    pub fn temperature_scale(&self) -> Option<f64> {
        self.listed(Item::THERMODYNAMICTEMPERATUREUNIT).map_or(Some(1.0), |unit| Some(in_si(unit, None)?.0))
    }

    fn listed(&self, kind: Item) -> Option<Entity<'m>> {
        self.assignment?
            .get(Attr::Units)
            .entities()
            .find(|unit| unit.maybe(Attr::UnitType).item() == Some(kind))
    }

    /// The world's axes, in the file's units.
    pub fn world(&self) -> Found<Space> {
        let (length, angle) = (self.get(Measure::Length).scale()?, self.get(Measure::Angle).scale().ok());
        Ok(Space { placement: DAffine3::IDENTITY, length, angle })
    }

    /// Whether forces are in pounds or kips, or if the file has no unit for them, lengths in inches or feet.
    pub fn are_us_customary(&self) -> bool {
        let is_among =
            |scale: f64, known: [f64; 2]| known.iter().any(|known| (scale / known - 1.0).abs() < 1e-3);
        match (self.get(Measure::Force), self.get(Measure::Length)) {
            (Unit::Stated(force), _) => is_among(force, [4.448, 4448.0]),
            (_, Unit::Stated(length)) => is_among(length, [0.0254, 0.3048]),
            _ => false,
        }
    }

    fn built(&self, powers: Powers) -> Option<f64> {
        let bases = BASES.into_iter().zip(powers).filter(|(_, power)| *power != 0);
        bases.map(|(base, power)| Some(self.get(base).scale().ok()?.powi(power))).product()
    }

    fn read(&self, unit: Entity<'m>, measure: Measure) -> Unit<'m> {
        match in_si(unit, self.get(Measure::Length).scale().ok()) {
            Some((scale, dimensions)) if dimensions == measure.dimensions() => Unit::Stated(scale),
            Some(_) => Unit::WrongDimensions(unit),
            None => Unit::Unreadable,
        }
    }
}
