//! An IfcCurveSegment in its plane, in the file's unit.

use glam::DVec2;
use loadcheck_model::{Entity, Value};
use loadcheck_schema::Attr;

use crate::axes::{frame_axes, vector};
use crate::found::{Found, Why};
use crate::parent_curve::ParentCurve;

const UNREADABLE: Why = "a curve segment cannot be read";

/// Reads a distance along a curve.
pub type ReadLength = fn(Value) -> Option<f64>;

pub struct Piece {
    pub start: DVec2,
    pub direction: DVec2,
    /// Never negative.
    pub length: f64,
    parent: ParentCurve,
    /// Where on the parent it starts.
    offset: f64,
    /// -1 if it runs against its parent.
    sense: f64,
}

impl Piece {
    pub fn read(segment: Entity, read_length: ReadLength) -> Found<Self> {
        let measure = |name| read_length(segment.maybe(name)).filter(|it| it.is_finite()).ok_or(UNREADABLE);
        let (offset, length) = (measure(Attr::SegmentStart)?, measure(Attr::SegmentLength)?);
        let [start, direction] = Self::start_of(segment)?;
        let parent = ParentCurve::read(segment.get(Attr::ParentCurve), length)?;
        Ok(Self { start, direction, length: length.abs(), parent, offset, sense: length.signum() })
    }

    /// The point and the direction that its Placement gives.
    pub fn start_of(segment: Entity) -> Found<[DVec2; 2]> {
        let placement = segment.maybe(Attr::Placement).entity().ok_or(UNREADABLE)?;
        let location = placement.get(Attr::Location).entity().ok_or(UNREADABLE)?;
        if location.maybe(Attr::Coordinates).is_unset() {
            return Err("a segment is placed by its distance along another curve");
        }
        let start = vector(location.get(Attr::Coordinates)).filter(|it| it.is_finite());
        let direction = frame_axes(placement).and_then(|axes| axes.x_axis.truncate().try_normalize());
        Ok([start.ok_or(UNREADABLE)?.truncate(), direction.ok_or(UNREADABLE)?])
    }

    /// The point at this distance from its start, and the direction there.
    pub fn at(&self, distance: f64) -> Found<[DVec2; 2]> {
        let [chord, turn] = self.parent.advance(self.offset, self.sense * distance)?;
        Ok([self.start + self.direction.rotate(chord * self.sense), self.direction.rotate(turn)])
    }

    /// Likewise where it has reached `x`, for a piece of a vertical profile.
    pub(crate) fn above(&self, x: f64) -> Found<[DVec2; 2]> {
        let mut distance = x - self.start.x;
        for _ in 0..30 {
            let [point, direction] = self.at(distance)?;
            if (point.x - x).abs() <= 1e-12 * (1.0 + x.abs()) {
                return Ok([point, direction]);
            }
            distance -= (point.x - x) / direction.x;
        }
        Err("its vertical profile does not reach that distance")
    }
}
