//! Finds out whether a structure was moved as a whole, and moves a loading with it.

use loadcheck_geometry::{BoxTree, DAffine3, DMat3, DVec3, TOUCH, around, padded};

use super::side::Side;
use crate::layout::{Layout, Place};
use crate::overview::loading::Overview;

/// What takes the old structure to the new one: a shift, and a turn about the vertical. None if it is in its place,
/// or is another structure.
pub fn motion_between(old: &Side, new: &Side) -> Option<DAffine3> {
    let layouts = [old.overview.layout.as_ref()?, new.overview.layout.as_ref()?];
    if layouts.iter().any(|layout| layout.spans.is_empty()) {
        return None;
    }
    let in_place = share_that_fits(layouts, DAffine3::IDENTITY);
    let [before, after] =
        layouts.map(|layout| layout.spans.iter().map(|span| span.place.size()).sum::<f64>());
    if in_place == 1.0 || !(0.8..1.25).contains(&(before / after)) {
        return None;
    }
    let [from, to] = layouts.map(|layout| around(corners(layout).map(|corner| [corner; 2])));
    let shifts = [0, 1].map(|end| DAffine3::from_translation(to[end] - from[end]));
    if in_place >= 0.5 {
        // As a regular frame that was moved by one bay.
        let is_exact = shifts[0].abs_diff_eq(shifts[1], TOUCH) && share_that_fits(layouts, shifts[0]) == 1.0;
        return is_exact.then_some(shifts[0]);
    }
    let [old_axes, new_axes] = [old, new].map(|side| side.overview.groups.first().map(|group| group.axes));
    let of_axes =
        old_axes.zip(new_axes).map(|(old, new)| new * old.inverse()).filter(|it| it.z_axis.z > 1.0 - 1e-9);
    let (mut best, mut least) = (None, 0.8);
    for motion in of_axes.into_iter().chain(shifts).chain(turns(layouts)) {
        let share = share_that_fits(layouts, motion);
        if share >= least {
            (best, least) = (Some(motion), share + 1e-9);
        }
    }
    best
}

fn corners(layout: &Layout) -> impl Iterator<Item = DVec3> {
    layout.spans.iter().flat_map(|span| span.place.corners())
}

/// Those that take the corner which is farthest from the middle to one that is as far.
fn turns(layouts: [&Layout; 2]) -> Vec<DAffine3> {
    const MOST: usize = 8;
    let [from, to] = layouts.map(|layout| {
        let has_bars = layout.spans.iter().any(|span| span.place.dimension() == 1);
        let places =
            layout.spans.iter().map(|span| &span.place).filter(|it| !has_bars || it.dimension() == 1);
        let middle = |place: &Place| place.corners().sum::<DVec3>() / place.corners().count() as f64;
        let (sum, size) = places
            .fold((DVec3::ZERO, 0.0), |(sum, size), it| (sum + middle(it) * it.size(), size + it.size()));
        sum / size
    });
    let arms =
        |side: usize, middle: DVec3| corners(layouts[side]).map(move |corner| (corner - middle).truncate());
    let Some(arm) = arms(0, from).max_by(|a, b| a.length().total_cmp(&b.length())) else { return Vec::new() };
    let mut angles: Vec<f64> = Vec::new();
    for other in
        arms(1, to).filter(|other| (other.length() - arm.length()).abs() <= TOUCH && arm.length() > TOUCH)
    {
        let angle = arm.angle_to(other);
        if angles.len() < MOST && angles.iter().all(|known| (known - angle).abs() > 1e-6) {
            angles.push(angle);
        }
    }
    angles.sort_by(|a, b| a.abs().total_cmp(&b.abs()));
    let about_middle = |angle| {
        DAffine3::from_translation(to) * DAffine3::from_rotation_z(angle) * DAffine3::from_translation(-from)
    };
    angles.into_iter().map(about_middle).collect()
}

/// Of some corners of the side that is split less, the share that the other side has too.
fn share_that_fits(layouts: [&Layout; 2], motion: DAffine3) -> f64 {
    const SAMPLED_SPANS: usize = 200;
    let (few, many, motion) = match layouts[0].spans.len() <= layouts[1].spans.len() {
        true => (layouts[0], layouts[1], motion),
        false => (layouts[1], layouts[0], motion.inverse()),
    };
    let spans = few.spans.iter().step_by(few.spans.len().div_ceil(SAMPLED_SPANS));
    let ends = spans.flat_map(|span| {
        span.place.corners().step_by(if matches!(span.place, Place::Arc(_)) { 2 } else { 1 }).take(4)
    });
    let sample = Vec::from_iter(ends.map(|corner| padded([motion.transform_point3(corner); 2], TOUCH)));
    let (tree, mut is_found, mut found) =
        (BoxTree::new(sample.iter().copied()), vec![false; sample.len()], 0);
    for corner in corners(many) {
        tree.meeting([corner; 2], &mut |hit| {
            found += usize::from(!std::mem::replace(&mut is_found[hit], true))
        });
    }
    found as f64 / sample.len() as f64
}

impl Overview {
    /// Moves what a comparison looks at.
    pub fn move_by(&mut self, motion: &DAffine3) {
        let turn = motion.matrix3;
        for group in &mut self.groups {
            group.totals.actions = group.totals.actions.in_world(motion);
            group.totals.weight = group.totals.weight.in_world(motion);
            group.axes = *motion * group.axes;
            group.bounds = group.bounds.map(|ends| {
                let corner = |bits: usize| DVec3::from([0, 1, 2].map(|axis| ends[bits >> axis & 1][axis]));
                around((0..8).map(|bits| [motion.transform_point3(corner(bits)); 2]))
            });
        }
        for weighed in self.actions.iter_mut().flat_map(|action| &mut action.weighed).flatten() {
            weighed.resultant = weighed.resultant.in_world(motion);
            weighed.position = motion.transform_point3(weighed.position);
        }
        let Some(layout) = &mut self.layout else { return };
        for patch in layout.actions.iter_mut().flat_map(|action| &mut action.patches) {
            patch.place.move_by(motion);
            if let (2, [_, x, y, z]) = (patch.place.dimension(), &mut patch.values[..]) {
                let rises = DMat3::from_cols(*x, *y, *z) * turn.transpose();
                (*x, *y, *z) = (rises.x_axis, rises.y_axis, rises.z_axis);
            }
            for value in patch.values.iter_mut().filter(|_| patch.quantity.has_direction()) {
                *value = turn * *value;
            }
        }
        for span in &mut layout.spans {
            span.place.move_by(motion);
            span.up = span.up.map(|up| turn * up);
        }
        for joint in layout.supports.iter_mut().chain(&mut layout.hinges) {
            joint.place.move_by(motion);
            joint.inward = turn * joint.inward;
            if let Some(axes) = joint.fixity.as_mut().and_then(|fixity| fixity.axes.as_mut()) {
                *axes = turn * *axes;
            }
        }
    }
}
