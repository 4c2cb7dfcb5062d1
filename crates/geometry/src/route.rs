//! Points that are given by a distance along a curve, in the file's unit.

use foldhash::HashMap;
use glam::{DVec2, DVec3};
use loadcheck_model::{Entity, Value};
use loadcheck_schema::{Attr, Ty};

use crate::axes::direction;
use crate::found::{Found, Why, finite};
use crate::piece::{Piece, ReadLength};
use crate::segment::Segment;
use crate::space::Space;

const UNREADABLE: Why = "a point on a curve cannot be read";

/// Reads each curve once, and finds a place on it by bisection.
pub struct Routes {
    space: Space,
    read_length: ReadLength,
    known: HashMap<u32, Found<Stretches>>,
}

/// The segments of one curve, each with the distance at which it starts.
enum Stretches {
    Plain(Vec<(f64, Segment)>),
    Plan(Vec<(f64, Piece)>),
    Profile(Vec<(f64, Piece)>),
    /// Whether the track is tilted or raised there.
    Cant(Vec<(f64, bool)>),
}

/// The one that holds `distance`, and how far into it that is. The first and the last go on for ever.
fn stretch<T>(stretches: &[(f64, T)], distance: f64) -> Found<(f64, &T)> {
    let number = stretches.partition_point(|(start, _)| *start <= distance).saturating_sub(1);
    stretches.get(number).map(|(start, it)| (distance - start, it)).ok_or(UNREADABLE)
}

impl Routes {
    /// `angle` is the radians in the file's unit of angle.
    pub fn new(angle: Option<f64>, read_length: ReadLength) -> Self {
        let space = Space { placement: glam::DAffine3::IDENTITY, length: 1.0, angle };
        Self { space, read_length, known: HashMap::default() }
    }

    /// Where an IfcPointByDistanceExpression lies. It fails where cant would move it sideways, or upwards if
    /// the caller `needs_height`.
    pub fn locate(&mut self, point: Entity, needs_height: bool) -> Found<DVec3> {
        let along = point.maybe(Attr::DistanceAlong);
        if along.is_a(Ty::IfcParameterValue) == Some(true) && along.number() != Some(0.0) {
            return Err("its distance along the curve is a parameter");
        }
        let distance = (self.read_length)(along).filter(|it| it.is_finite()).ok_or(UNREADABLE)?;
        let offset = |name| {
            if point.get(name).is_unset() { Ok(0.0) } else { finite(point.get(name)).ok_or(UNREADABLE) }
        };
        let (ahead, aside, above) =
            (offset(Attr::OffsetLongitudinal)?, offset(Attr::OffsetLateral)?, offset(Attr::OffsetVertical)?);
        let feels_cant = needs_height || aside != 0.0 || above != 0.0;
        let (on_curve, tangent) = self.pose(point.get(Attr::BasisCurve), distance, feels_cant)?;
        let left = DVec3::Z.cross(tangent).normalize_or(DVec3::Y);
        Ok(on_curve + tangent * ahead + left * aside + tangent.cross(left) * above)
    }

    /// Goes down from the cant through the profile to the curve in plan.
    fn pose(&mut self, mut curve: Value, distance: f64, feels_cant: bool) -> Found<(DVec3, DVec3)> {
        const MOST_LAYERS: usize = 4;
        let mut profile: Option<[DVec2; 2]> = None;
        for _ in 0..MOST_LAYERS {
            let entity = curve.entity().ok_or(UNREADABLE)?;
            let known = self
                .known
                .entry(entity.index())
                .or_insert_with(|| Stretches::read(curve, &self.space, self.read_length));
            let (point, tangent) = match known.as_ref().map_err(|why| *why)? {
                Stretches::Plain(segments) => {
                    stretch(segments, distance).map(|(rest, it)| it.at(rest / it.length()))?
                }
                Stretches::Plan(pieces) => {
                    let (rest, piece) = stretch(pieces, distance)?;
                    piece.at(rest)?.map(|it| it.extend(0.0)).into()
                }
                Stretches::Cant(canted) if feels_cant && *stretch(canted, distance)?.1 => {
                    return Err("it is offset from a stretch of track with cant");
                }
                layer => {
                    if let Stretches::Profile(pieces) = layer
                        && profile.is_none()
                    {
                        profile = Some(stretch(pieces, distance)?.1.above(distance)?);
                    }
                    curve = entity.get(Attr::BaseCurve);
                    continue;
                }
            };
            let raised = |[level, slope]: [DVec2; 2]| {
                (point.with_z(level.y), (tangent.truncate() * slope.x).extend(slope.y))
            };
            return Ok(profile.map_or((point, tangent), raised));
        }
        Err("its curve is based on itself")
    }
}

impl Stretches {
    fn read(reference: Value, space: &Space, read_length: ReadLength) -> Found<Self> {
        let curve = reference.entity().ok_or(UNREADABLE)?;
        let segments = curve.maybe(Attr::Segments);
        let pieces = || {
            let all =
                segments.items().map(|segment| Piece::read(segment.entity().ok_or(UNREADABLE)?, read_length));
            // The closing segment marks a point, and exporters take no care over its direction.
            all.filter(|piece| !piece.as_ref().is_ok_and(|piece| piece.length == 0.0))
                .collect::<Found<Vec<_>>>()
        };
        Ok(match curve.ty() {
            Ty::IfcSegmentedReferenceCurve => Self::Cant(cant(segments)?),
            Ty::IfcGradientCurve => {
                Self::Profile(pieces()?.into_iter().map(|piece| (piece.start.x, piece)).collect())
            }
            Ty::IfcCompositeCurve if segments.at(0).is_a(Ty::IfcCurveSegment) == Some(true) => {
                let mut next = 0.0;
                let placed = |piece: Piece| {
                    let end = next + piece.length;
                    (std::mem::replace(&mut next, end), piece)
                };
                Self::Plan(pieces()?.into_iter().map(placed).collect())
            }
            _ if curve.is_a(Ty::IfcOffsetCurve) => return Err("it lies on an offset curve"),
            Ty::IfcLine => {
                let start = space.point_at(curve.get(Attr::Pnt))?;
                let end = start + space.direction(curve.get(Attr::Dir).get(Attr::Orientation))?;
                Self::Plain(vec![(0.0, Segment::line(start, end))])
            }
            _ => Self::Plain(
                space.curve(reference)?.stretches().map(|(start, _, segment)| (start, *segment)).collect(),
            ),
        })
    }
}

/// A segment has cant if it or the next starts with any.
fn cant(segments: Value) -> Found<Vec<(f64, bool)>> {
    let start = |segment: Value| {
        let [start, _] = Piece::start_of(segment.entity().ok_or(UNREADABLE)?)?;
        let is_tilted =
            direction(segment.get(Attr::Placement).maybe(Attr::Axis)).is_some_and(|up| up.y.abs() > 1e-9);
        Ok((start.x, is_tilted || start.y != 0.0))
    };
    let mut starts: Vec<_> = segments.items().map(start).collect::<Found<_>>()?;
    for next in 1..starts.len() {
        starts[next - 1].1 |= starts[next].1;
    }
    Ok(starts)
}
