//! Which entities belong to structural analysis.

use std::sync::OnceLock;

use loadcheck_schema::{Release, Ty};

/// Those that the standard declares for analysis, in any release.
pub fn is_structural(ty: Ty) -> bool {
    const FAMILIES: [Ty; 12] = [
        Ty::IfcBoundaryCondition,
        Ty::IfcRelConnectsStructuralActivity,
        Ty::IfcRelConnectsStructuralElement,
        Ty::IfcRelConnectsStructuralMember,
        Ty::IfcStructuralActivity,
        Ty::IfcStructuralAnalysisModel,
        Ty::IfcStructuralConnectionCondition,
        Ty::IfcStructuralItem,
        Ty::IfcStructuralLoad,
        Ty::IfcStructuralLoadGroup,
        Ty::IfcStructuralProfileProperties,
        Ty::IfcStructuralResultGroup,
    ];
    static KNOWN: [OnceLock<bool>; Ty::ALL.len()] = [const { OnceLock::new() }; _];
    *KNOWN[ty as usize].get_or_init(|| {
        let latest = Release::ALL.into_iter().rfind(|release| release.has_entity(ty));
        latest.is_some_and(|release| release.lineage(ty).any(|ty| FAMILIES.contains(&ty)))
    })
}
