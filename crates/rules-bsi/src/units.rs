//! Units that are defined by a factor.

use loadcheck_diagnostics::{Doc, listing, nearest, rounded};
use loadcheck_engine::{Check, Rule, ToldApartBy, Violation};
use loadcheck_geometry::si_scale;
use loadcheck_model::{Entity, Value};
use loadcheck_schema::{Attr, Item, Ty};

use crate::reading::{Link, links, measure, target};
use crate::verdict::{ALL, Verdict, agreement, blame};

pub const RULES: &[&Rule] = &[&CONVERSION_UNIT];

static CONVERSION_UNIT: Rule = Rule {
    code: "bsi/PJS001",
    traits: agreement("conversion-unit", ALL).told_apart_by(ToldApartBy::Member),
    doc: Doc {
        summary: "A project's conversion-based unit has an agreed name, the factor of that name, and an SI unit as \
                  its base.",
        why: "Some programs go by the name and others by the factor, so the two must agree, to one part in a million. \
              Only units of length, area, volume and plane angle are limited to the agreed names. The service's \
              own factors for the acre and the UK pint and gallon are off, so it rejects the true ones.",
        wrong: "#1=IFCPROJECT('guid',$,'Hall',$,$,$,$,$,#2);\n\
                #2=IFCUNITASSIGNMENT((#3));\n\
                #3=IFCCONVERSIONBASEDUNIT(#9,.LENGTHUNIT.,'foot',#4);\n\
                #4=IFCMEASUREWITHUNIT(IFCLENGTHMEASURE(0.305),#5);\n\
                #5=IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.);",
        right: "#1=IFCPROJECT('guid',$,'Hall',$,$,$,$,$,#2);\n\
                #2=IFCUNITASSIGNMENT((#3));\n\
                #3=IFCCONVERSIONBASEDUNIT(#9,.LENGTHUNIT.,'foot',#4);\n\
                #4=IFCMEASUREWITHUNIT(IFCLENGTHMEASURE(0.3048),#5);\n\
                #5=IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.);",
    },
    check: Check::Every(Ty::IfcProject, |project, _, found| {
        let units = links(project.get(Attr::UnitsInContext).get(Attr::Units));
        for unit in units.filter(|(_, unit)| unit.ty() == Ty::IfcConversionBasedUnit) {
            let unit = Unit {
                project,
                unit,
                agreed: AGREED.iter().find(|row| unit.1.get(Attr::UnitType).item() == Some(row.kind)),
            };
            found.extend(
                unit.unknown_name().into_iter().chain(unit.wrong_base().or_else(|| unit.wrong_factor())),
            );
        }
    }),
};

struct Agreed {
    kind: Item,
    /// The SI unit, where the names are limited to those here.
    base: Option<Item>,
    /// In SI units, so a mass is in kilograms.
    factors: &'static [(&'static str, f64)],
}

#[rustfmt::skip]
const AGREED: &[Agreed] = &[
    Agreed { kind: Item::LENGTHUNIT, base: Some(Item::METRE), factors: &[
        ("inch", 0.0254), ("foot", 0.3048), ("US survey foot", 0.30480060960122), ("yard", 0.9144), ("mile", 1609.344),
    ] },
    Agreed { kind: Item::AREAUNIT, base: Some(Item::SQUARE_METRE), factors: &[
        ("square inch", 0.00064516), ("square foot", 0.09290304), ("square yard", 0.83612736), ("acre", 4046.873),
        ("square mile", 2589988.0),
    ] },
    Agreed { kind: Item::VOLUMEUNIT, base: Some(Item::CUBIC_METRE), factors: &[
        ("cubic inch", 0.00001638706), ("cubic foot", 0.028316846592), ("cubic yard", 0.7645549), ("litre", 0.001),
        ("fluid ounce UK", 0.0000284130625), ("fluid ounce US", 0.00002957353), ("pint UK", 0.000568),
        ("pint US", 0.0004731765), ("gallon UK", 0.004546), ("gallon US", 0.003785412),
    ] },
    Agreed { kind: Item::PLANEANGLEUNIT, base: Some(Item::RADIAN), factors: &[("degree", 0.017453292519943295)] },
    Agreed { kind: Item::MASSUNIT, base: None, factors: &[
        ("ounce", 0.028349523125), ("pound", 0.45359237), ("ton UK", 1016.0469088), ("ton US", 907.18474),
    ] },
    Agreed { kind: Item::FORCEUNIT, base: None, factors: &[("lbf", 4.4482216153), ("kip", 4448.2216153)] },
    Agreed { kind: Item::PRESSUREUNIT, base: None, factors: &[("psi", 6894.7572932), ("ksi", 6894757.2932)] },
    Agreed { kind: Item::TIMEUNIT, base: None, factors: &[("minute", 60.0), ("hour", 3600.0), ("day", 86400.0)] },
    Agreed { kind: Item::ENERGYUNIT, base: None, factors: &[("btu", 1055.056)] },
];

/// The factors that the service has wrong.
const TRUE_FACTORS: [(&str, f64); 3] =
    [("pint UK", 0.00056826125), ("gallon UK", 0.00454609), ("acre", 4046.8564224)];

/// Whether two numbers agree to within `share` of the larger.
pub fn are_close(a: f64, b: f64, share: f64) -> bool {
    (a - b).abs() <= share * a.abs().max(b.abs()) && (a - b).is_finite()
}

struct Unit<'m> {
    project: Entity<'m>,
    unit: Link<'m>,
    agreed: Option<&'static Agreed>,
}

impl<'m> Unit<'m> {
    fn violation(&self, cause: Value<'m>, fault: String) -> Violation<'m> {
        let (at, unit) = self.unit;
        blame(self.project, at, format!("the project's unit {unit} {fault}"))
            .cause(cause, cause.attribute().name())
    }

    fn component(&self, attribute: Attr) -> Value<'m> {
        self.unit.1.get(Attr::ConversionFactor).get(attribute)
    }

    fn listed(&self) -> Option<(&'static str, f64)> {
        let name = self.unit.1.get(Attr::Name).string()?;
        self.agreed?.factors.iter().copied().find(|(listed, _)| listed.eq_ignore_ascii_case(&name))
    }

    fn unknown_name(&self) -> Option<Violation<'m>> {
        let (name, agreed) =
            (self.unit.1.get(Attr::Name), self.agreed.filter(|agreed| agreed.base.is_some())?);
        let text = name.excerpt().filter(|_| self.listed().is_none() && !name.is_unknown())?;
        let names = agreed.factors.iter().map(|(name, _)| *name);
        let help = match nearest(&text, names.clone()) {
            Some(meant) => format!("did you mean '{meant}'?"),
            None => format!("use an IfcSIUnit, or the name that fits the factor: {}", listing(names, "or")),
        };
        Some(self.violation(name, format!("does not have an agreed name for a {}", agreed.kind)).help(help))
    }

    fn wrong_base(&self) -> Option<Violation<'m>> {
        let at = self.component(Attr::UnitComponent);
        let base = target(at).filter(|_| self.unit.1.get(Attr::ConversionFactor).entity().is_some())?;
        let fault = if base.is_a(Ty::IfcSIUnit) {
            let (name, wanted) = (base.get(Attr::Name).item()?, self.agreed?.base?);
            (name != wanted).then(|| format!("is defined in {name} instead of {wanted}"))?
        } else {
            format!("is defined in {base}, which is not an SI unit")
        };
        Some(self.violation(at, fault).help("give its factor in the IfcSIUnit of the same quantity"))
    }

    fn wrong_factor(&self) -> Option<Violation<'m>> {
        let ((name, listed), value) = (self.listed()?, self.component(Attr::ValueComponent));
        let scale = si_scale(self.component(Attr::UnitComponent).entity()?)?;
        let (factor, wanted) = (measure(value)?, listed / scale);
        if are_close(factor, wanted, 1e-6) {
            return None;
        }
        let violation =
            self.violation(value, format!("has the factor {factor:?} instead of {:?}", rounded(wanted)));
        Some(
            if TRUE_FACTORS.iter().any(|&(own, truth)| own == name && are_close(factor, truth / scale, 1e-6))
            {
                violation.too_strict().help("use an SI unit, if the service must accept the file")
            } else {
                violation.help(format!(
                    "if the values are in '{name}', write {:?}; if not, correct the name",
                    rounded(wanted)
                ))
            },
        )
    }
}
