//! A value of the model as an IDS sees it.

use std::borrow::Cow;

use loadcheck_model::{Quoted, Value};
use loadcheck_schema::{Domain, Item, Shape, Ty};
use loadcheck_spf::Kind;

use crate::units::Units;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Datum<'m> {
    /// `$` or `*`.
    Unset,
    /// `''`, `()` or the logical unknown.
    Empty,
    /// UTF-8. Enumeration items, dates and durations are text too.
    Text(Cow<'m, [u8]>),
    Boolean(bool),
    Integer(i64),
    /// In SI units.
    Real(f64),
    /// A reference, a list or a binary. It is there, but equals nothing.
    Compound,
    /// Why it cannot be told.
    Unknown(&'static str),
}

/// A value with what is needed to read it.
#[derive(Clone, Copy)]
pub(crate) struct Stated<'m> {
    pub value: Value<'m>,
    /// Its exact type, if that has a name.
    pub ty: Option<Ty>,
    domain: Option<&'static Domain>,
    /// The attribute in which it may name a unit of its own.
    unit: Option<Value<'m>>,
}

impl<'m> Stated<'m> {
    /// A value whose type the schema gives.
    pub fn declared(value: Value<'m>, domain: &'static Domain, unit: Option<Value<'m>>) -> Self {
        Self { value, ty: domain.name, domain: Some(domain), unit }
    }

    /// A value that names its own type, as `IFCLABEL('a')` does.
    pub fn typed(value: Value<'m>, unit: Value<'m>) -> Self {
        let layout = value.layout();
        Self {
            value,
            ty: layout.map(|it| it.ty),
            domain: layout.and_then(|it| it.domain.as_ref()),
            unit: Some(unit),
        }
    }

    pub fn datum(self, units: &Units<'m>) -> Datum<'m> {
        let value = self.value;
        if value.is_unset() || value.is_unknown() && is_star(value) {
            return Datum::Unset;
        }
        let shape = self.domain.map(|domain| &domain.shape);
        match shape {
            _ if value.is_unknown() => Datum::Unknown("it is malformed, or of the wrong type"),
            Some(Shape::String(_)) => match value.string_bytes() {
                Some(text) if !text.is_empty() => Datum::Text(text),
                _ => Datum::Empty,
            },
            Some(Shape::Boolean | Shape::Logical) if value.item() == Some(Item::U) => Datum::Empty,
            Some(Shape::Boolean | Shape::Logical) => Datum::Boolean(value.item() == Some(Item::T)),
            Some(Shape::Enumeration(_)) if let Some(item) = value.item() => {
                Datum::Text(item.name().as_bytes().into())
            }
            Some(Shape::Integer)
                if let Some(integer) = value.integer()
                    && self.is_unitless(units) =>
            {
                Datum::Integer(integer)
            }
            Some(Shape::Real | Shape::Number | Shape::Integer) if let Some(number) = value.number() => units
                .in_si(number, self.ty, self.unit)
                .map_or(Datum::Unknown("its unit cannot be converted to SI"), Datum::Real),
            Some(Shape::Aggregate(..)) if value.size() == Some(0) => Datum::Empty,
            _ => Datum::Compound,
        }
    }

    fn is_unitless(self, units: &Units<'m>) -> bool {
        units.in_si(1.0, self.ty, self.unit) == Some(1.0)
    }

    /// To follow "it is".
    pub fn shown(self, units: &Units<'m>) -> String {
        match self.datum(units) {
            Datum::Unset => "not set".into(),
            Datum::Empty if self.value.item().is_some() => "unknown".into(),
            Datum::Empty => "empty".into(),
            Datum::Text(text) => Quoted(&String::from_utf8_lossy(&text)).to_string(),
            Datum::Boolean(truth) => truth.to_string(),
            Datum::Integer(integer) => format!("the integer {integer}"),
            Datum::Real(real) if self.value.number() == Some(real) => format!("{real:?}"),
            Datum::Real(real) => format!("{real:?} in SI units (written as {})", self.value),
            Datum::Compound if self.value.size().is_some() => "a list, which equals no value".into(),
            Datum::Compound => format!("{}, which equals no value in this attribute", self.value),
            Datum::Unknown(why) => format!("not known, since {why}"),
        }
    }
}

fn is_star(value: Value) -> bool {
    value.node().is(Kind::Derived) || &value.owner().model().text()[value.span().range()] == b"*"
}
