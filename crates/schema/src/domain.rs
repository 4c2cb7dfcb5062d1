//! The values that an attribute or a type allows, with every alias resolved.

use crate::declaration::{Base, Type, Underlying};
use crate::{Aggregate, Item, Release, Ty, Width};

/// What a value must look like.
#[derive(Debug)]
pub enum Shape {
    Integer,
    Real,
    Number,
    Boolean,
    Logical,
    String(Option<Width>),
    Binary(Option<Width>),
    Enumeration(&'static [Item]),
    Entity(Ty),
    Select(Ty, &'static [Ty]),
    Aggregate(Aggregate, Box<Domain>),
}

/// The values that an attribute, an item of an aggregate or a defined type allows.
#[derive(Debug)]
pub struct Domain {
    pub shape: Shape,
    /// The entity or type that the schema names here, if it names one.
    pub name: Option<Ty>,
    /// The WHERE rules of the defined types between `name` and `shape`: who declares each, and its code.
    pub rules: Vec<(Ty, &'static str)>,
}

impl Domain {
    pub(crate) fn new(release: Release, ty: Type) -> Self {
        let unnamed = |shape| Self { shape, name: None, rules: Vec::new() };
        let base = match ty.base {
            Base::Integer => unnamed(Shape::Integer),
            Base::Real => unnamed(Shape::Real),
            Base::Number => unnamed(Shape::Number),
            Base::Boolean => unnamed(Shape::Boolean),
            Base::Logical => unnamed(Shape::Logical),
            Base::String(width) => unnamed(Shape::String(width)),
            Base::Binary(width) => unnamed(Shape::Binary(width)),
            Base::Named(name) => Self::named(release, name),
        };
        ty.aggregates
            .into_iter()
            .flatten()
            .fold(base, |item, around| unnamed(Shape::Aggregate(around, Box::new(item))))
    }

    pub(crate) fn named(release: Release, name: Ty) -> Self {
        let defined = release.defined_type(name);
        let (shape, mut rules) = match defined.map(|defined| &defined.underlying) {
            None => (Shape::Entity(name), Vec::new()),
            Some(Underlying::Enumeration(items)) => (Shape::Enumeration(items), Vec::new()),
            Some(Underlying::Select(members)) => (Shape::Select(name, members), Vec::new()),
            Some(&Underlying::Alias(ty)) => {
                let aliased = Self::new(release, ty);
                (aliased.shape, aliased.rules)
            }
        };
        rules.extend(defined.iter().flat_map(|defined| defined.rules).map(|&code| (name, code)));
        Self { shape, name: Some(name), rules }
    }
}
