//! A load as points with the value at each, between which a picture may interpolate.

use loadcheck_geometry::DVec3;

use crate::weigh::applied_load::{AppliedLoad, Course, LineLoad};
use crate::weigh::resultant::Resultant;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Quantity {
    Force,
    Moment,
    LineForce,
    LineMoment,
    Pressure,
}

/// In the world's axes and SI units, per true length or area.
#[derive(Clone, Debug)]
pub struct Mark {
    pub quantity: Quantity,
    /// Each point with its value. One point, one polyline, or the bounds of one face with the outer one first.
    pub runs: Vec<Vec<(DVec3, DVec3)>>,
}

impl Mark {
    /// Leaves out what is zero everywhere.
    pub(super) fn all_of(applied: &AppliedLoad) -> Vec<Self> {
        let parts = |samples: &[(DVec3, Resultant)], [force, moment]: [Quantity; 2]| {
            let run =
                |part: fn(&Resultant) -> DVec3| samples.iter().map(|(at, it)| (*at, part(it))).collect();
            [
                Self { quantity: force, runs: vec![run(|load| load.force)] },
                Self { quantity: moment, runs: vec![run(|load| load.moment)] },
            ]
        };
        let mut marks: Vec<Self> = match applied {
            AppliedLoad::Points(loads) => {
                loads.iter().flat_map(|&load| parts(&[load], [Quantity::Force, Quantity::Moment])).collect()
            }
            AppliedLoad::Line(load) => {
                parts(&samples(load), [Quantity::LineForce, Quantity::LineMoment]).into()
            }
            AppliedLoad::Area(load) => {
                Vec::from_iter(
                    load.faces.iter().map(|face| Self {
                        quantity: Quantity::Pressure,
                        runs: face
                            .polygons()
                            .map(|ring| ring.map(|at| (at, load.at(face, at))).collect())
                            .collect(),
                    }),
                )
            }
        };
        marks.retain(|mark| mark.runs.iter().flatten().any(|(_, value)| value.length() > 1e-9));
        marks
    }

    pub(super) fn points(&self) -> usize {
        self.runs.iter().map(Vec::len).sum()
    }
}

/// Both sides of each step and corner, and enough between them to follow a curve.
fn samples(load: &LineLoad) -> Vec<(DVec3, Resultant)> {
    /// Each sample searches the segments.
    const MOST_CORNERS: usize = 256;
    const STEPS: f64 = 24.0;
    let (span, segments) = (load.span(), load.path.segments());
    let corners = load.path.stretches().step_by(segments.len().div_ceil(MOST_CORNERS)).map(|(from, ..)| from);
    let mut stops: Vec<f64> = corners.filter(|at| span.contains(at)).chain([span.start, span.end]).collect();
    let mut is_straight = segments.iter().all(|segment| segment.turn() == DVec3::ZERO);
    match &load.course {
        Course::Polygon(values) => stops.extend(values.iter().map(|&(at, _)| at)),
        _ => is_straight = false,
    }
    stops.sort_by(f64::total_cmp);
    stops.dedup();
    let mut samples = Vec::new();
    for pair in stops.windows(2) {
        let length = pair[1] - pair[0];
        let steps = if is_straight { 1.0 } else { (STEPS * length / (span.end - span.start)).ceil() };
        let fractions = (0..=steps as u32).map(|step| (f64::from(step) / steps).clamp(1e-10, 1.0 - 1e-10));
        samples.extend(fractions.map(|fraction| load.at(pair[0] + fraction * length)));
    }
    samples
}
