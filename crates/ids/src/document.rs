//! An IDS as plain data.

use loadcheck_schema::Release;

use crate::constraint::Constraint;

/// One IDS file.
#[derive(Debug)]
pub struct Ids {
    /// As reports show it.
    pub name: String,
    pub(crate) specifications: Vec<Specification>,
}

#[derive(Debug)]
pub(crate) struct Specification {
    pub name: String,
    pub identifier: Option<String>,
    pub instructions: Option<String>,
    /// What it was written for. This changes no result.
    pub releases: Vec<Release>,
    /// Whether the model must, may or must not have entities that it applies to.
    pub cardinality: Cardinality,
    pub applicability: Vec<Facet>,
    pub requirements: Vec<Requirement>,
    /// Names it in a baseline.
    pub key: u64,
}

#[derive(Debug)]
pub(crate) struct Requirement {
    pub facet: Facet,
    pub cardinality: Cardinality,
    pub instructions: Option<String>,
    /// Names it in a baseline.
    pub key: u64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Cardinality {
    Required,
    Optional,
    Prohibited,
}

#[derive(Debug)]
pub(crate) enum Facet {
    Entity(EntityFacet),
    Attribute(AttributeFacet),
    Property(PropertyFacet),
    Classification(ClassificationFacet),
    Material(MaterialFacet),
    PartOf(PartOfFacet),
}

#[derive(Debug)]
pub(crate) struct EntityFacet {
    pub class: Constraint,
    pub predefined_type: Option<Constraint>,
}

#[derive(Debug)]
pub(crate) struct AttributeFacet {
    pub name: Constraint,
    pub value: Option<Constraint>,
}

#[derive(Debug)]
pub(crate) struct PropertyFacet {
    pub set: Constraint,
    pub name: Constraint,
    /// In capitals.
    pub data_type: Option<String>,
    pub value: Option<Constraint>,
}

#[derive(Debug)]
pub(crate) struct ClassificationFacet {
    pub system: Constraint,
    pub code: Option<Constraint>,
}

#[derive(Debug)]
pub(crate) struct MaterialFacet {
    pub value: Option<Constraint>,
}

#[derive(Debug)]
pub(crate) struct PartOfFacet {
    pub whole: EntityFacet,
    /// None if all kinds may mix.
    pub relation: Option<Relation>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Relation {
    Aggregation,
    Grouping,
    Containment,
    Nesting,
    /// A door fills an opening, which voids a wall.
    Opening,
}
