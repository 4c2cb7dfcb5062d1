//! Lays the values of an action or a reaction out over the place where it acts.

use std::borrow::Cow;

use loadcheck_geometry::{DMat3, DVec2, DVec3, Face, Faces, Figure, Found, Path, Placements, TOUCH, Why};
use loadcheck_model::{Entity, Value};
use loadcheck_schema::{Attr, Item, Ty};

use crate::structure::analysis_models::Structure;
use crate::structure::extent::Extent;
use crate::structure::item::ShapedItem;
use crate::weigh::applied_load::{AppliedLoad, AreaLoad, Course, LineAxes, LineLoad};
use crate::weigh::load_values::Forces;
use crate::weigh::location::Location;
use crate::weigh::reasons::{
    BAD_LOCATION, LOCATIONS_GO_BACK, MISFIT, NO_DISTRIBUTION, NO_LOCATIONS, NOT_ONE_LOAD, UNFIT_LOAD,
};
use crate::weigh::resultant::Resultant;
use crate::weigh::varying_loads::varying_points;

pub(crate) struct Laying<'s, 'a, 'm> {
    pub location: &'s Location<'a, 'm>,
    pub structure: &'a Structure<'m>,
    pub placements: &'s mut Placements,
    /// How far the location of a value was found to miss the item, in metres.
    pub off_item: Option<f64>,
    pub bearing: Bearing,
}

/// The axes that the values of a load refer to.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Bearing {
    /// Those that the activity names. Only such a load can be projected.
    Force,
    /// Likewise, as for a displacement.
    Stated,
    /// Those of its item, as for a difference of temperature across it.
    Local,
    /// None: the value is a plain number, kept in x.
    Plain,
}

impl<'a> Laying<'_, 'a, '_> {
    #[inline(always)]
    pub fn applied_load(&mut self, Forces { extent, values }: Forces) -> Found<AppliedLoad<'a>> {
        let activity = self.location.activity;
        let own = Extent::of(activity).ok_or("it is no point, curve or surface action")?;
        let kind = self.distribution(extent, own)?;
        if extent != own && (extent != Extent::Point || kind != Item::DISCRETE && kind != Item::EQUIDISTANT) {
            return Err(UNFIT_LOAD);
        }
        match (own, self.location.figure.as_ref().map_err(|why| *why)?.clone()) {
            (Extent::Point, figure) => match (&*figure, &values[..]) {
                (&Figure::Point(point), &[value]) => {
                    Ok(AppliedLoad::Points(vec![(point, value.turned(self.axes_at(point, &values)?))]))
                }
                _ => Err(NOT_ONE_LOAD),
            },
            (Extent::Curve, Cow::Borrowed(Figure::Curve(path))) => {
                self.along(Cow::Borrowed(path), kind, extent, values)
            }
            (Extent::Curve, Cow::Owned(Figure::Curve(path))) => {
                self.along(Cow::Owned(path), kind, extent, values)
            }
            (Extent::Surface, Cow::Borrowed(Figure::Surface(faces))) => {
                self.over(Cow::Borrowed(faces), kind, extent, &values)
            }
            (Extent::Surface, Cow::Owned(Figure::Surface(faces))) => {
                self.over(Cow::Owned(faces), kind, extent, &values)
            }
            _ => Err("its geometry is not that of its kind of action"),
        }
    }

    fn distribution(&self, of_load: Extent, own: Extent) -> Found<Item> {
        let activity = self.location.activity;
        // These have no other, whatever the exporter wrote.
        let is_constant = own == Extent::Point
            || activity.is_any(&[Ty::IfcStructuralLinearAction, Ty::IfcStructuralPlanarAction]);
        match activity
            .maybe(Attr::PredefinedType)
            .item()
            .filter(|kind| !matches!(kind, Item::NOTDEFINED | Item::USERDEFINED))
        {
            _ if !activity.maybe(Attr::SubsequentAppliedLoads).is_unset() => Ok(match of_load {
                Extent::Point => Item::DISCRETE,
                Extent::Curve => Item::POLYGONAL,
                Extent::Surface => Item::BILINEAR,
            }),
            Some(kind) => Ok(kind),
            None if is_constant => Ok(Item::CONST),
            None => Err(NO_DISTRIBUTION),
        }
    }

    fn is_local(&self) -> Found<bool> {
        if matches!(self.bearing, Bearing::Local | Bearing::Plain) {
            return Ok(self.bearing == Bearing::Local);
        }
        self.location
            .activity
            .get(Attr::GlobalOrLocal)
            .is(Item::LOCAL_COORDS)
            .ok_or("its axes cannot be read")
    }

    /// `vanishing` says whether a value has a part of which a projection along local axes would leave nothing.
    fn is_projected(&self, values: &[Resultant], vanishing: impl Fn(DVec3) -> bool) -> Found<bool> {
        let stated = self.location.activity.maybe(Attr::ProjectedOrTrue);
        let is_projected = stated.exists().ok_or("whether it is projected cannot be read")?
            && stated.item() == Some(Item::PROJECTED_LENGTH)
            && self.bearing == Bearing::Force;
        match is_projected && self.is_local()? {
            true if values.iter().any(|value| vanishing(value.force) || vanishing(value.moment)) => {
                Err("it is both projected and in local axes")
            }
            is_local => Ok(is_projected && !is_local),
        }
    }

    /// The axes of a load at one point.
    fn axes_at(&mut self, point: DVec3, values: &[Resultant]) -> Found<DMat3> {
        let along = match self.location.item.and_then(ShapedItem::shape) {
            Some(Figure::Curve(path)) if self.is_local()? => path.at(path.nearest(point).0).1,
            _ => DVec3::X,
        };
        Ok(self.axes(point, along, values)?.at(along))
    }

    /// The axes of a load that passes `point` in the direction `along`.
    fn axes(&mut self, point: DVec3, along: DVec3, values: &[Resultant]) -> Found<LineAxes> {
        if self.bearing == Bearing::Plain {
            return Ok(LineAxes::Fixed(DMat3::IDENTITY));
        }
        if !self.is_local()? {
            if self.location.item.is_some_and(|item| self.structure.has_rival_axes(&item)) {
                return Err("its item is in several models, which have different axes");
            }
            return Ok(LineAxes::Fixed(self.structure.axes(self.location.model)?.matrix3));
        }
        let item = self.location.item.ok_or("it is in the local axes of no item")?;
        let space = self.structure.space_of(item.entity, item.model, self.placements)?;
        match item.shape().ok_or("it is in the local axes of an item without geometry")? {
            Figure::Point(_) => {
                Ok(LineAxes::Fixed(match item.entity.maybe(Attr::ConditionCoordinateSystem) {
                    system if system.is_unset() => space.placement.matrix3,
                    system => space.frame(system)?.matrix3,
                }))
            }
            Figure::Surface(faces) => {
                let nearest = &faces[faces.nearest(point, |face| face.distance(point)).1];
                nearest.surface_origin.map(|_| LineAxes::Fixed(nearest.frame.matrix3)).ok_or(NO_PLANE)
            }
            Figure::Curve(path) => {
                let is_axial = values
                    .iter()
                    .flat_map(|value| [value.force, value.moment])
                    .all(|part| part.y == 0.0 && part.z == 0.0);
                let axis = if is_axial {
                    DVec3::ZERO
                } else {
                    space.direction(section_axis(item.entity).ok_or("its item has no Axis")?)?
                };
                Ok(LineAxes::Along { is_reversed: path.at(path.nearest(point).0).1.dot(along) < 0.0, axis })
            }
        }
    }

    /// The points of a varying action of IFC2X3. None for any other.
    fn varying(&mut self, count: usize) -> Found<Option<Vec<DVec3>>> {
        let aspect = self.location.activity.maybe(Attr::VaryingAppliedLoadLocation);
        if aspect.is_unset() {
            return Ok(None);
        }
        let points = varying_points(
            aspect,
            &self.structure.space_of(self.location.activity, self.location.model, self.placements)?,
        )?;
        if points.len() == count {
            Ok(Some(points))
        } else {
            Err("it has more values than locations, or fewer")
        }
    }

    /// The Locations of its configuration, in metres.
    fn locations<const N: usize>(&self, count: usize) -> Found<Vec<[f64; N]>> {
        let (list, space) = (
            self.location.activity.get(Attr::AppliedLoad).maybe(Attr::Locations),
            self.structure.units.world()?,
        );
        list.size().filter(|&size| size == count).ok_or(NO_LOCATIONS)?;
        let location = |location: Value| {
            let parts: Vec<_> = location.items().map(|part| space.distance(part)).collect::<Found<_>>()?;
            parts.try_into().map_err(|_| BAD_LOCATION)
        };
        list.items().map(location).collect()
    }

    fn distances(&mut self, path: &Path, kind: Item, count: usize) -> Found<Vec<f64>> {
        let length = path.length();
        // Each distance along the edge comes with how far its location misses that place.
        let (places, allowed): (Vec<_>, _) = match self.varying(count)? {
            Some(points) => (points.into_iter().map(|point| path.nearest(point)).collect(), TOUCH),
            None if kind == Item::EQUIDISTANT && count > 1 => {
                return Ok((0..count).map(|at| length * at as f64 / (count - 1) as f64).collect());
            }
            None => {
                let on_edge =
                    |[stated]: [f64; 1]| (stated.clamp(0.0, length), (-stated).max(stated - length));
                (self.locations(count)?.into_iter().map(on_edge).collect(), TOUCH.max(1e-3 * length))
            }
        };
        self.off_item = places.iter().map(|&(_, miss)| miss).reduce(f64::max).filter(|&miss| miss > allowed);
        match self.off_item {
            Some(_) => Err("a location lies off its edge"),
            None => Ok(places.into_iter().map(|(distance, _)| distance).collect()),
        }
    }

    fn along(
        &mut self,
        path: Cow<'a, Path>,
        kind: Item,
        extent: Extent,
        values: Vec<Resultant>,
    ) -> Found<AppliedLoad<'a>> {
        let (middle, tangent) = path.at(path.length() / 2.0);
        let axes = self.axes(middle, tangent, &values)?;
        if extent == Extent::Point {
            let places =
                self.distances(&path, kind, values.len())?.into_iter().map(|distance| path.at(distance));
            return Ok(AppliedLoad::Points(
                places
                    .zip(values)
                    .map(|((point, tangent), value)| (point, value.turned(axes.at(tangent))))
                    .collect(),
            ));
        }
        let is_projected = self.is_projected(&values, |part| part.x != 0.0)?;
        let course = match (kind, &values[..]) {
            (Item::CONST, &[value]) => Course::Polygon(vec![(0.0, value), (path.length(), value)]),
            (Item::SINUS, &[value]) => Course::Sine(value),
            (Item::PARABOLA, &[value]) => Course::Parabola(value),
            (Item::LINEAR | Item::POLYGONAL | Item::EQUIDISTANT, [_, _, ..]) => {
                let mut polygon: Vec<_> =
                    self.distances(&path, kind, values.len())?.into_iter().zip(values).collect();
                // Points, unlike Locations, may be listed from either end.
                if !self.location.activity.maybe(Attr::VaryingAppliedLoadLocation).is_unset()
                    && polygon[0].0 > polygon[polygon.len() - 1].0
                {
                    polygon.reverse();
                }
                polygon
                    .is_sorted_by(|a, b| a.0 <= b.0)
                    .then_some(Course::Polygon(polygon))
                    .ok_or(LOCATIONS_GO_BACK)?
            }
            _ => return Err(MISFIT),
        };
        Ok(AppliedLoad::Line(LineLoad { path, course, axes, is_projected }))
    }

    fn points_on(&mut self, faces: &[Face], count: usize) -> Found<Vec<DVec3>> {
        if let Some(points) = self.varying(count)? {
            return Ok(points);
        }
        let [face] = faces else { return Err("its locations may lie on any of several faces") };
        let origin = face.surface_origin.ok_or(NO_PLANE)?;
        Ok(self
            .locations::<2>(count)?
            .into_iter()
            .map(|location| face.global(origin + DVec2::from(location)))
            .collect())
    }

    /// Those of the item under a load's own faces, which must be the same under all of them.
    fn common_axes(&mut self, faces: &[Face], values: &[Resultant]) -> Found<DMat3> {
        let axes = self.axes_at(faces[0].centroid(), values)?;
        for face in if self.is_local()? { &faces[1..] } else { &[] } {
            if !self.axes_at(face.centroid(), values)?.abs_diff_eq(axes, 1e-6) {
                return Err("it is in local axes, and lies on faces whose axes differ");
            }
        }
        Ok(axes)
    }

    fn over(
        &mut self,
        faces: Cow<'a, Faces>,
        kind: Item,
        extent: Extent,
        values: &[Resultant],
    ) -> Found<AppliedLoad<'a>> {
        let is_on_whole_item =
            matches!(faces, Cow::Borrowed(_)) && faces.iter().all(|face| face.surface_origin.is_some());
        let axes = match self.location.item {
            _ if self.is_local()? && is_on_whole_item => None,
            None if self.is_local()? => {
                faces.iter().all(|face| face.surface_origin.is_some()).then_some(None).ok_or(NO_PLANE)?
            }
            _ => Some(self.common_axes(&faces, values)?),
        };
        if extent == Extent::Point {
            let mut loads = Vec::new();
            for (point, value) in self.points_on(&faces, values.len())?.into_iter().zip(values) {
                let (miss, nearest) = faces.nearest(point, |face| face.distance(point));
                self.off_item = Some(miss.max(self.off_item.unwrap_or(0.0))).filter(|&miss| miss > TOUCH);
                loads.push((point, value.turned(axes.unwrap_or(faces[nearest].frame.matrix3))));
            }
            return Ok(AppliedLoad::Points(loads));
        }
        let (origin, gradient) = match (kind, values) {
            (Item::CONST, [_]) => (DVec3::ZERO, DMat3::ZERO),
            (Item::BILINEAR, [_, _, _, ..]) => plane_through(&self.points_on(&faces, values.len())?, values)?,
            _ => return Err(MISFIT),
        };
        let is_projected = self.is_projected(values, |part| part.x != 0.0 || part.y != 0.0)?;
        Ok(AppliedLoad::Area(AreaLoad {
            faces,
            value: values[0].force,
            origin,
            gradient,
            axes,
            is_projected,
        }))
    }
}

const NO_PLANE: Why = "the face states no plane, and so no axes";

/// The first point, and the gradient of the plane through the first three values. Any further ones must lie in it.
fn plane_through(points: &[DVec3], values: &[Resultant]) -> Found<(DVec3, DMat3)> {
    let (a, b) = (points[1] - points[0], points[2] - points[0]);
    if a.cross(b).length() <= 1e-6 * a.length() * b.length() {
        return Err("its three locations lie on a line");
    }
    let rise = |at: usize| values[at].force - values[0].force;
    let gradient = DMat3::from_cols(rise(1), rise(2), DVec3::ZERO)
        * DMat3::from_cols(a, b, a.cross(b).normalize()).inverse();
    let largest = values.iter().map(|value| value.force.length()).fold(0.0, f64::max);
    let fits = (3..points.len())
        .all(|at| (gradient * (points[at] - points[0])).distance(rise(at)) <= 1e-3 * largest);
    if fits { Ok((points[0], gradient)) } else { Err("its values do not lie in one plane") }
}

/// The direction that a bar's z points toward. IFC2X3 keeps it with the profile.
pub(crate) fn section_axis(item: Entity<'_>) -> Option<Value<'_>> {
    let of_profile = item
        .inverse(Attr::HasAssociations)
        .iter()
        .map(|association| association.maybe(Attr::ProfileOrientation));
    [Attr::Axis, Attr::AxisDirection]
        .map(|name| item.maybe(name))
        .into_iter()
        .chain(of_profile)
        .find(|axis| axis.entity().is_some())
}
