//! The form that most sound values of an attribute have, which one quick test tells.

use crate::{Attr, Bounds, Item, Shape, Ty};

/// A value of this form fits its attribute. One of another form may fit too.
#[derive(Clone, Copy, Debug)]
#[repr(u8)]
pub enum Usual {
    /// To this entity or select.
    Reference(Ty),
    /// A list of one such reference.
    OneReference(Ty),
    GlobalId,
    /// Of at most so many characters.
    Text(usize),
    Real,
    /// A list of so many.
    Reals(Bounds),
    Item(&'static [Item]),
    /// `*`
    Derived,
    Other,
}

impl Usual {
    pub(crate) fn of(name: Attr, is_derived: bool, shape: &Shape) -> Self {
        match shape {
            _ if is_derived => Self::Derived,
            Shape::String(_) if name == Attr::GlobalId => Self::GlobalId,
            _ => Self::of_shape(shape),
        }
    }

    pub fn of_shape(shape: &Shape) -> Self {
        match shape {
            &(Shape::Entity(ty) | Shape::Select(ty, _)) => Self::Reference(ty),
            Shape::String(None) => Self::Text(usize::MAX),
            Shape::String(Some(width)) if !width.fixed => Self::Text(width.most.into()),
            Shape::Real => Self::Real,
            Shape::Enumeration(items) => Self::Item(items),
            Shape::Boolean | Shape::Logical => Self::Item(&[Item::T, Item::F]),
            Shape::Aggregate(aggregate, item) => match item.shape {
                Shape::Entity(ty) | Shape::Select(ty, _) if aggregate.bounds.contains(1) => {
                    Self::OneReference(ty)
                }
                Shape::Real if !aggregate.unique => Self::Reals(aggregate.bounds),
                _ => Self::Other,
            },
            _ => Self::Other,
        }
    }
}
