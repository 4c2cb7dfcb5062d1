//! Integration along a path.

use std::ops::Range;

use loadcheck_geometry::{DVec3, Path};

/// A point of the integration, and the length that it stands for.
pub(crate) struct Sample {
    pub distance: f64,
    pub point: DVec3,
    pub tangent: DVec3,
    pub length: f64,
}

/// Gauss's two points, which are exact up to cubics, and so for any polynomial load on a straight segment.
const POINTS: [f64; 2] = [0.5 - 0.288_675_134_594_812_9, 0.5 + 0.288_675_134_594_812_9];

/// On an arc, this leaves less than a millionth even where a projected load has a kink.
const STEP: f64 = 0.004;

pub(crate) fn sample(path: &Path, span: Range<f64>, mut visit: impl FnMut(Sample)) {
    for (start, length, segment) in
        path.stretches_from(span.start).take_while(|(start, ..)| *start < span.end)
    {
        let (from, to) = (span.start.max(start), span.end.min(start + length));
        if from >= to {
            continue;
        }
        let panels = (segment.turn().length() * (to - from) / length / STEP).ceil().max(1.0);
        let width = (to - from) / panels;
        let mut stations =
            POINTS.map(|at| segment.stations_on_arc((from + at * width - start) / length, width / length));
        for panel in 0..panels as usize {
            for (at, stations) in POINTS.into_iter().zip(&mut stations) {
                let distance = from + (panel as f64 + at) * width;
                let on_arc = stations.as_mut().and_then(Iterator::next);
                let (point, tangent) = on_arc.unwrap_or_else(|| segment.at((distance - start) / length));
                visit(Sample { distance, point, tangent, length: width / 2.0 });
            }
        }
    }
}
