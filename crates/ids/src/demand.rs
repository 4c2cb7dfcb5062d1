//! What a facet asks, in plain words.

use std::cmp::Ordering;

use loadcheck_diagnostics::counted;
use loadcheck_model::Quoted;

use crate::constraint::{Constraint, Size};
use crate::document::{Cardinality, EntityFacet, Facet, PropertyFacet, Relation};

/// To follow the name of an entity: "needs FireRating in Pset_WallCommon to be one of REI 60, REI 90".
pub(crate) fn of_requirement(facet: &Facet, cardinality: Cardinality) -> String {
    let named = match facet {
        Facet::Attribute(facet) => {
            Some((name(&facet.name, "attribute"), facet.value.as_ref().map(condition)))
        }
        Facet::Property(facet) => Some((property(facet), property_value(facet))),
        _ => None,
    };
    let is_kind = matches!(facet, Facet::Entity(_) | Facet::PartOf(_));
    match (cardinality, named) {
        (Cardinality::Required, Some((name, Some(value)))) => format!("needs {name} to be {value}"),
        (Cardinality::Required, Some((name, None))) => format!("needs {name} to have a value"),
        (Cardinality::Optional, Some((name, Some(value)))) => {
            format!("needs {name}, if it is there, to be {value}")
        }
        (Cardinality::Optional, Some((name, None))) => {
            format!("needs {name}, if it is there, to have a value")
        }
        (Cardinality::Required, None) if is_kind => format!("needs to be {}", thing(facet)),
        (Cardinality::Required, None) => format!("needs {}", thing(facet)),
        (Cardinality::Optional, None) => format!("needs {}, or none at all", thing(facet)),
        (Cardinality::Prohibited, _) if is_kind => format!("must not be {}", thing(facet)),
        (Cardinality::Prohibited, _) => format!("must not have {}", thing(facet)),
    }
}

/// To follow "it": "is an IFCWALL and has a material".
pub(crate) fn of_applicability(facets: &[Facet]) -> String {
    let verb =
        |facet: &Facet| if matches!(facet, Facet::Entity(_) | Facet::PartOf(_)) { "is" } else { "has" };
    facets.iter().map(|facet| format!("{} {}", verb(facet), thing(facet))).collect::<Vec<_>>().join(" and ")
}

fn thing(facet: &Facet) -> String {
    let clause = |words: &str, value: Option<String>| {
        value.map(|value| format!(" {words} {value}")).unwrap_or_default()
    };
    match facet {
        Facet::Entity(facet) => entity(facet),
        Facet::Attribute(facet) => {
            name(&facet.name, "attribute")
                + &clause("with a value that is", facet.value.as_ref().map(condition))
        }
        Facet::Property(facet) => property(facet) + &clause("with a value that is", property_value(facet)),
        Facet::Classification(facet) => {
            let code = clause("with a code that is", facet.code.as_ref().map(condition));
            format!("a classification in {}{code}", name(&facet.system, "system"))
        }
        Facet::Material(facet) => {
            format!("a material{}", clause("whose name or category is", facet.value.as_ref().map(condition)))
        }
        Facet::PartOf(facet) => format!("{} {}", of_relation(facet.relation), entity(&facet.whole)),
    }
}

fn entity(facet: &EntityFacet) -> String {
    let class = match facet.class.only() {
        Some(only) => format!("an {}", literal(only)),
        None => format!("an entity whose class is {}", condition(&facet.class)),
    };
    match &facet.predefined_type {
        Some(predefined) => format!("{class} with a predefined type that is {}", condition(predefined)),
        None => class,
    }
}

/// To follow "is".
pub(crate) fn of_relation(relation: Option<Relation>) -> &'static str {
    match relation {
        None => "part of",
        Some(Relation::Aggregation) => "aggregated into",
        Some(Relation::Grouping) => "assigned to",
        Some(Relation::Containment) => "contained in",
        Some(Relation::Nesting) => "nested in",
        Some(Relation::Opening) => "set into",
    }
}

fn property(facet: &PropertyFacet) -> String {
    format!("{} in {}", name(&facet.name, "property"), name(&facet.set, "set"))
}

fn property_value(facet: &PropertyFacet) -> Option<String> {
    match (facet.value.as_ref().map(condition), &facet.data_type) {
        (Some(value), Some(ty)) => Some(format!("{value}, as an {ty:.80}")),
        (None, Some(ty)) => Some(format!("an {ty:.80}")),
        (value, None) => value,
    }
}

fn name(constraint: &Constraint, noun: &str) -> String {
    let article = if noun.starts_with('a') { "an" } else { "a" };
    constraint.only().map_or_else(|| format!("{article} {noun} (named {})", condition(constraint)), literal)
}

/// In quotes only where its ends would not show.
fn literal(text: &str) -> String {
    let is_plain = !text.is_empty() && text.trim() == text && text.len() <= 80 && !text.contains([',', ';']);
    if is_plain { text.to_owned() } else { Quoted(text).to_string() }
}

/// To follow "be".
fn condition(constraint: &Constraint) -> String {
    const MOST_SHOWN: usize = 12;
    let some_of = |mut texts: Vec<String>, count: usize| {
        texts.extend((count > MOST_SHOWN).then(|| format!("or {} more", count - MOST_SHOWN)));
        texts.join(", ")
    };
    let mut parts = Vec::new();
    let listed =
        some_of(constraint.literals().take(MOST_SHOWN).map(literal).collect(), constraint.literals().count());
    match constraint.literals().count() {
        0 => {}
        1 => parts.push(listed),
        _ => parts.push(format!("one of {listed}")),
    }
    let patterns =
        constraint.patterns.iter().take(MOST_SHOWN).map(|pattern| Quoted(&pattern.written).to_string());
    match constraint.patterns.len() {
        0 => {}
        1 => parts.push(format!("like the pattern {}", some_of(patterns.collect(), 1))),
        count => parts.push(format!("like one of the patterns {}", some_of(patterns.collect(), count))),
    }
    for bound in constraint.bounds.iter().take(MOST_SHOWN) {
        let words = match (bound.side, bound.is_inclusive) {
            (Ordering::Greater, true) => "at least",
            (Ordering::Greater, false) => "above",
            (_, true) => "at most",
            (_, false) => "below",
        };
        parts.push(format!("{words} {}", literal(&bound.limit.text)));
    }
    for &(size, count) in constraint.sizes.iter().take(MOST_SHOWN) {
        parts.push(match size {
            Size::Length => format!("{} long", counted(count, "character")),
            Size::MinLength => format!("at least {} long", counted(count, "character")),
            Size::MaxLength => format!("at most {} long", counted(count, "character")),
            Size::TotalDigits => format!("a number of at most {}", counted(count, "digit")),
            Size::FractionDigits => format!("a number with at most {}", counted(count, "decimal")),
        });
    }
    if parts.is_empty() { "anything".into() } else { parts.join(" and ") }
}
