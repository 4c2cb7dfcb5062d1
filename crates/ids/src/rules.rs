//! The codes of the findings, one for each facet and two for a specification as a whole.

use loadcheck_diagnostics::{Category, Doc};
use loadcheck_engine::{Rule, Traits};

use crate::document::Facet;

pub const RULES: &[&[&Rule]] =
    &[&[&ENTITY, &ATTRIBUTE, &PROPERTY, &CLASSIFICATION, &MATERIAL, &PART_OF, &REQUIRED, &PROHIBITED]];

/// What is wrong depends on the IDS, so no records alone can be an example.
const fn rule(code: &'static str, summary: &'static str, why: &'static str) -> Rule {
    Rule::reading(code, Traits::error(Category::Ids), Doc { summary, why, wrong: "", right: "" })
}

static ENTITY: Rule = rule(
    "ids/entity",
    "An entity has the class and the predefined type that the IDS given with --ids requires.",
    "The class is exact, without subtypes. The predefined type is that of the entity's type, unless that says nothing.",
);

static ATTRIBUTE: Rule = rule(
    "ids/attribute",
    "An entity has the attribute values that the IDS given with --ids requires.",
    "Only its own explicit attributes count. An empty text is no value, and measures are compared in SI units.",
);

static PROPERTY: Rule = rule(
    "ids/property",
    "An entity has the properties and quantities that the IDS given with --ids requires.",
    "Those of its type count too, unless it overrides them. Names are exact, and measures are compared in SI units.",
);

static CLASSIFICATION: Rule = rule(
    "ids/classification",
    "An entity is classified as the IDS given with --ids requires.",
    "The system and the code must come from one reference. A code above that reference counts too.",
);

static MATERIAL: Rule = rule(
    "ids/material",
    "An entity has the material that the IDS given with --ids requires.",
    "Any name or category counts: of a material, a layer, a profile, a constituent or their set.",
);

static PART_OF: Rule = rule(
    "ids/part-of",
    "An entity is part of the whole that the IDS given with --ids requires.",
    "The whole may be any number of steps up. If the IDS names a relation, every step must be of that kind.",
);

pub(crate) static REQUIRED: Rule = rule(
    "ids/required",
    "The model has an entity that a required specification of the IDS applies to.",
    "A specification is required unless its applicability has minOccurs=\"0\".",
);

pub(crate) static PROHIBITED: Rule = rule(
    "ids/prohibited",
    "The model has no entity that a prohibited specification of the IDS applies to.",
    "A specification is prohibited if its applicability has maxOccurs=\"0\".",
);

pub(crate) fn of_facet(facet: &Facet) -> &'static Rule {
    match facet {
        Facet::Entity(_) => &ENTITY,
        Facet::Attribute(_) => &ATTRIBUTE,
        Facet::Property(_) => &PROPERTY,
        Facet::Classification(_) => &CLASSIFICATION,
        Facet::Material(_) => &MATERIAL,
        Facet::PartOf(_) => &PART_OF,
    }
}
