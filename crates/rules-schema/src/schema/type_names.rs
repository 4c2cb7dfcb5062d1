//! Takes a type's name off a value where none belongs, and puts it on where only one fits.

use loadcheck_diagnostics::{Edit, Fix};
use loadcheck_model::Value;
use loadcheck_schema::{Domain, Item, Layout, Shape, Ty};
use loadcheck_spf::{Kind, Span};

use super::help::add_takers;

pub(super) fn respelt(value: Value, domain: &'static Domain) -> Option<Fix> {
    match (&domain.shape, value.node().kind()) {
        (Shape::Select(..), Kind::Typed) => None,
        (&Shape::Select(_, members), _) => wrapped(value, members),
        (_, Kind::Typed) => unwrapped(value, domain),
        _ => None,
    }
}

/// The name of another measure may mean another unit, so only that of the right type or of a plain one can go.
fn unwrapped(value: Value, domain: &'static Domain) -> Option<Fix> {
    const PLAIN: [Ty; 8] = [
        Ty::IfcReal,
        Ty::IfcInteger,
        Ty::IfcNumericMeasure,
        Ty::IfcBoolean,
        Ty::IfcLogical,
        Ty::IfcLabel,
        Ty::IfcText,
        Ty::IfcIdentifier,
    ];
    let written = value.layout()?;
    let wanted = domain.name.and_then(|name| value.owner().release().layout(name));
    let is_akin = wanted.is_none_or(|wanted| written.is_a(wanted.ty) || wanted.is_a(written.ty));
    let point = ending(value, &domain.shape).filter(|_| is_akin || PLAIN.contains(&written.ty))?;
    let (outer, inner) = (value.extent(), value.bare().extent());
    let (before, after) = (Span { end: inner.start, ..outer }, Span { start: inner.end, ..outer });
    Some([Edit::new(before, ""), Edit::new(after, point)].into_iter().collect())
}

fn wrapped(value: Value, members: &[Ty]) -> Option<Fix> {
    // A stiffness of -1 meant rigid in IFC2X3, and as a measure it would be a negative spring.
    if value.owner().is_a(Ty::IfcBoundaryCondition) && value.number() == Some(-1.0) {
        return None;
    }
    let mut types = Vec::new();
    add_takers(value.node().kind(), members, value.owner().release(), &mut types);
    let fitting = |layout: &'static Layout| Some((layout.ty, ending(value, &layout.domain.as_ref()?.shape)?));
    let mut fitting = types.into_iter().filter_map(fitting);
    let (ty, point) = fitting.next().filter(|&(first, _)| fitting.all(|(other, _)| other == first))?;
    let Span { start, end } = value.extent();
    let opening = Edit::new(Span { start, end: start }, format!("{}(", ty.name().to_ascii_uppercase()));
    Some([opening, Edit::new(Span { start: end, end }, format!("{point})"))].into_iter().collect())
}

/// What the bare value needs at its end to have this shape. None if it cannot have it.
fn ending(value: Value, shape: &Shape) -> Option<&'static str> {
    let fits = match (shape, value.bare().node().kind()) {
        (Shape::Real, Kind::Integer) => return Some("."),
        (Shape::Real | Shape::Number, Kind::Real) | (Shape::Integer | Shape::Number, Kind::Integer) => true,
        (Shape::String(_), Kind::String | Kind::EscapedString) => true,
        (Shape::Boolean, _) => value.boolean().is_some(),
        (Shape::Logical, _) => matches!(value.item(), Some(Item::T | Item::F | Item::U)),
        (Shape::Enumeration(items), _) => value.item().is_some_and(|item| items.contains(&item)),
        _ => false,
    };
    fits.then_some("")
}
