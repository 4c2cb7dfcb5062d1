//! Whether a polygon touches itself.
//!
//! Runs of sides are halved again and again, and each gets a box that is turned to fit it. Boxes along the axes
//! would overlap by the thousand on a star or a slanting comb.

use std::ops::Range;

use glam::DVec2;

/// A point where the polygon through `corners` comes within `reach` of itself, or doubles back. Two neighbouring
/// sides count as parallel if the sine of their angle is below `reach` too.
pub fn self_intersection(corners: &[DVec2], reach: f64) -> Option<DVec2> {
    let polygon = Polygon { corners, reach };
    if corners.len() <= 2 * LEAF {
        return polygon.among(0..corners.len(), 0..corners.len());
    }
    polygon.within(&polygon.run(0..corners.len()))
}

const LEAF: usize = 6;

struct Polygon<'c> {
    corners: &'c [DVec2],
    reach: f64,
}

/// Sides that follow each other.
struct Run {
    sides: Range<usize>,
    bounds: Bounds,
    halves: Option<Box<[Run; 2]>>,
}

#[derive(Clone, Copy)]
struct Bounds {
    centre: DVec2,
    along: DVec2,
    /// Half its size along and across.
    half: DVec2,
}

impl Bounds {
    fn around(origin: DVec2, points: impl Iterator<Item = DVec2>, along: DVec2) -> Self {
        let turned =
            points.map(|point| DVec2::new((point - origin).dot(along), along.perp_dot(point - origin)));
        let (low, high) =
            turned.fold((DVec2::ZERO, DVec2::ZERO), |(low, high), point| (low.min(point), high.max(point)));
        Self { centre: origin + along.rotate(low.midpoint(high)), along, half: (high - low) / 2.0 }
    }

    fn is_apart(&self, other: &Self, reach: f64) -> bool {
        let radius = |it: &Self, axis: DVec2| {
            it.half.x * it.along.dot(axis).abs() + it.half.y * it.along.perp_dot(axis).abs()
        };
        let axes = [self.along.perp(), other.along.perp(), self.along, other.along];
        axes.into_iter().any(|axis| {
            (self.centre - other.centre).dot(axis).abs()
                > radius(self, axis) + radius(other, axis) + 2.0 * reach
        })
    }
}

impl Polygon<'_> {
    #[inline]
    fn side(&self, number: usize) -> [DVec2; 2] {
        [self.corners[number], *self.corners.get(number + 1).unwrap_or(&self.corners[0])]
    }

    fn run(&self, sides: Range<usize>) -> Run {
        let (start, end) = (self.corners[sides.start], self.side(sides.end - 1)[1]);
        let spans = sides.clone().map(|number| self.side(number)).map(|[from, to]| to - from);
        let longest =
            spans.fold(
                DVec2::ZERO,
                |best, span| if span.length_squared() > best.length_squared() { span } else { best },
            );
        let points = || self.corners[sides.clone()].iter().copied().chain([end]);
        let [a, b] =
            [longest, end - start].map(|along| Bounds::around(start, points(), along.normalize_or(DVec2::X)));
        let middle = sides.start + sides.len() / 2;
        let halves = (sides.len() > LEAF)
            .then(|| Box::new([self.run(sides.start..middle), self.run(middle..sides.end)]));
        Run {
            sides,
            bounds: if a.half.element_product() <= b.half.element_product() { a } else { b },
            halves,
        }
    }

    fn within(&self, run: &Run) -> Option<DVec2> {
        match run.halves.as_deref() {
            Some([first, second]) => {
                self.within(first).or_else(|| self.within(second)).or_else(|| self.between(first, second))
            }
            None => self.among(run.sides.clone(), run.sides.clone()),
        }
    }

    fn between(&self, earlier: &Run, later: &Run) -> Option<DVec2> {
        if earlier.bounds.is_apart(&later.bounds, self.reach) {
            return None;
        }
        let size = |run: &Run| run.bounds.half.element_sum();
        match (&earlier.halves, &later.halves) {
            (Some(halves), other) if other.is_none() || size(earlier) >= size(later) => {
                halves.iter().find_map(|half| self.between(half, later))
            }
            (_, Some(halves)) => halves.iter().find_map(|half| self.between(earlier, half)),
            _ => self.among(earlier.sides.clone(), later.sides.clone()),
        }
    }

    fn among(&self, mut earlier: Range<usize>, later: Range<usize>) -> Option<DVec2> {
        earlier.find_map(|first| {
            (later.start.max(first + 1)..later.end).find_map(|second| self.contact(first, second))
        })
    }

    fn contact(&self, first: usize, second: usize) -> Option<DVec2> {
        let (a, b) = (self.side(first), self.side(second));
        if second == first + 1 {
            return self.doubles_back(a, b);
        }
        if second - first + 1 == self.corners.len() {
            return self.doubles_back(b, a);
        }
        let gap = (a[0].min(a[1]) - b[0].max(b[1])).max(b[0].min(b[1]) - a[0].max(a[1]));
        if gap.max_element() > self.reach || self.lies_beside(a, b) || self.lies_beside(b, a) {
            return None;
        }
        let ends = [(a[0], b), (a[1], b), (b[0], a), (b[1], a)];
        let touching =
            ends.into_iter().find(|&(end, side)| distance(end, side) < self.reach).map(|(end, _)| end);
        // Between sides on one line these areas are mere rounding, so a crossing is confirmed by its distance.
        let [p, q, r, s] = ends.map(|(end, [from, to])| (to - from).perp_dot(end - from));
        let crossing = (p * q < 0.0 && r * s < 0.0).then(|| a[0].lerp(a[1], p / (p - q)));
        touching.or(crossing.filter(|&point| distance(point, b) <= self.reach.max(1e-12 * point.length())))
    }

    /// Whether all of `side` is on one side of a line, and well out of its reach.
    #[inline]
    fn lies_beside(&self, [from, to]: [DVec2; 2], side: [DVec2; 2]) -> bool {
        let [p, q] = side.map(|end| (to - from).perp_dot(end - from));
        p * q > 0.0 && (p * p).min(q * q) > 4.0 * self.reach * self.reach * from.distance_squared(to)
    }

    fn doubles_back(&self, earlier: [DVec2; 2], later: [DVec2; 2]) -> Option<DVec2> {
        let (along, length) = (later[1] - later[0]).normalize_and_length();
        let back = earlier[0] - later[0];
        let is_parallel = along.perp_dot(back).abs() < self.reach * back.length();
        (is_parallel && back.dot(along) > self.reach && length > self.reach).then_some(later[0])
    }
}

fn distance(point: DVec2, [from, to]: [DVec2; 2]) -> f64 {
    let (span, offset) = (to - from, point - from);
    let fraction =
        if span == DVec2::ZERO { 0.0 } else { (offset.dot(span) / span.length_squared()).clamp(0.0, 1.0) };
    offset.distance(span * fraction)
}

#[test]
fn the_boxes_hide_no_contact_that_all_pairs_show() {
    let star =
        |at: u32| DVec2::from_angle(f64::from(at) * std::f64::consts::TAU / 60.0) * f64::from(5 + at % 2 * 5);
    let (mut touching, mut free) = (0, 0);
    for moved in 0..60 {
        for towards in 0..60 {
            let mut corners: Vec<_> = (0..60).map(star).collect();
            corners[moved as usize] = star(moved).lerp(star(towards), 0.2);
            let expected = Polygon { corners: &corners, reach: 0.01 }.among(0..60, 0..60).is_some();
            assert_eq!(self_intersection(&corners, 0.01).is_some(), expected, "{moved} towards {towards}");
            *if expected { &mut touching } else { &mut free } += 1;
        }
    }
    assert!(touching > 100 && free > 100);
}

#[test]
fn a_tip_touches_a_slanting_side_exactly_within_reach() {
    for (height, touches) in [(-0.5, true), (0.009, true), (0.011, false), (0.03, false)] {
        for (scale, angle) in [(1.0, 0.7), (100.0, 2.4)] {
            let corners = [(0.0, 0.0), (9.0 * scale, 0.0), (8.0 * scale, 5.0), (4.0, height), (1.0, 5.0)];
            let corners = corners.map(|corner| DVec2::from_angle(angle).rotate(corner.into()));
            assert_eq!(self_intersection(&corners, 0.01).is_some(), touches, "{height} at {scale}");
        }
    }
}
