//! Which entities belong to structural analysis.

use std::sync::OnceLock;

use loadcheck_schema::{Layout, Release, Ty};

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
    let is_in_family = |layout: &Layout| FAMILIES.iter().any(|&family| layout.is_a(family));
    let layout = || Release::ALL.into_iter().rev().find_map(|release| release.layout(ty));
    *KNOWN[ty as usize].get_or_init(|| layout().is_some_and(is_in_family))
}
