//! States a value, as the start of a message.

use std::fmt::Display;

use loadcheck_engine::Violation;
use loadcheck_model::Value;

/// `is` for the whole of an attribute, and `holds` for an item of it.
pub(super) fn verb(value: Value) -> &'static str {
    let whole = value.owner().get(value.attribute());
    if whole.bare().node().offset() == value.bare().node().offset() { "is" } else { "holds" }
}

/// `Axis of IfcAxis1Placement #3 is IfcDirection #2`
pub fn stated(value: Value) -> String {
    format!("{} of {} {} {}", value.attribute(), value.owner(), verb(value), shown(value))
}

/// A value with the keyword of its type, if it carries one.
pub fn shown(value: Value) -> String {
    match value.layout() {
        Some(layout) if !layout.is_entity() => format!("the {} {}", layout.ty, value.bare()),
        _ => value.to_string(),
    }
}

/// States a value and what is asked of it, and points also at the record that it refers to.
#[cold]
pub fn unfit<'m>(value: Value<'m>, demand: impl Display) -> Violation<'m> {
    let violation = Violation::at(value, format!("{}; {demand}", stated(value)));
    match value.entity() {
        Some(target) if target != value.owner() => violation.cause(target, "defined here"),
        _ => violation,
    }
}

/// `Depth is -1.0; …`, for a fault that the value has wherever it stands.
#[cold]
pub(super) fn invalid<'m>(value: Value<'m>, demand: impl Display) -> Violation<'m> {
    Violation::at(value, format!("{} {} {value}; {demand}", value.attribute(), verb(value)))
}
