//! Where the values of IFC2X3's varying actions lie.

use loadcheck_geometry::{DVec3, Found, Space, TOUCH, Why, finite};
use loadcheck_model::{Entity, Value};
use loadcheck_schema::{Attr, Ty};

const UNREADABLE: Why = "the locations of its values cannot be read";

/// One point for each item of the shape aspect.
pub(crate) fn varying_points(aspect: Value, space: &Space) -> Found<Vec<DVec3>> {
    let representations = aspect.get(Attr::ShapeRepresentations).items();
    let items = representations.flat_map(|representation| representation.get(Attr::Items).items());
    let items = items.flat_map(|item| {
        item.maybe(Attr::Elements).items().chain(item.maybe(Attr::Elements).is_unset().then_some(item))
    });
    let points: Vec<_> = items
        .map(|item| item.maybe(Attr::VertexGeometry).entity().or(item.entity()).ok_or(UNREADABLE))
        .collect::<Found<_>>()?;
    // AxisVM counts from 0 to 1 along a trimmed line of any length.
    let parameter = |point: Option<&Entity>| point?.maybe(Attr::PointParameter).number();
    let are_fractions = (parameter(points.first()), parameter(points.last())) == (Some(0.0), Some(1.0));
    let located = |&point: &Entity| match point.ty() {
        Ty::IfcPointOnCurve => on_curve(point, are_fractions, space),
        Ty::IfcPointOnSurface if point.get(Attr::BasisSurface).is_a(Ty::IfcPlane) == Some(true) => {
            let [u, v] =
                [Attr::PointParameterU, Attr::PointParameterV].map(|name| space.distance(point.get(name)));
            Ok(space
                .frame(point.get(Attr::BasisSurface).get(Attr::Position))?
                .transform_point3(DVec3::new(u?, v?, 0.0)))
        }
        _ => space.point(point),
    };
    points.iter().map(located).collect()
}

fn on_curve(point: Entity, are_fractions: bool, space: &Space) -> Found<DVec3> {
    let (curve, stated) = (point.get(Attr::BasisCurve), point.get(Attr::PointParameter));
    let (entity, parameter) = curve.entity().zip(finite(stated)).ok_or(UNREADABLE)?;
    if !entity.is_a(Ty::IfcBoundedCurve) {
        return space.at_parameter(entity, stated);
    }
    let (path, basis) = (space.curve(curve)?, entity.maybe(Attr::BasisCurve));
    let distance = match entity.ty() {
        Ty::IfcPolyline => path
            .segments()
            .iter()
            .zip(0..)
            .map(|(segment, at)| segment.length() * (parameter - f64::from(at)).clamp(0.0, 1.0))
            .sum(),
        _ if are_fractions => parameter * path.length(),
        Ty::IfcTrimmedCurve if basis.is_a(Ty::IfcLine) == Some(true) => {
            parameter * space.distance(basis.get(Attr::Dir).get(Attr::Magnitude))?
        }
        _ => return Err(UNREADABLE),
    };
    let is_on_polyline =
        entity.ty() != Ty::IfcPolyline || (0.0..=path.segments().len() as f64).contains(&parameter);
    (is_on_polyline && (0.0..=path.length() + TOUCH).contains(&distance))
        .then(|| path.at(distance).0)
        .ok_or("a location lies beyond the end of its curve")
}
