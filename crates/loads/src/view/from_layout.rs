//! The scene of a comparison's old side: drawn from its saved loads, or moved to where the new side is.

use loadcheck_geometry::{DAffine3, DVec3};

use super::marks::{Mark, Quantity};
use super::scene::{MOST_DRAWN, Outline, Scene};
use crate::layout::{self, Layout, Patch};

impl Scene {
    /// Only the forces and moments.
    pub fn of_loads(layout: &Layout) -> Self {
        let actions = layout.actions.iter().take(MOST_DRAWN);
        Self {
            actions: actions.map(|it| it.patches.iter().filter_map(mark).collect()).collect(),
            ..Self::default()
        }
    }

    /// Its supports and hinges are dropped.
    pub fn move_by(&mut self, motion: &DAffine3) {
        for item in &mut self.items {
            let points: Vec<&mut DVec3> = match &mut item.outline {
                Outline::Point(point) => vec![point],
                Outline::Line(points) => points.iter_mut().collect(),
                Outline::Faces(faces) => faces.iter_mut().flatten().flatten().collect(),
            };
            for point in points {
                *point = motion.transform_point3(*point);
            }
        }
        for (point, value) in self.actions.iter_mut().flatten().flat_map(|mark| &mut mark.runs).flatten() {
            (*point, *value) = (motion.transform_point3(*point), motion.matrix3 * *value);
        }
        for gravity in self.gravity.iter_mut().flatten() {
            gravity.pull = motion.matrix3 * gravity.pull;
        }
        self.joints.clear();
    }
}

fn mark(patch: &Patch) -> Option<Mark> {
    const STEPS: u8 = 12;
    let quantity = match (patch.quantity, patch.place.dimension()) {
        (layout::Quantity::Force, dimension) => {
            [Quantity::Force, Quantity::LineForce, Quantity::Pressure][dimension]
        }
        (layout::Quantity::Moment, 0) => Quantity::Moment,
        (layout::Quantity::Moment, _) => Quantity::LineMoment,
        _ => return None,
    };
    let sample = |point: DVec3| (point, patch.at(point));
    let runs = match patch.place.segment().filter(|line| patch.values.len() > 2 || line.turn() != DVec3::ZERO)
    {
        Some(line) => {
            vec![(0..=STEPS).map(|step| sample(line.at(f64::from(step) / f64::from(STEPS)).0)).collect()]
        }
        None => patch.place.runs().map(|run| run.iter().copied().map(sample).collect()).collect(),
    };
    Some(Mark { quantity, runs })
}
