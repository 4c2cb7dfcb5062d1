//! Units, and their dimensions.

use foldhash::HashMap;
use loadcheck_diagnostics::Doc;
use loadcheck_engine::{Context, Violation, Where, WhereRule};
use loadcheck_model::{Entity, Value, WRITE_UNSET, worded};
use loadcheck_schema::{Attr, Item, Release, Ty};

use crate::require::{at_most_one, unfit};

pub(crate) const RULES: &[&WhereRule] = &[
    &DIMENSIONS_SUIT_THE_UNIT,
    &DERIVED_UNIT_DERIVES,
    &EACH_QUANTITY_HAS_ONE_UNIT,
    &QUANTITY_UNIT_FITS,
    &MAP_UNIT_IS_A_LENGTH,
    &ANGLE_UNIT_IS_AN_ANGLE,
    &HEIGHT_UNIT_IS_A_LENGTH,
];

static DIMENSIONS_SUIT_THE_UNIT: WhereRule = WhereRule {
    codes: &["IfcNamedUnit.WR1"],
    doc: Doc {
        summary: "A unit has the dimensions of the quantity that its UnitType names.",
        why: "Values are converted by the unit's factor, which is meaningless if the unit measures \
              something else. IFC2X3 publishes wrong exponents for capacitance, which would reject the \
              farad; the check accepts the right ones too.",
        wrong: "#1=IFCSIUNIT(*,.AREAUNIT.,$,.METRE.);",
        right: "#1=IFCSIUNIT(*,.AREAUNIT.,$,.SQUARE_METRE.);",
    },
    check: Where::Entity(dimensions_suit_the_unit),
};

/// Of length, mass, time, current, temperature, amount of substance and luminous intensity.
type Exponents = [i8; 7];

const EXPONENT_NAMES: [Attr; 7] = [
    Attr::LengthExponent,
    Attr::MassExponent,
    Attr::TimeExponent,
    Attr::ElectricCurrentExponent,
    Attr::ThermodynamicTemperatureExponent,
    Attr::AmountOfSubstanceExponent,
    Attr::LuminousIntensityExponent,
];

const CAPACITANCE_AS_IN_IFC2X3: Exponents = [-2, 1, 4, 1, 0, 0, 0];

/// A quantity, its SI unit, and the dimensions of both.
const QUANTITIES: &[(Item, Item, Exponents)] = &[
    (Item::LENGTHUNIT, Item::METRE, [1, 0, 0, 0, 0, 0, 0]),
    (Item::AREAUNIT, Item::SQUARE_METRE, [2, 0, 0, 0, 0, 0, 0]),
    (Item::VOLUMEUNIT, Item::CUBIC_METRE, [3, 0, 0, 0, 0, 0, 0]),
    (Item::MASSUNIT, Item::GRAM, [0, 1, 0, 0, 0, 0, 0]),
    (Item::TIMEUNIT, Item::SECOND, [0, 0, 1, 0, 0, 0, 0]),
    (Item::ELECTRICCURRENTUNIT, Item::AMPERE, [0, 0, 0, 1, 0, 0, 0]),
    (Item::THERMODYNAMICTEMPERATUREUNIT, Item::KELVIN, [0, 0, 0, 0, 1, 0, 0]),
    (Item::THERMODYNAMICTEMPERATUREUNIT, Item::DEGREE_CELSIUS, [0, 0, 0, 0, 1, 0, 0]),
    (Item::AMOUNTOFSUBSTANCEUNIT, Item::MOLE, [0, 0, 0, 0, 0, 1, 0]),
    (Item::LUMINOUSINTENSITYUNIT, Item::CANDELA, [0, 0, 0, 0, 0, 0, 1]),
    (Item::PLANEANGLEUNIT, Item::RADIAN, [0, 0, 0, 0, 0, 0, 0]),
    (Item::SOLIDANGLEUNIT, Item::STERADIAN, [0, 0, 0, 0, 0, 0, 0]),
    (Item::FREQUENCYUNIT, Item::HERTZ, [0, 0, -1, 0, 0, 0, 0]),
    (Item::FORCEUNIT, Item::NEWTON, [1, 1, -2, 0, 0, 0, 0]),
    (Item::PRESSUREUNIT, Item::PASCAL, [-1, 1, -2, 0, 0, 0, 0]),
    (Item::ENERGYUNIT, Item::JOULE, [2, 1, -2, 0, 0, 0, 0]),
    (Item::POWERUNIT, Item::WATT, [2, 1, -3, 0, 0, 0, 0]),
    (Item::ELECTRICCHARGEUNIT, Item::COULOMB, [0, 0, 1, 1, 0, 0, 0]),
    (Item::ELECTRICVOLTAGEUNIT, Item::VOLT, [2, 1, -3, -1, 0, 0, 0]),
    (Item::ELECTRICCAPACITANCEUNIT, Item::FARAD, [-2, -1, 4, 2, 0, 0, 0]),
    (Item::ELECTRICRESISTANCEUNIT, Item::OHM, [2, 1, -3, -2, 0, 0, 0]),
    (Item::ELECTRICCONDUCTANCEUNIT, Item::SIEMENS, [-2, -1, 3, 2, 0, 0, 0]),
    (Item::MAGNETICFLUXUNIT, Item::WEBER, [2, 1, -2, -1, 0, 0, 0]),
    (Item::MAGNETICFLUXDENSITYUNIT, Item::TESLA, [0, 1, -2, -1, 0, 0, 0]),
    (Item::INDUCTANCEUNIT, Item::HENRY, [2, 1, -2, -2, 0, 0, 0]),
    (Item::LUMINOUSFLUXUNIT, Item::LUMEN, [0, 0, 0, 0, 0, 0, 1]),
    (Item::ILLUMINANCEUNIT, Item::LUX, [-2, 0, 0, 0, 0, 0, 1]),
    (Item::RADIOACTIVITYUNIT, Item::BECQUEREL, [0, 0, -1, 0, 0, 0, 0]),
    (Item::ABSORBEDDOSEUNIT, Item::GRAY, [2, 0, -2, 0, 0, 0, 0]),
    (Item::DOSEEQUIVALENTUNIT, Item::SIEVERT, [2, 0, -2, 0, 0, 0, 0]),
];

fn dimensions_suit_the_unit<'m>(unit: Entity<'m>, _: &Context<'m>) -> Option<Violation<'m>> {
    let quantity = unit.get(Attr::UnitType).item()?;
    let &(_, si_unit, wanted) = QUANTITIES.iter().find(|row| row.0 == quantity)?;
    let violation = if unit.is_a(Ty::IfcSIUnit) {
        let name = unit.get(Attr::Name).item()?;
        let &(measured, _, found) = QUANTITIES.iter().find(|row| row.1 == name)?;
        (found != wanted).then(|| {
            unfit(unit.get(Attr::Name), format_args!("that is no {quantity}")).help(worded!(
                "write {}, or make the UnitType {}",
                si_unit,
                measured
            ))
        })?
    } else {
        let found = EXPONENT_NAMES.map(|name| unit.get(Attr::Dimensions).get(name));
        let first_unlike = |exponents: Exponents| {
            found
                .into_iter()
                .zip(exponents)
                .find(|&(found, wanted)| found.integer().is_some_and(|found| found != wanted.into()))
        };
        if si_unit == Item::FARAD && unit.release() == Release::Ifc2x3 {
            first_unlike(CAPACITANCE_AS_IN_IFC2X3)?;
        }
        let (exponent, right) = first_unlike(wanted)?;
        let message = format!("{unit} has the {} {exponent}; {quantity} needs {right}", exponent.attribute());
        let help =
            format!("give it the exponents ({})", wanted.map(|exponent| exponent.to_string()).join(","));
        Violation::at(unit.get(Attr::Dimensions), message)
            .cause(exponent, exponent.attribute().name())
            .help(help)
    };
    Some(violation.cause(unit.get(Attr::UnitType), "UnitType"))
}

static DERIVED_UNIT_DERIVES: WhereRule = WhereRule {
    codes: &["IfcDerivedUnit.WR1"],
    doc: Doc {
        summary: "A derived unit has several elements, or one whose exponent is not 1.",
        why: "One unit to the power of 1 is that unit itself.",
        wrong: "#1=IFCDERIVEDUNITELEMENT(#9,1);\n\
                #2=IFCDERIVEDUNIT((#1),.MOMENTOFINERTIAUNIT.,$);",
        right: "#1=IFCDERIVEDUNITELEMENT(#9,4);\n\
                #2=IFCDERIVEDUNIT((#1),.MOMENTOFINERTIAUNIT.,$);",
    },
    check: Where::Entity(|unit, _| {
        let elements = unit.get(Attr::Elements);
        let exponent = elements.at(0).get(Attr::Exponent);
        let violation = match elements.size()? {
            0 => Violation::at(elements, format!("{unit} is derived from no unit")),
            1 if exponent.integer()? == 1 => Violation::at(
                elements,
                format!("{unit} is one unit to the power of 1, so it derives nothing"),
            )
            .cause(exponent, "Exponent"),
            _ => return None,
        };
        Some(violation.help("add the missing elements or correct the exponent, or use the named unit itself"))
    }),
};

static EACH_QUANTITY_HAS_ONE_UNIT: WhereRule = WhereRule {
    codes: &["IfcUnitAssignment.WR01"],
    doc: Doc {
        summary: "A project has at most one unit of each UnitType, and one currency.",
        why: "Values carry no unit of their own. With both metres and millimetres assigned, the size of \
              the model is open by a factor of 1000.",
        wrong: "#1=IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.);\n\
                #2=IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.);\n\
                #3=IFCUNITASSIGNMENT((#1,#2));",
        right: "#1=IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.);\n\
                #2=IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.);\n\
                #3=IFCUNITASSIGNMENT((#1));",
    },
    check: Where::Entity(|assignment, _| {
        const HELP: &str = "keep the one that the values are written in";
        let mut seen = HashMap::default();
        let repeat = assignment.get(Attr::Units).items().find_map(|unit| {
            let quantity =
                unit.maybe(Attr::UnitType).item().filter(|&quantity| quantity != Item::USERDEFINED)?;
            let first = seen.insert(quantity, unit)?;
            let violation =
                Violation::at(unit, format!("{assignment} has two units for {quantity}: {first} and {unit}"));
            Some(violation.label("the second").cause(first, "the first").help(HELP))
        });
        repeat.or_else(|| at_most_one(assignment.get(Attr::Units), Ty::IfcMonetaryUnit, HELP))
    }),
};

static QUANTITY_UNIT_FITS: WhereRule = WhereRule {
    codes: &[
        "IfcQuantityArea.WR21",
        "IfcQuantityLength.WR21",
        "IfcQuantityTime.WR21",
        "IfcQuantityVolume.WR21",
        "IfcQuantityWeight.WR21",
    ],
    doc: Doc {
        summary: "The Unit of a length, area, volume, weight or time quantity is a unit of that kind.",
        why: "The value cannot be converted or summed in a unit that measures something else.",
        wrong: "#1=IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.);\n\
                #2=IFCQUANTITYAREA('NetArea',$,#1,12.,$);",
        right: "#1=IFCSIUNIT(*,.AREAUNIT.,$,.SQUARE_METRE.);\n\
                #2=IFCQUANTITYAREA('NetArea',$,#1,12.,$);",
    },
    check: Where::Family(|quantity, declarer| {
        let kind = match declarer {
            Ty::IfcQuantityArea => Item::AREAUNIT,
            Ty::IfcQuantityLength => Item::LENGTHUNIT,
            Ty::IfcQuantityTime => Item::TIMEUNIT,
            Ty::IfcQuantityVolume => Item::VOLUMEUNIT,
            _ => Item::MASSUNIT,
        };
        measures(quantity.get(Attr::Unit), kind)
    }),
};

static MAP_UNIT_IS_A_LENGTH: WhereRule = WhereRule {
    codes: &["IfcProjectedCRS.IsLengthUnit", "IfcProjectedCRS.MapUnitIsLength"],
    doc: Doc {
        summary: "The MapUnit of a projected reference system is a unit of length.",
        why: "Eastings and northings are given in it.",
        wrong: "#1=IFCSIUNIT(*,.PLANEANGLEUNIT.,$,.RADIAN.);\n\
                #2=IFCPROJECTEDCRS('EPSG:25832',$,$,$,$,$,#1);",
        right: "#1=IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.);\n\
                #2=IFCPROJECTEDCRS('EPSG:25832',$,$,$,$,$,#1);",
    },
    check: Where::Entity(|system, _| measures(system.get(Attr::MapUnit), Item::LENGTHUNIT)),
};

static ANGLE_UNIT_IS_AN_ANGLE: WhereRule = WhereRule {
    codes: &["IfcGeographicCRS.AngleUnitIsPlaneAngle"],
    doc: Doc {
        summary: "The AngleUnit of a geographic reference system is a unit of plane angle.",
        why: "Latitudes and longitudes are given in it.",
        wrong: "#1=IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.);\n\
                #2=IFCGEOGRAPHICCRS('EPSG:4326',$,$,$,#1,$);",
        right: "#1=IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.);\n\
                #2=IFCGEOGRAPHICCRS('EPSG:4326',$,$,$,$,#1);",
    },
    check: Where::Entity(|system, _| measures(system.get(Attr::AngleUnit), Item::PLANEANGLEUNIT)),
};

static HEIGHT_UNIT_IS_A_LENGTH: WhereRule = WhereRule {
    codes: &["IfcGeographicCRS.HeightUnitIsLength"],
    doc: Doc {
        summary: "The HeightUnit of a geographic reference system is a unit of length.",
        why: "Heights above the datum are given in it.",
        wrong: "#1=IFCSIUNIT(*,.PLANEANGLEUNIT.,$,.RADIAN.);\n\
                #2=IFCGEOGRAPHICCRS('EPSG:4326',$,$,$,$,#1);",
        right: "#1=IFCSIUNIT(*,.PLANEANGLEUNIT.,$,.RADIAN.);\n\
                #2=IFCGEOGRAPHICCRS('EPSG:4326',$,$,$,#1,$);",
    },
    check: Where::Entity(|system, _| measures(system.get(Attr::HeightUnit), Item::LENGTHUNIT)),
};

fn measures<'m>(unit: Value<'m>, quantity: Item) -> Option<Violation<'m>> {
    let found = unit.get(Attr::UnitType);
    (!found.is(quantity)?).then(|| {
        unfit(unit, format_args!("its UnitType is {found}, and must be {quantity}"))
            .help(worded!("refer to a unit of the right kind, or {}", WRITE_UNSET))
    })
}
