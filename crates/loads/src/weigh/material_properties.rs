//! The densities and section values that materials and profiles state, wherever the release keeps them.

use foldhash::HashMap;
use loadcheck_geometry::{Found, Measure, Unit, Units, finite};
use loadcheck_model::{Entity, Model, Value};
use loadcheck_schema::{Attr, Release, Ty};

/// By the index of the material or profile, or in IFC2X3 of a profile's set of properties.
pub(crate) struct Properties<'m>(HashMap<(u32, Measure), Property<'m>>);

#[derive(Clone, Copy)]
pub(crate) struct Property<'m> {
    /// In SI units.
    pub value: Found<f64>,
    pub faulty_unit: Option<FaultyUnit<'m>>,
}

/// A unit that is in doubt, or has the wrong dimensions.
pub type FaultyUnit<'m> = (Measure, Unit<'m>);

const NAMES: [(&str, Measure); 4] = [
    ("MassDensity", Measure::Density),
    ("Density", Measure::Density),
    ("CrossSectionArea", Measure::Area),
    ("MassPerLength", Measure::MassPerLength),
];

impl<'m> Properties<'m> {
    pub fn new(file: &'m Model<'m>, units: &Units<'m>) -> Self {
        let mut this = Self(HashMap::default());
        for set in file.instances(Ty::IfcMaterialProperties).chain(file.instances(Ty::IfcProfileProperties)) {
            let is_own_holder = file.release() == Release::Ifc2x3 && set.is_a(Ty::IfcProfileProperties);
            let holder = set.maybe(Attr::Material).entity().or(set.maybe(Attr::ProfileDefinition).entity());
            let Some(holder) = (if is_own_holder { Some(set) } else { holder }) else { continue };
            for (attribute, measure) in [
                (Attr::MassDensity, Measure::Density),
                (Attr::CrossSectionArea, Measure::Area),
                (Attr::PhysicalWeight, Measure::MassPerLength),
            ] {
                this.note(holder, measure, set.maybe(attribute), units.get(measure));
            }
            for property in
                set.maybe(Attr::Properties).entities().chain(set.maybe(Attr::ExtendedProperties).entities())
            {
                let name = property.name().unwrap_or_default().replace([' ', '_'], "");
                if let Some(&(_, measure)) = NAMES.iter().find(|(known, _)| known.eq_ignore_ascii_case(&name))
                {
                    let unit = units.own_or_stated(property.maybe(Attr::Unit), measure);
                    this.note(holder, measure, property.maybe(Attr::NominalValue), unit);
                }
            }
        }
        this
    }

    fn note(&mut self, holder: Entity, measure: Measure, value: Value, unit: Unit<'m>) {
        // Exporters write 0 for a section value that they do not know.
        if value.is_unset() || measure != Measure::Density && value.number() == Some(0.0) {
            return;
        }
        let found = match finite(value) {
            None => Err("a property of its material or profile is no number"),
            Some(..0.0) => Err("a property of its material or profile is negative"),
            // A force per volume in its place would make the weight ten times too large.
            Some(_) if !may_be_in(value, measure) => {
                Err("a property of its material or profile is another kind of measure")
            }
            Some(0.0) => Ok(0.0),
            Some(number) => unit.scale().map(|scale| number * scale),
        };
        let is_faulty = matches!(unit, Unit::InDoubt(..) | Unit::WrongDimensions(_)) && found != Ok(0.0);
        let new = Property { value: found, faulty_unit: is_faulty.then_some((measure, unit)) };
        let known = &mut self.0.entry((holder.index(), measure)).or_insert(new).value;
        if !known.is_ok_and(|known| found.is_ok_and(|found| (found - known).abs() <= 1e-3 * known))
            && *known != found
        {
            *known = Err("its material or profile states one property twice, with different values");
        }
    }

    pub fn get(&self, holder: Entity, measure: Measure) -> Option<Property<'m>> {
        self.0.get(&(holder.index(), measure)).copied()
    }
}

/// False if the value's type says that it is a force.
fn may_be_in(value: Value, measure: Measure) -> bool {
    const FORCES: [Ty; 5] = [
        Ty::IfcForceMeasure,
        Ty::IfcLinearForceMeasure,
        Ty::IfcPlanarForceMeasure,
        Ty::IfcPressureMeasure,
        Ty::IfcModulusOfSubgradeReactionMeasure,
    ];
    measure == Measure::Area || value.is_any(&FORCES) != Some(true)
}
