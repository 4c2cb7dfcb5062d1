//! Whether something is a point, a curve or a surface.

use loadcheck_model::Entity;
use loadcheck_schema::Ty;

/// What a load acts over, or what an item or an activity extends over.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Extent {
    Point,
    Curve,
    Surface,
}

impl Extent {
    /// Of an item, an activity or a force. None for anything else.
    pub fn of(entity: Entity) -> Option<Self> {
        use Ty::*;
        const POINTS: [Ty; 4] = [
            IfcStructuralPointConnection,
            IfcStructuralPointAction,
            IfcStructuralPointReaction,
            IfcStructuralLoadSingleForce,
        ];
        const CURVES: [Ty; 6] = [
            IfcStructuralCurveMember,
            IfcStructuralCurveConnection,
            IfcStructuralCurveAction,
            IfcStructuralLinearAction,
            IfcStructuralCurveReaction,
            IfcStructuralLoadLinearForce,
        ];
        const SURFACES: [Ty; 6] = [
            IfcStructuralSurfaceMember,
            IfcStructuralSurfaceConnection,
            IfcStructuralSurfaceAction,
            IfcStructuralPlanarAction,
            IfcStructuralSurfaceReaction,
            IfcStructuralLoadPlanarForce,
        ];
        let kinds: [(Self, &[Ty]); 3] =
            [(Self::Point, &POINTS), (Self::Curve, &CURVES), (Self::Surface, &SURFACES)];
        kinds.into_iter().find(|(_, types)| entity.is_any(types)).map(|(extent, _)| extent)
    }
}
