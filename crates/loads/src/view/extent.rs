//! Roughly where a product of any kind lies. Good for aiming a camera, and for nothing else.

use loadcheck_geometry::{DAffine3, DMat3, DVec3, Placements, Space, around, direction};
use loadcheck_model::{Entity, Value};
use loadcheck_schema::{Attr, Ty};

/// For one product, which also ends any cycle.
const MOST_STEPS: usize = 4000;

/// A box around the points of its representations, in the world's axes. Radii and thicknesses are left out.
pub(super) fn rough_bounds(product: Entity, world: Space, placements: &mut Placements) -> Option<[DVec3; 2]> {
    let space = world.placed(placements.to_world(product.maybe(Attr::ObjectPlacement)).ok()?);
    let representations = product.maybe(Attr::Representation).maybe(Attr::Representations);
    let mut pending: Vec<_> = representations.entities().take(16).map(|it| (it, space)).collect();
    let mut points = Vec::new();
    for _ in 0..MOST_STEPS {
        let Some((entity, space)) = pending.pop() else { break };
        let room = MOST_STEPS.saturating_sub(pending.len());
        if entity.is_a(Ty::IfcCartesianPoint) {
            points.extend(space.point(entity));
        } else if entity.is_a(Ty::IfcCartesianPointList) {
            let list = entity.maybe(Attr::CoordList).items().take(MOST_STEPS);
            let found = list.filter_map(|point| space.coordinates(point).ok());
            points.extend(
                Some(around(found.map(|it| [it; 2]))).filter(|[a, b]| a.x <= b.x).into_iter().flatten(),
            );
        } else if entity.is_a(Ty::IfcParameterizedProfileDef) {
            points.extend(placed(space, entity.maybe(Attr::Position)).map(|it| it.placement.translation));
        } else {
            pending.extend(inside(entity, space, room).into_iter().flatten());
        }
    }
    (!points.is_empty()).then(|| around(points.into_iter().map(|point| [point; 2])))
}

fn placed(space: Space, position: Value) -> Option<Space> {
    if position.is_unset() { Some(space) } else { Some(space.placed(space.frame(position).ok()?)) }
}

/// The records that give `entity` its shape, each with the space that it lies in.
fn inside(entity: Entity<'_>, space: Space, room: usize) -> Option<Vec<(Entity<'_>, Space)>> {
    let only = |attribute, space| Some(vec![(entity.maybe(attribute).entity()?, space)]);
    if entity.is_a(Ty::IfcSweptAreaSolid) {
        let start = placed(space, entity.maybe(Attr::Position))?;
        let along = start.direction(entity.maybe(Attr::ExtrudedDirection)).unwrap_or_default();
        let shift = along * start.distance(entity.maybe(Attr::Depth)).unwrap_or_default();
        let end = start.placed(DAffine3::from_translation(shift) * start.placement);
        Some([only(Attr::SweptArea, start)?, only(Attr::SweptArea, end)?].concat())
    } else if entity.is_a(Ty::IfcMappedItem) {
        let map = entity.maybe(Attr::MappingSource);
        let target = transformed(space, entity.maybe(Attr::MappingTarget))?;
        Some(vec![(
            map.maybe(Attr::MappedRepresentation).entity()?,
            placed(target, map.maybe(Attr::MappingOrigin))?,
        )])
    } else if entity.is_a(Ty::IfcBooleanResult) {
        only(Attr::FirstOperand, space)
    } else if entity.is_a(Ty::IfcRepresentation) {
        Some(entity.maybe(Attr::Items).entities().take(room).map(|item| (item, space)).collect())
    } else if entity.is_a(Ty::IfcCsgPrimitive3D) {
        Some(vec![(entity.maybe(Attr::Position).maybe(Attr::Location).entity()?, space)])
    } else {
        // Their points lie off the shape, or in axes of their own.
        let elsewhere = [
            Ty::IfcPlacement,
            Ty::IfcSurface,
            Ty::IfcLine,
            Ty::IfcCartesianTransformationOperator,
            Ty::IfcCurveSegment,
        ];
        let file = entity.model();
        let named = file.named_by(entity.index()).take(room).filter_map(|index| file.entity(index));
        let has_own_axes = |it: &Entity| it.is_a(Ty::IfcProfileDef) && !entity.is_a(Ty::IfcProfileDef);
        Some(named.filter(|it| !it.is_any(&elsewhere) && !has_own_axes(it)).map(|it| (it, space)).collect())
    }
}

fn transformed(space: Space, operator: Value) -> Option<Space> {
    let axis = |attribute| direction(operator.maybe(attribute));
    let z = axis(Attr::Axis3).unwrap_or(DVec3::Z);
    let x = axis(Attr::Axis1).unwrap_or(DVec3::X).reject_from(z).try_normalize().unwrap_or(DVec3::Y);
    let y = z.cross(x) * axis(Attr::Axis2).map_or(1.0, |y| y.dot(z.cross(x)).signum());
    let scale = operator.maybe(Attr::Scale).number().unwrap_or(1.0);
    let [along_y, along_z] =
        [Attr::Scale2, Attr::Scale3].map(|it| operator.maybe(it).number().unwrap_or(scale));
    let axes = space.placement.matrix3 * DMat3::from_cols(x * scale, y * along_y, z * along_z);
    let origin = space.point_at(operator.maybe(Attr::LocalOrigin)).ok()?;
    Some(space.placed(DAffine3::from_mat3_translation(axes, origin)))
}
