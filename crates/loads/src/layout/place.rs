//! A point, a stretch of a line, or a face.

use std::cmp::Ordering;
use std::f64::consts::FRAC_PI_2;
use std::hash::{Hash, Hasher};

use loadcheck_geometry::{Bounds, DAffine3, DVec3, Face, Figure, Segment, TOUCH, around};

use super::rounding;

#[derive(Clone, Debug, PartialEq)]
pub enum Place {
    Point(DVec3),
    Line([DVec3; 2]),
    /// Its start, its middle and its end.
    Arc(Box<[DVec3; 3]>),
    /// A point is on it if an odd number of these polygons enclose it.
    Face(Vec<Vec<DVec3>>),
}

/// Slightly more than a quarter, so that rounding cuts no half circle in three.
pub(super) const LONGEST_ARC: f64 = FRAC_PI_2 + 0.01;

fn order(a: &DVec3, b: &DVec3) -> Ordering {
    a.x.total_cmp(&b.x).then(a.y.total_cmp(&b.y)).then(a.z.total_cmp(&b.z))
}

pub(crate) fn hash_vectors<'v>(vectors: impl IntoIterator<Item = &'v DVec3>, hasher: &mut impl Hasher) {
    for part in vectors.into_iter().flat_map(DVec3::to_array) {
        hasher.write_u64((part + 0.0).to_bits());
    }
}

impl Hash for Place {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        std::mem::discriminant(self).hash(hasher);
        for run in self.runs() {
            hasher.write_usize(run.len());
            hash_vectors(run, hasher);
        }
    }
}

impl Place {
    pub(super) fn point(point: DVec3) -> Self {
        Self::Point(rounding::point(point))
    }

    /// It starts at its lower end. With it comes whether that has turned it round.
    pub(crate) fn along(segment: Segment) -> (Self, bool) {
        let mut ends = [segment.start, segment.end].map(rounding::point);
        let is_turned = order(&ends[0], &ends[1]).is_gt();
        if is_turned {
            ends.reverse();
        }
        match segment.turn().length() * segment.length() < 1e-4 {
            true => (Self::Line(ends), is_turned),
            false => (Self::Arc(Box::new([ends[0], rounding::point(segment.at(0.5).0), ends[1]])), is_turned),
        }
    }

    /// Each polygon starts at its lowest corner, and goes on to the lower of its neighbours.
    pub(super) fn over(face: &Face) -> Self {
        let ordered = |mut corners: Vec<DVec3>| {
            for corner in &mut corners {
                *corner = rounding::point(*corner);
            }
            let lowest = (0..corners.len()).min_by(|&a, &b| order(&corners[a], &corners[b]));
            corners.rotate_left(lowest.unwrap_or(0));
            if let [_, rest @ ..] = &mut corners[..]
                && let [next, .., last] = rest
                && order(next, last).is_gt()
            {
                rest.reverse();
            }
            corners
        };
        let mut polygons: Vec<_> = face.polygons_within(TOUCH / 4.0).map(ordered).collect();
        polygons[1..]
            .sort_by(|a, b| a.iter().zip(b).fold(Ordering::Equal, |it, (a, b)| it.then(order(a, b))));
        Self::Face(polygons)
    }

    /// Gives the places that a figure is made of, each with a point on it.
    pub(super) fn all_of(figure: &Figure, mut visit: impl FnMut(Self, DVec3)) {
        match figure {
            Figure::Point(point) => visit(Self::point(*point), *point),
            Figure::Curve(path) => {
                for part in path.segments().iter().flat_map(|segment| segment.parts(LONGEST_ARC)) {
                    visit(Self::along(part).0, part.at(0.5).0);
                }
            }
            Figure::Surface(faces) => {
                for face in faces.iter() {
                    visit(Self::over(face), face.centroid());
                }
            }
        }
    }

    /// Its points, or those of each polygon.
    pub fn runs(&self) -> impl Iterator<Item = &[DVec3]> {
        let (only, polygons): (Option<&[DVec3]>, &[Vec<DVec3>]) = match self {
            Self::Point(point) => (Some(std::slice::from_ref(point)), &[]),
            Self::Line(ends) => (Some(ends), &[]),
            Self::Arc(points) => (Some(&points[..]), &[]),
            Self::Face(polygons) => (None, polygons),
        };
        only.into_iter().chain(polygons.iter().map(Vec::as_slice))
    }

    pub fn corners(&self) -> impl Iterator<Item = DVec3> {
        self.runs().flatten().copied()
    }

    pub fn segment(&self) -> Option<Segment> {
        match self {
            &Self::Line([start, end]) => Some(Segment::line(start, end)),
            Self::Arc(points) => Some(Segment::through(points[0], points[1], points[2])),
            _ => None,
        }
    }

    /// 0 for a point, 1 for a line and 2 for a face.
    pub fn dimension(&self) -> usize {
        match self {
            Self::Point(_) => 0,
            Self::Line(_) | Self::Arc(_) => 1,
            Self::Face(_) => 2,
        }
    }

    pub fn bounds(&self) -> Bounds {
        self.segment().map_or_else(|| around(self.corners().map(|corner| [corner; 2])), |it| it.bounds())
    }

    pub fn middle(&self) -> DVec3 {
        let [low, high] = self.bounds();
        self.segment().map_or(low.midpoint(high), |segment| segment.at(0.5).0)
    }

    /// Its length, the area of its outline, or 1 for a point.
    pub fn size(&self) -> f64 {
        let Self::Face(polygons) = self else { return self.segment().map_or(1.0, |it| it.length()) };
        let spoke = |corner: DVec3| corner - polygons[0][0];
        polygons[0].windows(2).map(|pair| spoke(pair[0]).cross(spoke(pair[1]))).sum::<DVec3>().length() / 2.0
    }

    /// Whether both have the same corners in the same order.
    pub(crate) fn is_near(&self, other: &Self) -> bool {
        self.dimension() == other.dimension()
            && self.corners().count() == other.corners().count()
            && self.corners().zip(other.corners()).all(|(a, b)| a.distance(b) <= TOUCH)
    }

    /// From the lowest x up, then by y and z.
    pub fn order(&self, other: &Self) -> Ordering {
        let mut orders = self.corners().zip(other.corners()).map(|(a, b)| order(&a, &b));
        orders.find(|it| it.is_ne()).unwrap_or_else(|| self.corners().count().cmp(&other.corners().count()))
    }

    pub(crate) fn move_by(&mut self, motion: &DAffine3) {
        let points: Vec<&mut DVec3> = match self {
            Self::Point(point) => vec![point],
            Self::Line(ends) => ends.iter_mut().collect(),
            Self::Arc(points) => points.iter_mut().collect(),
            Self::Face(polygons) => polygons.iter_mut().flatten().collect(),
        };
        for point in points {
            *point = rounding::point(motion.transform_point3(*point));
        }
    }
}
