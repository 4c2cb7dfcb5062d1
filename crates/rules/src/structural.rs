//! What the selector `structural` takes.

use foldhash::HashMap;
use loadcheck_model::{Entity, Model};
use loadcheck_schema::{Layout, Ty};

use crate::Finding;

pub(crate) fn is_structural(layout: &Layout) -> bool {
    const FAMILIES: [Ty; 7] = [
        Ty::IfcBoundaryCondition,
        Ty::IfcRelConnectsStructuralActivity,
        Ty::IfcRelConnectsStructuralElement,
        Ty::IfcRelConnectsStructuralMember,
        Ty::IfcStructuralConnectionCondition,
        Ty::IfcStructuralLoad,
        Ty::IfcStructuralProfileProperties,
    ];
    layout.ty.name().starts_with("IfcStructural") || FAMILIES.iter().any(|&family| layout.is_a(family))
}

pub(crate) fn may_be_structural(layout: &Layout) -> bool {
    layout.is_a(Ty::IfcRelationship) || is_structural(layout)
}

/// Marks the findings on relationships that name a structural entity. Each is read once.
pub(crate) fn mark_relationships(findings: &mut [Finding], model: &Model) {
    let mut known: HashMap<Entity, bool> = HashMap::default();
    for finding in findings.iter_mut().filter(|finding| !finding.structural) {
        let entity = finding.subject.as_ref().and_then(|subject| model.by_id(subject.id));
        if let Some(relationship) = entity.filter(|entity| entity.is_a(Ty::IfcRelationship)) {
            finding.structural = *known.entry(relationship).or_insert_with(|| names_structural(relationship));
        }
    }
}

fn names_structural(relationship: Entity) -> bool {
    let mut named =
        relationship.attributes().flat_map(|value| value.entity().into_iter().chain(value.entities()));
    named.any(|entity| is_structural(entity.layout()))
}
