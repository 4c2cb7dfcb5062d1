//! The six facets, each made ready for one model and then held against its entities.

mod attribute;
mod classification;
mod entity;
mod material;
mod part_of;
mod property;
mod property_sets;
mod subject;
mod verdict;

use std::sync::OnceLock;

use loadcheck_model::Model;

pub(crate) use self::subject::Subject;
pub(crate) use self::verdict::{Explanation, Mode, State, Test, Verdict};
use crate::document::Facet;
use crate::units::Units;

/// What the facets of one model share. Each part is worked out when the first facet needs it.
pub(crate) struct Indexes<'m> {
    model: &'m Model<'m>,
    units: Units<'m>,
    wholes: OnceLock<part_of::Wholes<'m>>,
    references: OnceLock<classification::References<'m>>,
    material_sets: OnceLock<property_sets::MaterialSets<'m>>,
}

impl<'m> Indexes<'m> {
    pub fn new(model: &'m Model<'m>) -> Self {
        Self {
            model,
            units: Units::new(model),
            wholes: OnceLock::new(),
            references: OnceLock::new(),
            material_sets: OnceLock::new(),
        }
    }

    pub fn prepare<'a>(&'a self, facet: &'a Facet) -> Box<dyn Test<'m> + 'a> {
        let (model, units) = (self.model, &self.units);
        match facet {
            Facet::Entity(facet) => Box::new(entity::EntityTest::new(facet, model)),
            Facet::Attribute(facet) => Box::new(attribute::AttributeTest::new(facet, model, units)),
            Facet::Property(facet) => {
                let material_sets = self.material_sets.get_or_init(|| property_sets::of_old_materials(model));
                Box::new(property::PropertyTest::new(facet, units, material_sets))
            }
            Facet::Classification(facet) => {
                let references = self.references.get_or_init(|| classification::References::new(model));
                Box::new(classification::ClassificationTest::new(facet, model, references))
            }
            Facet::Material(facet) => Box::new(material::MaterialTest { facet }),
            Facet::PartOf(facet) => Box::new(part_of::PartOfTest::new(
                facet,
                model,
                self.wholes.get_or_init(|| part_of::Wholes::new(model)),
            )),
        }
    }
}
