//! How one figure lies against another: whether they touch, and whether one lies wholly on the other.

use glam::{DVec2, DVec3};

use crate::box_tree::padded;
use crate::face::{Face, STEP};
use crate::figure::Figure;
use crate::found::TOUCH;
use crate::indexed_parts::Part;
use crate::segment::Segment;

/// The part of a figure that has nothing under it.
#[derive(Clone, Copy, Debug, Default)]
pub struct Overhang {
    /// How far it strays from the other figure at most, if that had no openings.
    pub distance: f64,
    /// The share of its length or area that lies over openings.
    pub over_openings: f64,
}

/// A face is probed at this many points along each of its axes.
const PROBES: u32 = 14;

impl Figure {
    /// Exact along its edges and outlines. Inside a face it is judged by a grid of probes.
    pub fn overhang(&self, below: &Self) -> Overhang {
        let mut distance = self.vertices().map(|vertex| below.distance_to_filled(vertex)).fold(0.0, f64::max);
        let (mut whole, mut open) = (0.0, 0.0);
        let mut probe = |point: DVec3, share: f64| {
            let is_bare = below.distance(point) > TOUCH;
            let away = if is_bare { below.distance_to_filled(point) } else { 0.0 };
            distance = distance.max(away);
            whole += share;
            open += if is_bare && away <= TOUCH { share } else { 0.0 };
        };
        match self {
            Self::Point(point) => probe(*point, 1.0),
            Self::Curve(path) => {
                for part in path.segments().iter().flat_map(|segment| segment.parts(STEP)) {
                    for pair in below.crossings(&part).windows(2) {
                        probe(part.at(pair[0].midpoint(pair[1])).0, (pair[1] - pair[0]) * part.length());
                    }
                }
            }
            Self::Surface(faces) => {
                for part in self.sides().flat_map(|side| side.parts(STEP)) {
                    for pair in below.crossings(&part).windows(2) {
                        probe(part.at(pair[0].midpoint(pair[1])).0, 0.0);
                    }
                }
                // An outline that lies on one face without openings has nothing but that face inside it.
                if !matches!(below, Self::Surface(one) if one.len() == 1 && !one[0].has_openings()) {
                    for (point, share) in faces.iter().flat_map(probes) {
                        probe(point, share);
                    }
                }
            }
        }
        Overhang { distance, over_openings: if whole > 0.0 { open / whole } else { 0.0 } }
    }

    /// How close the two come. Any distance within touch may stand for a lesser one.
    pub fn gap(&self, other: &Self) -> f64 {
        let mut least = f64::MAX;
        let mut touches = |point: DVec3, figure: &Self| {
            least = least.min(figure.distance(point));
            least <= TOUCH
        };
        match (self, other) {
            (Self::Point(point), figure) | (figure, Self::Point(point)) => return figure.distance(*point),
            _ => {}
        }
        let pairs = [(self, other), (other, self)];
        // Edges may also cross, or pierce a face, far from any vertex.
        let _ = pairs.iter().any(|(own, other)| own.vertices().any(|vertex| touches(vertex, other)))
            || pairs.iter().any(|(own, other)| {
                let mut parts = own.sides().flat_map(|side| side.parts(STEP / 16.0));
                parts.any(|part| other.crossings(&part).into_iter().any(|at| touches(part.at(at).0, other)))
            });
        least
    }

    /// Its segments, or the sides of its faces.
    pub fn sides(&self) -> impl Iterator<Item = Segment> {
        let (segments, faces): (&[_], &[_]) = match self {
            Self::Point(_) => (&[], &[]),
            Self::Curve(path) => (path.segments(), &[]),
            Self::Surface(faces) => (&[], faces),
        };
        segments.iter().copied().chain(faces.iter().flat_map(Face::sides))
    }

    fn distance_to_filled(&self, point: DVec3) -> f64 {
        match self {
            Self::Surface(faces) => faces.nearest(point, |face| face.distance_to_filled(point)).0,
            _ => self.distance(point),
        }
    }

    /// The fractions of `part`, from 0 to 1, between which it neither comes onto this figure nor leaves it.
    fn crossings(&self, part: &Segment) -> Vec<f64> {
        let (mut stops, mut pierced, area) = (vec![0.0, 1.0], Vec::new(), padded(part.bounds(), TOUCH));
        let mut add = |side: Segment| {
            for chord in side.parts(STEP) {
                stops.extend([chord.start, chord.end].map(|end| part.nearest(end)));
                stops.extend(closest_approach(part, &chord));
            }
        };
        match self {
            Self::Point(point) => stops.push(part.nearest(*point)),
            Self::Curve(path) => path.segments.near(area, |segment| add(*segment)),
            Self::Surface(faces) => faces.near(area, |face| {
                face.sides_near([part.start, part.end], &mut add);
                let [from, to] = [part.start, part.end].map(|end| face.local(end).z);
                pierced.extend((from * to < 0.0).then(|| from / (from - to)));
            }),
        }
        stops.extend(pierced);
        stops.sort_by(f64::total_cmp);
        stops.dedup();
        stops
    }
}

/// The fraction of `own` at which its chord comes closest to the line of `other`, if that is between its ends.
fn closest_approach(own: &Segment, other: &Segment) -> Option<f64> {
    let (along, across) = (own.end - own.start, other.end - other.start);
    let normal = along.cross(across);
    Some((other.start - own.start).cross(across).dot(normal) / normal.length_squared())
        .filter(|fraction| (0.0..=1.0).contains(fraction))
}

/// Points on a face, each with the area that it stands for.
fn probes(face: &Face) -> impl Iterator<Item = (DVec3, f64)> {
    let [low, high] = face.outline().bounds().map(DVec3::truncate);
    let cell = (high - low) / f64::from(PROBES);
    let grid =
        (0..PROBES * PROBES).map(|at| DVec2::new(f64::from(at % PROBES), f64::from(at / PROBES)) + 0.5);
    let points = grid.map(move |at| low + at * cell).filter(|&point| face.contains(point));
    points.map(move |point| (face.global(point), cell.element_product()))
}
