//! Takes the model's measures to the SI units in which an IDS states them.

use std::sync::OnceLock;

use loadcheck_geometry::{Measure, in_si};
use loadcheck_model::{Entity, Model, Value};
use loadcheck_schema::{Attr, Item, Ty};

/// The units that are made of force, mass and length, with the power of each. A file that lacks one gets it built from
/// those three. Any other unit that a file lacks is SI.
const BUILT: [(Item, [i32; 3]); 27] = [
    (Item::FORCEUNIT, [1, 0, 0]),
    (Item::MASSUNIT, [0, 1, 0]),
    (Item::LENGTHUNIT, [0, 0, 1]),
    (Item::AREAUNIT, [0, 0, 2]),
    (Item::VOLUMEUNIT, [0, 0, 3]),
    (Item::CURVATUREUNIT, [0, 0, -1]),
    (Item::SECTIONMODULUSUNIT, [0, 0, 3]),
    (Item::MOMENTOFINERTIAUNIT, [0, 0, 4]),
    (Item::SECTIONAREAINTEGRALUNIT, [0, 0, 5]),
    (Item::WARPINGCONSTANTUNIT, [0, 0, 6]),
    (Item::MASSPERLENGTHUNIT, [0, 1, -1]),
    (Item::AREADENSITYUNIT, [0, 1, -2]),
    (Item::MASSDENSITYUNIT, [0, 1, -3]),
    (Item::ROTATIONALMASSUNIT, [0, 1, 2]),
    (Item::WARPINGMOMENTUNIT, [1, 0, 2]),
    (Item::TORQUEUNIT, [1, 0, 1]),
    (Item::ROTATIONALSTIFFNESSUNIT, [1, 0, 1]),
    (Item::LINEARMOMENTUNIT, [1, 0, 0]),
    (Item::MODULUSOFROTATIONALSUBGRADEREACTIONUNIT, [1, 0, 0]),
    (Item::LINEARFORCEUNIT, [1, 0, -1]),
    (Item::LINEARSTIFFNESSUNIT, [1, 0, -1]),
    (Item::PLANARFORCEUNIT, [1, 0, -2]),
    (Item::PRESSUREUNIT, [1, 0, -2]),
    (Item::MODULUSOFELASTICITYUNIT, [1, 0, -2]),
    (Item::SHEARMODULUSUNIT, [1, 0, -2]),
    (Item::MODULUSOFLINEARSUBGRADEREACTIONUNIT, [1, 0, -2]),
    (Item::MODULUSOFSUBGRADEREACTIONUNIT, [1, 0, -3]),
];

const BASES: [Measure; 3] = [Measure::Force, Measure::Mass, Measure::Length];

const ZERO_CELSIUS: f64 = 273.15;

#[derive(Clone, Copy, PartialEq)]
struct Conversion {
    scale: f64,
    offset: f64,
}

const NONE: Conversion = Conversion { scale: 1.0, offset: 0.0 };

/// A kind of unit, and the project's own of that kind, if it can be read.
type ProjectUnit = (Item, Option<Conversion>);

pub(crate) struct Units<'m> {
    model: &'m Model<'m>,
    project: OnceLock<loadcheck_geometry::Units<'m>>,
    /// None for a type that is no measure with a unit.
    by_type: Vec<OnceLock<Option<ProjectUnit>>>,
}

impl<'m> Units<'m> {
    pub fn new(model: &'m Model<'m>) -> Self {
        Self { model, project: OnceLock::new(), by_type: Ty::ALL.iter().map(|_| OnceLock::new()).collect() }
    }

    /// `own` is the attribute in which the value may name its unit. None if the unit cannot be converted.
    pub fn in_si(&self, number: f64, ty: Option<Ty>, own: Option<Value<'m>>) -> Option<f64> {
        let of_type = |ty: Ty| {
            *self.by_type[ty as usize]
                .get_or_init(|| kind_of_unit(ty).map(|kind| (kind, self.assigned(kind))))
        };
        let Some((kind, assigned)) = ty.and_then(of_type) else { return Some(number) };
        if number == 0.0 && kind != Item::THERMODYNAMICTEMPERATUREUNIT {
            return Some(number);
        }
        let conversion = match own.filter(|own| !own.is_unset()) {
            Some(own) => self.read(own.entity()?, kind)?,
            None => assigned?,
        };
        if conversion == NONE {
            return Some(number);
        }
        // To 15 digits, so that 700 mm is not more than 0.7 m.
        format!("{:.14e}", number * conversion.scale + conversion.offset).parse().ok()
    }

    fn project(&self) -> &loadcheck_geometry::Units<'m> {
        self.project.get_or_init(|| loadcheck_geometry::Units::of(self.model))
    }

    fn assigned(&self, kind: Item) -> Option<Conversion> {
        let listed = self
            .project()
            .assignment
            .into_iter()
            .flat_map(|assignment| assignment.get(Attr::Units).entities());
        let mut found = listed
            .filter(|unit| unit.maybe(Attr::UnitType).item() == Some(kind))
            .map(|unit| self.read(unit, kind));
        if let Some(first) = found.next() {
            return first.filter(|_| found.all(|other| other == first));
        }
        let bases = BASES.into_iter().zip(powers(kind).unwrap_or_default()).filter(|&(_, power)| power != 0);
        let scale = bases
            .map(|(base, power)| Some(self.project().get(base).scale().ok()?.powi(power)))
            .product::<Option<f64>>()?;
        self.project().is_whole.then_some(Conversion { scale, offset: 0.0 })
    }

    fn read(&self, unit: Entity<'m>, kind: Item) -> Option<Conversion> {
        let (scale, dimensions) = in_si(unit, self.project().get(Measure::Length).scale().ok())?;
        if kind == Item::THERMODYNAMICTEMPERATUREUNIT {
            return temperature(unit, scale);
        }
        // Exporters do get the dimensions of a unit wrong. If it is made of plain SI units, the number is the same.
        let is_misfit = powers(kind)
            .is_some_and(|[force, mass, length]| dimensions != [force + length, force + mass, -2 * force, 0]);
        (!is_misfit || (scale - 1.0).abs() < 1e-12).then_some(Conversion { scale, offset: 0.0 })
    }
}

fn powers(kind: Item) -> Option<[i32; 3]> {
    BUILT.iter().find(|row| row.0 == kind).map(|row| row.1)
}

/// None for a ratio, a count, money, and anything that is no measure.
fn kind_of_unit(ty: Ty) -> Option<Item> {
    match ty {
        Ty::IfcThermalConductivityMeasure => Some(Item::THERMALCONDUCTANCEUNIT),
        Ty::IfcSectionalAreaIntegralMeasure => Some(Item::SECTIONAREAINTEGRALUNIT),
        Ty::IfcMonetaryMeasure => None,
        _ => {
            let name = ty.name().strip_prefix("Ifc")?.strip_suffix("Measure")?;
            let name = name.trim_start_matches("Positive").trim_start_matches("NonNegative");
            Item::from_capitals(format!("{}UNIT", name.to_ascii_uppercase()).as_bytes())
        }
    }
}

/// A temperature has a zero as well as a scale.
fn temperature(unit: Entity, scale: f64) -> Option<Conversion> {
    let is_celsius = |unit: Entity| unit.maybe(Attr::Name).item() == Some(Item::DEGREE_CELSIUS);
    let Some(factor) = unit.maybe(Attr::ConversionFactor).entity() else {
        return Some(Conversion { scale, offset: if is_celsius(unit) { ZERO_CELSIUS } else { 0.0 } });
    };
    let stated = unit.maybe(Attr::ConversionOffset);
    let offset = if stated.is_unset() { 0.0 } else { stated.number()? };
    // The standard's own example turns the factor and the offset of Fahrenheit round, so files have them either way.
    let name = unit.name().unwrap_or_default().to_lowercase();
    if name.contains("fahrenheit") || (offset.abs() - 459.67).abs() < 0.01 {
        return Some(Conversion { scale: 5.0 / 9.0, offset: 459.67 * 5.0 / 9.0 });
    }
    let base = factor.get(Attr::UnitComponent).entity().filter(|base| base.is_a(Ty::IfcSIUnit))?;
    let zero = if is_celsius(base) { ZERO_CELSIUS } else { 0.0 };
    Some(Conversion { scale, offset: offset * in_si(base, None)?.0 + zero })
}
