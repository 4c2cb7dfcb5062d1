//! Which connections hold the structure in place.

use loadcheck_model::Entity;
use loadcheck_schema::{Attr, Ty};

/// Whether a connection restrains a translation. None if that cannot be read.
pub fn is_support(connection: Entity) -> Option<bool> {
    if connection.is_a(Ty::IfcStructuralMember) {
        return Some(false);
    }
    let condition = connection.maybe(Attr::AppliedCondition);
    let Some(condition) = condition.entity() else { return condition.exists() };
    // Every kind of condition has its three translations after its name.
    let restraints = condition.attributes().skip(1).take(3).map(|stiffness| match stiffness.exists()? {
        true => stiffness.boolean().or(stiffness.number().map(|number| number != 0.0)),
        false => Some(false),
    });
    restraints.reduce(|a, b| if a == Some(true) || b == Some(true) { Some(true) } else { a.and(b) })?
}
