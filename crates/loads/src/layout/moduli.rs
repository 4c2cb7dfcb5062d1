//! The moduli that materials state, wherever the release keeps them.

use foldhash::HashMap;
use loadcheck_geometry::{Units, finite};
use loadcheck_model::{Entity, Model, Value};
use loadcheck_schema::{Attr, Item, Ty};

/// The modulus of elasticity and the shear modulus in Pa, by the index of the material.
pub(super) type Moduli = HashMap<u32, [Option<f64>; 2]>;

const KINDS: [(Attr, Item, &[&str]); 2] = [
    (
        Attr::YoungModulus,
        Item::MODULUSOFELASTICITYUNIT,
        &["youngmodulus", "youngsmodulus", "modulusofelasticity", "elasticmodulus"],
    ),
    (Attr::ShearModulus, Item::SHEARMODULUSUNIT, &["shearmodulus"]),
];

/// With them comes whether the unit of any was guessed.
pub(super) fn read<'m>(file: &'m Model<'m>, units: &Units) -> (Moduli, bool) {
    let (mut moduli, mut is_guessed) = (Moduli::default(), false);
    for set in file.instances(Ty::IfcMaterialProperties) {
        let Some(material) = set.maybe(Attr::Material).entity() else { continue };
        let mut note = |place: usize, value: Value, own: Option<Entity>| {
            let kind =
                match [Ty::IfcPressureMeasure, Ty::IfcModulusOfElasticityMeasure].map(|ty| value.is_a(ty)) {
                    [Some(true), _] => Item::PRESSUREUNIT,
                    [_, Some(true)] => Item::MODULUSOFELASTICITYUNIT,
                    _ => KINDS[place].1,
                };
            // Exporters write 0 for one that they do not know.
            if let Some(number) = finite(value).filter(|&number| number > 0.0) {
                is_guessed |= own.is_none() && units.guesses(kind, [1, -2]);
                let scale = units.scale_of(kind, [1, -2], own);
                moduli.entry(material.index()).or_default()[place] = scale.map(|scale| number * scale);
            }
        };
        for (place, (attribute, ..)) in KINDS.into_iter().enumerate() {
            note(place, set.maybe(attribute), None);
        }
        let lists = [Attr::Properties, Attr::ExtendedProperties];
        for property in lists.into_iter().flat_map(|list| set.maybe(list).entities()) {
            let name = property.name().unwrap_or_default().replace([' ', '_', '\''], "").to_lowercase();
            if let Some(place) = KINDS.iter().position(|(.., names)| names.contains(&name.as_str())) {
                note(place, property.maybe(Attr::NominalValue), property.maybe(Attr::Unit).entity());
            }
        }
    }
    (moduli, is_guessed)
}
