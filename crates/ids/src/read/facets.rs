//! Reads the six kinds of facet.

use loadcheck_diagnostics::nearest;
use loadcheck_schema::{Release, Ty};

use super::constraints::{self, Patterns};
use super::tree::{Element, Outcome};
use crate::document::{
    AttributeFacet, Cardinality, ClassificationFacet, EntityFacet, Facet, MaterialFacet, PartOfFacet,
    PropertyFacet, Relation,
};

const CARDINALITIES: [(&str, Cardinality); 3] = [
    ("required", Cardinality::Required),
    ("prohibited", Cardinality::Prohibited),
    ("optional", Cardinality::Optional),
];

const RELATIONS: [(&str, Relation); 5] = [
    ("IFCRELAGGREGATES", Relation::Aggregation),
    ("IFCRELASSIGNSTOGROUP", Relation::Grouping),
    ("IFCRELCONTAINEDINSPATIALSTRUCTURE", Relation::Containment),
    ("IFCRELNESTS", Relation::Nesting),
    ("IFCRELVOIDSELEMENT IFCRELFILLSELEMENT", Relation::Opening),
];

pub(super) fn of_applicability(element: &Element, patterns: &mut Patterns) -> Outcome<Facet> {
    facet(element, &[], patterns)
}

pub(super) fn of_requirement(element: &Element, patterns: &mut Patterns) -> Outcome<(Facet, Cardinality)> {
    let (attributes, cardinalities): (&[&str], &[_]) = match element.name {
        "entity" => (&["instructions"], &[]),
        "partOf" => (&["instructions", "cardinality"], &CARDINALITIES[..2]),
        "attribute" => (&["instructions", "cardinality"], &CARDINALITIES),
        _ => (&["instructions", "cardinality", "uri"], &CARDINALITIES),
    };
    let facet = facet(element, attributes, patterns)?;
    let stated = element.attribute("cardinality").map(|it| it.one_of(&it.value, cardinalities));
    Ok((facet, stated.transpose()?.unwrap_or(Cardinality::Required)))
}

/// `further` are the attributes that it may have in its place.
fn facet(element: &Element, further: &[&str], patterns: &mut Patterns) -> Outcome<Facet> {
    let (own, names): (&[&str], &[&str]) = match element.name {
        "entity" => return entity(element, further, patterns).map(Facet::Entity),
        "partOf" => (&["relation"], &["entity"]),
        "classification" => (&[], &["value", "system"]),
        "attribute" => (&[], &["name", "value"]),
        "property" => (&["dataType"], &["propertySet", "baseName", "value"]),
        _ => (&[], &["value"]),
    };
    let mut parts = element.sequence(&[own, further].concat(), names)?;
    let mut read = |holder| constraints::read(holder, patterns);
    let facet = match element.name {
        "partOf" => Facet::PartOf(PartOfFacet {
            relation: element.attribute("relation").map(|it| it.one_of(&it.value, &RELATIONS)).transpose()?,
            whole: entity(parts.required("entity")?, &[], patterns)?,
        }),
        "classification" => Facet::Classification(ClassificationFacet {
            code: parts.optional("value").map(&mut read).transpose()?,
            system: read(parts.required("system")?)?,
        }),
        "attribute" => Facet::Attribute(AttributeFacet {
            name: read(parts.required("name")?)?,
            value: parts.optional("value").map(read).transpose()?,
        }),
        "property" => Facet::Property(PropertyFacet {
            data_type: data_type(element)?,
            set: read(parts.required("propertySet")?)?,
            name: read(parts.required("baseName")?)?,
            value: parts.optional("value").map(read).transpose()?,
        }),
        _ => Facet::Material(MaterialFacet { value: parts.optional("value").map(read).transpose()? }),
    };
    parts.end().map(|()| facet)
}

fn entity(element: &Element, attributes: &[&str], patterns: &mut Patterns) -> Outcome<EntityFacet> {
    let mut parts = element.sequence(attributes, &["name", "predefinedType"])?;
    let name = parts.required("name")?;
    let class = constraints::read(name, patterns)?;
    if let Some(simple) = name.children.iter().find(|child| child.is("simpleValue")) {
        check_class(simple)?;
    }
    let predefined_type =
        parts.optional("predefinedType").map(|holder| constraints::read(holder, patterns)).transpose()?;
    parts.end().map(|()| EntityFacet { class, predefined_type })
}

/// A misspelt class would apply to nothing, and an optional specification would never say so.
fn check_class(simple: &Element) -> Outcome<()> {
    let is_class = |ty: &Ty| Release::ALL.into_iter().any(|release| release.has_entity(*ty));
    let text = simple.text()?;
    if Ty::from_capitals(text.as_bytes()).is_some_and(|ty| is_class(&ty)) {
        return Ok(());
    }
    let classes = || Ty::ALL.iter().copied().filter(is_class).map(Ty::name);
    let guess =
        nearest(text.trim(), classes()).or_else(|| nearest(&format!("Ifc{}", text.trim()), classes()));
    let guess =
        guess.map(|name| format!("; did you mean {}?", name.to_ascii_uppercase())).unwrap_or_default();
    Err(simple.mistake(format!("'{text:.80}' is not a class of any IFC release, in capitals{guess}")))
}

fn data_type(property: &Element) -> Outcome<Option<String>> {
    let Some(attribute) = property.attribute("dataType") else { return Ok(None) };
    let name = &attribute.value;
    if name.is_empty() || !name.bytes().all(|byte| byte.is_ascii_uppercase()) {
        let guess = nearest(name.trim(), Ty::ALL.iter().map(|ty| ty.name()))
            .unwrap_or("IfcLabel")
            .to_ascii_uppercase();
        return Err(attribute
            .mistake(format!("the dataType '{name:.80}' must be a type in capitals, such as {guess}")));
    }
    Ok(Some(name.to_string()))
}
