//! Structural entities in an engineer's words.

use loadcheck_model::{Entity, Quoted};
use loadcheck_schema::Ty;

use crate::graph::group::GroupKind;

/// An entity as an engineer would call it: `load case 'Wind X'`, or `action #30` if it has no name.
pub fn called(entity: Entity) -> String {
    const NOUNS: [(Ty, &str); 9] = [
        (Ty::IfcStructuralAnalysisModel, "model"),
        (Ty::IfcStructuralResultGroup, "result group"),
        (Ty::IfcStructuralAction, "action"),
        (Ty::IfcStructuralReaction, "reaction"),
        (Ty::IfcStructuralMember, "member"),
        (Ty::IfcStructuralPointConnection, "node"),
        (Ty::IfcStructuralConnection, "connection"),
        (Ty::IfcStructuralLoadConfiguration, "load configuration"),
        (Ty::IfcStructuralLoad, "load"),
    ];
    let noun = match NOUNS.iter().find(|&&(ty, _)| entity.is_a(ty)) {
        Some(&(_, noun)) => noun,
        None if entity.is_a(Ty::IfcStructuralLoadGroup) => GroupKind::of(entity).noun(),
        None => entity.ty().name(),
    };
    entity
        .name()
        .map_or_else(|| format!("{noun} #{}", entity.id()), |name| format!("{noun} {}", Quoted(&name)))
}
