//! Finds, among many boxes, those that are near a place.
//!
//! The boxes are halved again and again along the axis on which they spread most. An R-tree's bulk load splits along
//! each axis in turn, which is of no use for the flat and straight figures that structures are made of.

use glam::DVec3;
use wide::f64x2;

use crate::work;

/// The lowest and the highest corner of a box along the axes.
pub type Bounds = [DVec3; 2];

/// The box around some boxes.
pub fn around(boxes: impl Iterator<Item = Bounds>) -> Bounds {
    boxes.fold([DVec3::MAX, DVec3::MIN], |[low, high], [from, to]| [low.min(from), high.max(to)])
}

pub fn padded([low, high]: Bounds, margin: f64) -> Bounds {
    [low - margin, high + margin]
}

/// A box in half the memory, which may be a little too large.
#[derive(Clone, Copy)]
pub struct RoughBounds([[f32; 3]; 2]);

impl RoughBounds {
    pub fn around([low, high]: Bounds) -> Self {
        let slack = |corner: DVec3| corner.abs() * f64::from(f32::EPSILON) + f64::from(f32::MIN_POSITIVE);
        let most = DVec3::splat(f32::MAX.into());
        let corners = [(low - slack(low)).min(most), (high + slack(high)).max(-most)];
        Self(corners.map(|corner| corner.to_array().map(|it| it as f32)))
    }

    pub fn bounds(self) -> Bounds {
        self.0.map(|corner| DVec3::from_array(corner.map(f64::from)))
    }
}

#[inline]
pub fn meet(&[low, high]: &Bounds, &[from, to]: &Bounds) -> bool {
    // One branch is mispredicted less often than six, and the compiler would split plain comparisons.
    let at_most = |lower: [f64; 2], upper: [f64; 2]| f64x2::from(lower).simd_le(f64x2::from(upper));
    (at_most([low.x, low.y], [to.x, to.y])
        & at_most([from.x, from.y], [high.x, high.y])
        & at_most([low.z, from.z], [to.z, high.z]))
    .all()
}

const LEAF: usize = 4;

#[derive(Clone, Debug)]
pub struct BoxTree {
    /// Each box with its place in the list that was given.
    entries: Vec<(Bounds, usize)>,
    /// The box around all entries, and at `2n + 1` and `2n + 2` those around the halves of node `n`.
    nodes: Vec<Bounds>,
}

impl BoxTree {
    pub fn new(boxes: impl Iterator<Item = Bounds>) -> Self {
        let mut entries: Vec<_> = boxes.zip(0..).collect();
        let mut nodes = vec![[DVec3::MAX, DVec3::MIN]; 2 * entries.len().div_ceil(LEAF).next_power_of_two()];
        halve(&mut entries, 0, &mut nodes);
        Self { entries, nodes }
    }

    pub fn bounds(&self) -> Bounds {
        self.nodes[0]
    }

    /// Gives the place of each box that meets `area`.
    pub fn meeting(&self, area: Bounds, visit: &mut impl FnMut(usize)) {
        if meet(&self.nodes[0], &area) {
            self.meeting_under(0, &self.entries, &area, visit);
        }
    }

    /// Whether any box meets `area`.
    pub fn meets(&self, area: Bounds) -> bool {
        self.meets_under(0, &self.entries, &area)
    }

    fn meets_under(&self, node: usize, entries: &[(Bounds, usize)], area: &Bounds) -> bool {
        let (first, second) = entries.split_at(entries.len() / 2);
        meet(&self.nodes[node], area)
            && match entries.len() <= LEAF {
                true => entries.iter().any(|(bounds, _)| meet(bounds, area)),
                false => {
                    self.meets_under(2 * node + 1, first, area)
                        || self.meets_under(2 * node + 2, second, area)
                }
            }
    }

    /// The box of `node` meets `area`.
    fn meeting_under(
        &self,
        node: usize,
        entries: &[(Bounds, usize)],
        area: &Bounds,
        visit: &mut impl FnMut(usize),
    ) {
        work::count(1);
        if entries.len() <= LEAF {
            for &(_, place) in entries.iter().filter(|(bounds, _)| meet(bounds, area)) {
                visit(place);
            }
            return;
        }
        let (first, second) = entries.split_at(entries.len() / 2);
        if meet(&self.nodes[2 * node + 1], area) {
            self.meeting_under(2 * node + 1, first, area, visit);
        }
        if meet(&self.nodes[2 * node + 2], area) {
            self.meeting_under(2 * node + 2, second, area, visit);
        }
    }

    /// The least `distance` and its place, the first of equals. No distance may be less than that to its box.
    pub fn nearest(&self, point: DVec3, distance: &impl Fn(usize) -> f64) -> (f64, usize) {
        let mut best = (f64::MAX, 0);
        self.nearest_under(0, &self.entries, point, distance, &mut best);
        best
    }

    fn nearest_under(
        &self,
        node: usize,
        entries: &[(Bounds, usize)],
        point: DVec3,
        distance: &impl Fn(usize) -> f64,
        best: &mut (f64, usize),
    ) {
        work::count(1);
        let away = |[low, high]: Bounds| point.max(low).min(high).distance(point);
        if entries.len() <= LEAF {
            for &(bounds, place) in entries {
                if away(bounds) <= best.0
                    && let found = (distance(place), place)
                    && found < *best
                {
                    *best = found;
                }
            }
            return;
        }
        let (first, second) = entries.split_at(entries.len() / 2);
        let mut halves = [(2 * node + 1, first), (2 * node + 2, second)]
            .map(|(node, half)| (away(self.nodes[node]), node, half));
        if halves[1].0 < halves[0].0 {
            halves.swap(0, 1);
        }
        for (least, node, half) in halves {
            if least <= best.0 {
                self.nearest_under(node, half, point, distance, best);
            }
        }
    }
}

fn halve(entries: &mut [(Bounds, usize)], node: usize, nodes: &mut [Bounds]) {
    work::count(entries.len());
    if entries.len() <= LEAF {
        nodes[node] = around(entries.iter().map(|&(bounds, _)| bounds));
        return;
    }
    let centre = |&([low, high], _): &(Bounds, usize)| low + high;
    let [low, high] = around(entries.iter().map(|entry| [centre(entry); 2]));
    let (axis, middle) = ((high - low).max_position(), entries.len() / 2);
    let along = |([low, high], _): &(Bounds, usize)| low.as_ref()[axis] + high.as_ref()[axis];
    entries.select_nth_unstable_by(middle, |a, b| along(a).total_cmp(&along(b)));
    let (first, second) = entries.split_at_mut(middle);
    halve(first, 2 * node + 1, nodes);
    halve(second, 2 * node + 2, nodes);
    nodes[node] = around([nodes[2 * node + 1], nodes[2 * node + 2]].into_iter());
}

#[test]
fn a_rough_box_holds_the_exact_one_at_any_size() {
    for size in [0.0, 1e-300, 1e-40, 0.1, 1.0, 1.0 - 1e-12, 1.0 + 1e-12, 6_543_210.123, 1e38, 1e300] {
        let point = DVec3::new(size, -size, size / 3.0);
        let [low, high] = RoughBounds::around([point; 2]).bounds();
        assert!(low.cmplt(point).all() && high.cmpgt(point).all(), "{size}");
        assert!(size > 1e38 || (high - low).max_element() < 1e-6 * size + 1e-30, "{size}");
    }
}

#[test]
fn boxes_meet_up_to_their_faces_on_each_axis() {
    let unit = [DVec3::ZERO, DVec3::ONE];
    for axis in DVec3::AXES {
        for (shift, is_met) in [(1.0, true), (-1.0, true), (1.001, false), (-1.001, false), (f64::NAN, false)]
        {
            assert_eq!(
                meet(&unit, &unit.map(|corner| corner + axis * shift)),
                is_met,
                "{shift} along {axis}"
            );
        }
    }
}
