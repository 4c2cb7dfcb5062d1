//! The system in which a file's coordinates are read.

use glam::{DAffine3, DVec3};
use loadcheck_model::{Entity, Model, Value};
use loadcheck_schema::{Attr, Ty};

use crate::axes::{direction, frame_axes, position, vector};
use crate::found::{Found, finite};

/// Turns coordinates as they are written into metres in some common axes.
#[derive(Clone, Copy, Debug)]
pub struct Space {
    /// In metres.
    pub placement: DAffine3,
    /// Metres in the file's unit of length.
    pub length: f64,
    /// Radians in the file's unit of angle, if that is known.
    pub angle: Option<f64>,
}

/// No structure lies further out, and squares of larger numbers would lose every digit that matters.
const FARTHEST: f64 = 1e12;

impl Space {
    pub fn placed(self, placement: DAffine3) -> Self {
        Self { placement, ..self }
    }

    pub fn coordinates(&self, list: Value) -> Found<DVec3> {
        self.in_metres(vector(list))
    }

    /// A Cartesian point, or a vertex on one.
    #[inline]
    pub fn point(&self, point: Entity) -> Found<DVec3> {
        self.in_metres(position(point))
    }

    /// By the place of its record.
    #[inline]
    pub fn vertex(&self, model: &Model, index: u32) -> Found<DVec3> {
        self.in_metres(model.vertex_coordinates(index).map(DVec3::from_array))
    }

    #[inline]
    pub(crate) fn in_metres(&self, stated: Option<DVec3>) -> Found<DVec3> {
        let point = stated.map(|point| self.placement.transform_point3(point * self.length));
        point.filter(|point| point.length_squared() < FARTHEST * FARTHEST).ok_or("a point cannot be read")
    }

    pub fn point_at(&self, reference: Value) -> Found<DVec3> {
        self.point(reference.entity().ok_or("a point cannot be read")?)
    }

    pub fn direction(&self, reference: Value) -> Found<DVec3> {
        Ok(self.placement.matrix3 * direction(reference).ok_or("a direction cannot be read")?)
    }

    /// An axis placement.
    pub fn frame(&self, reference: Value) -> Found<DAffine3> {
        self.frame_at(reference, |location| self.point_at(location))
    }

    /// `origin` reads its Location.
    #[inline]
    pub(crate) fn frame_at(
        &self,
        reference: Value,
        origin: impl FnOnce(Value) -> Found<DVec3>,
    ) -> Found<DAffine3> {
        let frame = reference
            .entity()
            .filter(|frame| frame.is_a(Ty::IfcPlacement))
            .ok_or("a placement cannot be read")?;
        let axes = frame_axes(frame).ok_or("the axes of a placement are undefined")?;
        Ok(DAffine3::from_mat3_translation(self.placement.matrix3 * axes, origin(frame.get(Attr::Location))?))
    }

    pub fn distance(&self, value: Value) -> Found<f64> {
        finite(value)
            .map(|length| length * self.length)
            .filter(|it| it.abs() < FARTHEST)
            .ok_or("a length cannot be read")
    }

    pub fn radians(&self, value: Value) -> Found<f64> {
        match finite(value).ok_or("an angle cannot be read")? {
            0.0 => Ok(0.0),
            angle => Ok(angle * self.angle.ok_or("the unit of angle cannot be read")?),
        }
    }
}
