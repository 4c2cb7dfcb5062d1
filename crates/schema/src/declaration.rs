//! The rows of the generated tables, as the schemas declare them.

use std::fmt;

use crate::{Attr, Item, Releases, Ty};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Type {
    pub base: Base,
    /// The aggregates around it, from the inside out.
    pub aggregates: [Option<Aggregate>; 2],
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Base {
    Integer,
    Real,
    Number,
    Boolean,
    Logical,
    String(Option<Width>),
    Binary(Option<Width>),
    Named(Ty),
}

/// In characters for a string, in bits for a binary.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Width {
    pub most: u16,
    pub fixed: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Aggregate {
    pub kind: AggregateKind,
    pub bounds: Bounds,
    /// True of every set.
    pub unique: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum AggregateKind {
    List,
    Set,
    Array,
}

impl AggregateKind {
    pub fn name(self) -> &'static str {
        ["list", "set", "array"][self as usize]
    }
}

/// How many items there may be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Bounds {
    pub fewest: u8,
    most: u8,
}

impl Bounds {
    pub fn most(self) -> Option<usize> {
        (self.most != builders::MANY).then_some(self.most.into())
    }

    #[inline]
    pub fn contains(self, count: usize) -> bool {
        count >= self.fewest.into() && self.most().is_none_or(|most| count <= most)
    }
}

impl fmt::Display for Bounds {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (usize::from(self.fewest), self.most()) {
            (0, None) => f.write_str("any number"),
            (fewest, None) => write!(f, "at least {fewest}"),
            (fewest, Some(most)) if fewest == most => write!(f, "exactly {most}"),
            (0, Some(most)) => write!(f, "at most {most}"),
            (fewest, Some(most)) => write!(f, "{fewest} to {most}"),
        }
    }
}

/// The instances of `entity` whose `attribute` refers to this one.
#[derive(Clone, Copy, Debug)]
pub struct Inverse {
    pub name: Attr,
    pub bounds: Bounds,
    pub entity: Ty,
    pub attribute: Attr,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct AttributeDeclaration {
    pub name: Attr,
    pub optional: bool,
    pub ty: Type,
}

#[derive(Debug)]
pub(crate) struct EntityDeclaration {
    pub name: Ty,
    pub releases: Releases,
    pub supertype: Option<Ty>,
    pub is_abstract: bool,
    pub attributes: &'static [AttributeDeclaration],
    pub derives: &'static [Attr],
    pub inverses: &'static [Inverse],
    pub unique: &'static [&'static [Attr]],
    pub rules: &'static [&'static str],
}

pub(crate) enum Underlying {
    Alias(Type),
    Enumeration(&'static [Item]),
    Select(&'static [Ty]),
}

pub(crate) struct TypeDeclaration {
    pub name: Ty,
    pub releases: Releases,
    pub underlying: Underlying,
    pub rules: &'static [&'static str],
}

pub(crate) struct GlobalRule {
    pub code: &'static str,
    pub releases: Releases,
}

/// The words that the generated tables are written in.
pub(crate) mod builders {
    use super::*;
    pub(crate) use super::{EntityDeclaration, GlobalRule, TypeDeclaration};

    pub const V2X3: u8 = 1;
    pub const V4: u8 = 2;
    pub const V4X1: u8 = 4;
    pub const V4X2: u8 = 8;
    pub const V4X3: u8 = 16;

    pub const MANY: u8 = u8::MAX;

    pub const INTEGER: Type = plain(Base::Integer);
    pub const REAL: Type = plain(Base::Real);
    pub const NUMBER: Type = plain(Base::Number);
    pub const BOOLEAN: Type = plain(Base::Boolean);
    pub const LOGICAL: Type = plain(Base::Logical);
    pub const STRING: Type = plain(Base::String(None));
    pub const BINARY: Type = plain(Base::Binary(None));

    const fn plain(base: Base) -> Type {
        Type { base, aggregates: [None; 2] }
    }

    #[allow(non_snake_case, reason = "it reads as the variant that it makes")]
    pub const fn Named(name: Ty) -> Type {
        plain(Base::Named(name))
    }

    pub const fn string(most: u16, fixed: bool) -> Type {
        plain(Base::String(Some(Width { most, fixed })))
    }

    pub const fn binary(most: u16, fixed: bool) -> Type {
        plain(Base::Binary(Some(Width { most, fixed })))
    }

    const fn aggregate(kind: AggregateKind, unique: bool, fewest: u8, most: u8, item: &Type) -> Type {
        let around = Some(Aggregate { kind, bounds: Bounds { fewest, most }, unique });
        let aggregates = match item.aggregates {
            [None, _] => [around, None],
            [inner, None] => [inner, around],
            _ => panic!("no release nests more than two aggregates"),
        };
        Type { aggregates, ..*item }
    }

    pub const fn list(fewest: u8, most: u8, item: &Type) -> Type {
        aggregate(AggregateKind::List, false, fewest, most, item)
    }

    pub const fn unique_list(fewest: u8, most: u8, item: &Type) -> Type {
        aggregate(AggregateKind::List, true, fewest, most, item)
    }

    pub const fn set(fewest: u8, most: u8, item: &Type) -> Type {
        aggregate(AggregateKind::Set, true, fewest, most, item)
    }

    pub const fn array(fewest: u8, most: u8, item: &Type) -> Type {
        aggregate(AggregateKind::Array, false, fewest, most, item)
    }

    pub const fn required(name: Attr, ty: Type) -> AttributeDeclaration {
        AttributeDeclaration { name, optional: false, ty }
    }

    pub const fn optional(name: Attr, ty: Type) -> AttributeDeclaration {
        AttributeDeclaration { name, optional: true, ty }
    }

    pub const fn inverse(name: Attr, fewest: u8, most: u8, entity: Ty, attribute: Attr) -> Inverse {
        Inverse { name, bounds: Bounds { fewest, most }, entity, attribute }
    }

    pub const fn global_rule(code: &'static str, releases: u8) -> GlobalRule {
        GlobalRule { code, releases: Releases(releases) }
    }

    pub const fn entity(name: Ty, releases: u8) -> EntityDeclaration {
        EntityDeclaration {
            name,
            releases: Releases(releases),
            supertype: None,
            is_abstract: false,
            attributes: &[],
            derives: &[],
            inverses: &[],
            unique: &[],
            rules: &[],
        }
    }

    impl EntityDeclaration {
        pub const fn subtype_of(self, supertype: Ty) -> Self {
            Self { supertype: Some(supertype), ..self }
        }

        pub const fn never_direct(self) -> Self {
            Self { is_abstract: true, ..self }
        }

        pub const fn attributes(self, attributes: &'static [AttributeDeclaration]) -> Self {
            Self { attributes, ..self }
        }

        pub const fn derives(self, derives: &'static [Attr]) -> Self {
            Self { derives, ..self }
        }

        pub const fn inverses(self, inverses: &'static [Inverse]) -> Self {
            Self { inverses, ..self }
        }

        pub const fn unique(self, unique: &'static [&'static [Attr]]) -> Self {
            Self { unique, ..self }
        }

        pub const fn rules(self, rules: &'static [&'static str]) -> Self {
            Self { rules, ..self }
        }
    }

    pub const fn defined(name: Ty, releases: u8) -> TypeDeclaration {
        TypeDeclaration {
            name,
            releases: Releases(releases),
            underlying: Underlying::Select(&[]),
            rules: &[],
        }
    }

    impl TypeDeclaration {
        pub const fn alias(self, ty: Type) -> Self {
            Self { underlying: Underlying::Alias(ty), ..self }
        }

        pub const fn enumeration(self, items: &'static [Item]) -> Self {
            Self { underlying: Underlying::Enumeration(items), ..self }
        }

        pub const fn select(self, members: &'static [Ty]) -> Self {
            Self { underlying: Underlying::Select(members), ..self }
        }

        pub const fn rules(self, rules: &'static [&'static str]) -> Self {
            Self { rules, ..self }
        }
    }
}
