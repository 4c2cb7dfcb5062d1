//! Any bounded curve of a profile, as a polygon in metres.

use std::f64::consts::{FRAC_PI_4, TAU};

use glam::{DVec2, DVec3};
use loadcheck_model::{Entity, Value};
use loadcheck_schema::{Attr, Ty};

use crate::found::{Found, Why, finite};
use crate::points::{Points, indexed};
use crate::segment::Segment;
use crate::space::Space;
use crate::spline::Spline;

const UNREADABLE: Why = "a curve cannot be read";
const TOO_FINE: Why = "its curve would take millions of straight pieces";

/// Composite curves that share their parts could otherwise have more corners than the file has bytes.
const MOST_CORNERS: usize = 1 << 22;
const DEEPEST: usize = 8;

pub struct Flattener<'a> {
    /// Without a placement.
    pub space: Space,
    pub points: &'a Points,
    /// How far a side may lie from the curve.
    pub deviation: f64,
    /// Corners that follow each other this closely are one.
    pub reach: f64,
}

impl Flattener<'_> {
    /// The corners, without the first again at the end.
    pub fn polygon(&self, curve: Value) -> Found<Vec<DVec2>> {
        let mut room = MOST_CORNERS;
        let mut corners: Vec<_> =
            self.chain(curve, DEEPEST, &mut room)?.into_iter().map(DVec3::truncate).collect();
        corners.dedup_by(|next, last| next.distance(*last) <= self.reach);
        // Only a list of points ends exactly where it says.
        let slack = if curve.is_any(&[Ty::IfcPolyline, Ty::IfcIndexedPolyCurve]) == Some(true) {
            self.reach
        } else {
            self.deviation
        };
        if corners.len() > 1 && corners[0].distance(corners[corners.len() - 1]) <= slack.max(self.reach) {
            corners.pop();
        }
        Ok(corners)
    }

    /// Never empty.
    fn chain(&self, reference: Value, depth: usize, room: &mut usize) -> Found<Vec<DVec3>> {
        let curve = reference.entity().ok_or(UNREADABLE)?;
        let corners = match curve.ty() {
            Ty::IfcPolyline => {
                let corner = |point| Some(self.points.get(curve.model(), point)? * self.space.length);
                curve.get(Attr::Points).items().map(corner).collect::<Option<_>>().ok_or(UNREADABLE)?
            }
            Ty::IfcIndexedPolyCurve => self.indexed(curve)?,
            Ty::IfcTrimmedCurve => self.trimmed(curve)?,
            _ if curve.is_a(Ty::IfcConic) => self.conic(curve, None)?,
            _ if curve.is_a(Ty::IfcBSplineCurve) => self.spline(curve, None)?,
            Ty::IfcCompositeCurve | Ty::Ifc2DCompositeCurve => {
                return self.composite(
                    curve,
                    depth.checked_sub(1).ok_or("its composite curves are nested too deeply")?,
                    room,
                );
            }
            _ => return Err("it has an offset curve, or another that cannot be traced"),
        };
        *room = room.checked_sub(corners.len()).ok_or(TOO_FINE)?;
        if corners.is_empty() { Err(UNREADABLE) } else { Ok(corners) }
    }

    fn composite(&self, curve: Entity, depth: usize, room: &mut usize) -> Found<Vec<DVec3>> {
        let mut corners: Vec<DVec3> = Vec::new();
        for (number, segment) in curve.get(Attr::Segments).items().enumerate() {
            if segment.is_a(Ty::IfcCurveSegment).ok_or(UNREADABLE)? {
                return Err("it is made of IfcCurveSegment");
            }
            let mut piece = self.chain(segment.get(Attr::ParentCurve), depth, room)?;
            if !segment.get(Attr::SameSense).boolean().ok_or(UNREADABLE)? {
                piece.reverse();
            }
            // Exporters get senses wrong, and round the parameters at which arcs end. Neither is a crossing.
            let meets = |a: DVec3, b: DVec3| a.distance(b) <= self.deviation;
            let ends = [piece[0], piece[piece.len() - 1]];
            let is_met = |point: DVec3| ends.iter().any(|&end| meets(point, end));
            if number == 1 && !is_met(corners[corners.len() - 1]) && is_met(corners[0]) {
                corners.reverse();
            }
            if let Some(&last) = corners.last().filter(|&&last| is_met(last)) {
                if !meets(last, ends[0]) {
                    piece.reverse();
                }
                corners.pop();
            }
            corners.extend(piece);
        }
        if corners.is_empty() { Err(UNREADABLE) } else { Ok(corners) }
    }

    fn indexed(&self, curve: Entity) -> Found<Vec<DVec3>> {
        let list =
            curve.get(Attr::Points).entity().and_then(|list| self.points.list(list)).ok_or(UNREADABLE)?;
        if curve.get(Attr::Segments).is_unset() {
            return Ok(list.iter().map(|&point| point * self.space.length).collect());
        }
        let mut corners = Vec::new();
        for indices in curve.get(Attr::Segments).items() {
            let start = corners.len();
            for index in indices.items() {
                corners.push(indexed(&list, index).ok_or(UNREADABLE)? * self.space.length);
            }
            if indices.is_a(Ty::IfcArcIndex).ok_or(UNREADABLE)?
                && let [from, middle, to] = corners[start..]
            {
                let arc = Segment::through(from, middle, to);
                let angle = arc.turn().length();
                let steps = self.steps(angle, arc.length() / angle);
                if start > MOST_CORNERS {
                    return Err(TOO_FINE);
                }
                corners.truncate(start + 1);
                corners.extend((1..steps).map(|step| arc.at(step as f64 / steps as f64).0).chain([to]));
            }
        }
        Ok(corners)
    }

    /// How many chords an arc takes. One that is kilometres long gets coarser ones.
    fn steps(&self, angle: f64, radius: f64) -> usize {
        let steps = angle.abs() / (8.0 * self.deviation / radius).sqrt().min(FRAC_PI_4);
        (steps.ceil() as usize).clamp(1, 4096)
    }

    fn trimmed(&self, curve: Entity) -> Found<Vec<DVec3>> {
        let basis = curve.get(Attr::BasisCurve).entity().ok_or(UNREADABLE)?;
        if basis.is_a(Ty::IfcConic) {
            self.conic(basis, Some(curve))
        } else if basis.is_a(Ty::IfcBSplineCurve) {
            self.spline(basis, Some(curve))
        } else if basis.is_a(Ty::IfcLine) {
            let ends =
                self.space.trims(curve, |parameter| self.space.at_parameter(basis, parameter), |point| point);
            Ok(ends?.to_vec())
        } else {
            Err("it has a trimmed curve that is no line, conic or spline")
        }
    }

    fn conic(&self, conic: Entity, trimmed: Option<Entity>) -> Found<Vec<DVec3>> {
        let frame = self.space.frame(conic.get(Attr::Position))?;
        let names =
            if conic.is_a(Ty::IfcCircle) { [Attr::Radius; 2] } else { [Attr::SemiAxis1, Attr::SemiAxis2] };
        let radii =
            DVec2::new(self.space.distance(conic.get(names[0]))?, self.space.distance(conic.get(names[1]))?);
        if radii.min_element() <= 0.0 {
            return Err(UNREADABLE);
        }
        let (mut from, mut sweep) = (0.0, TAU);
        if let Some(curve) = trimmed {
            let angle_of = |point| (frame.inverse().transform_point3(point).truncate() / radii).to_angle();
            let [first, last] =
                self.space.trims(curve, |parameter| self.space.radians(parameter), angle_of)?;
            let sense = if curve.get(Attr::SenseAgreement).boolean().ok_or(UNREADABLE)? { 1.0 } else { -1.0 };
            // Ends that meet, but for a rounded unit of angle, make the whole curve.
            let angle = (sense * (last - first)).rem_euclid(TAU);
            let is_whole = angle < 1e-9 || (last - first).abs() > TAU && angle < 1e-2;
            (from, sweep) = (first, sense * if is_whole { TAU } else { angle });
        }
        let steps = self.steps(sweep, radii.max_element());
        let corner = |step: usize| DVec2::from_angle(from + sweep * step as f64 / steps as f64) * radii;
        Ok((0..=steps).map(|step| frame.transform_point3(corner(step).extend(0.0))).collect())
    }

    fn spline(&self, curve: Entity, trimmed: Option<Entity>) -> Found<Vec<DVec3>> {
        const DEEPEST_HALVING: u8 = 8;
        let spline = Spline::read(curve, &self.space)?;
        let knots = spline.knots();
        let mut ends = [knots[0], knots[knots.len() - 1]];
        if let Some(curve) = trimmed {
            let parameter =
                |name| curve.get(name).items().find_map(finite).ok_or("a spline is trimmed at points");
            ends = [parameter(Attr::Trim1)?, parameter(Attr::Trim2)?].map(|end| end.clamp(ends[0], ends[1]));
        }
        let (low, high) = (ends[0].min(ends[1]), ends[0].max(ends[1]));
        let mut corners = vec![spline.at(low)];
        for span in knots
            .windows(2)
            .map(|span| [span[0].max(low), span[1].min(high)])
            .filter(|span| span[0] < span[1])
        {
            // A span may wind, and then its middle says little. Parts of it do not.
            let parts = 2 * spline.degree() - 1;
            let stop = |part: usize| span[0] + (span[1] - span[0]) * part as f64 / parts as f64;
            let mut pending: Vec<_> = (0..parts).rev().map(|part| (stop(part), stop(part + 1), 0)).collect();
            while let Some((from, to, depth)) = pending.pop() {
                let (chord, middle) =
                    (Segment::line(corners[corners.len() - 1], spline.at(to)), from.midpoint(to));
                if depth < DEEPEST_HALVING && chord.distance(spline.at(middle)) > self.deviation {
                    pending.extend([(middle, to, depth + 1), (from, middle, depth + 1)]);
                } else {
                    corners.push(chord.end);
                }
            }
            if corners.len() > MOST_CORNERS {
                return Err(TOO_FINE);
            }
        }
        if ends[0] > ends[1] {
            corners.reverse();
        }
        Ok(corners)
    }
}
