//! Segments that follow each other.

use glam::DVec3;

use crate::box_tree::Bounds;
use crate::found::{Found, TOUCH};
use crate::indexed_parts::{FEW, IndexedParts, Part};
use crate::segment::Segment;
use crate::work;

/// A segment must be longer than this, in metres.
pub(crate) const SHORTEST: f64 = 1e-9;

/// Never empty.
#[derive(Clone, Debug, PartialEq)]
pub struct Path {
    pub(crate) segments: IndexedParts<Segment>,
    /// How far along each segment starts. Empty if they are few.
    starts: Box<[f64]>,
}

impl Part for Segment {
    fn bounds(&self) -> Bounds {
        Segment::bounds(self)
    }
}

impl Path {
    /// Leaves out segments of no length.
    pub fn new(mut segments: Vec<Segment>) -> Found<Self> {
        let has_length = |segment: &Segment| segment.length() > SHORTEST;
        if !segments.iter().all(has_length) {
            segments.retain(has_length);
        }
        if segments.is_empty() { Err("an edge has no length") } else { Ok(Self::of(segments)) }
    }

    fn of(segments: Vec<Segment>) -> Self {
        let starts = match segments.len() > FEW {
            true => stretches(&segments, 0.0).map(|(start, ..)| start).collect(),
            false => Box::default(),
        };
        Self { starts, segments: segments.into() }
    }

    pub fn through(points: &[DVec3]) -> Found<Self> {
        Self::new(points.windows(2).map(|pair| Segment::line(pair[0], pair[1])).collect())
    }

    /// Joins pieces that may each point either way. Few pieces may also come in any order.
    pub fn joined(mut pieces: Vec<Vec<Segment>>) -> Found<Self> {
        const FARTHEST_SEARCH: usize = 256;
        pieces.retain(|piece| !piece.is_empty());
        let ends = |piece: &[Segment]| [piece[0].start, piece[piece.len() - 1].end];
        let gaps = |point: DVec3, piece: &[Segment]| ends(piece).map(|end| end.distance(point));
        let gap = |point, piece: &[Segment]| gaps(point, piece).into_iter().fold(f64::MAX, f64::min);
        if let [first, second, ..] = &mut pieces[..]
            && let [start, end] = ends(first)
            && gap(start, second) < gap(end, second) - 1e-9
        {
            reverse(first);
        }
        for next in 1..pieces.len() {
            let end = ends(&pieces[next - 1])[1];
            let fitting =
                (next..pieces.len()).take(FARTHEST_SEARCH).find(|&other| gap(end, &pieces[other]) <= TOUCH);
            pieces.swap(next, fitting.ok_or("its edges do not join")?);
            if let [to_start, to_end] = gaps(end, &pieces[next])
                && to_end < to_start - 1e-9
            {
                reverse(&mut pieces[next]);
            }
        }
        Self::new(pieces.concat())
    }

    pub fn segments(&self) -> &[Segment] {
        &self.segments
    }

    pub fn into_segments(self) -> Vec<Segment> {
        self.segments.into_vec()
    }

    /// Each segment with its distance from the start, and its length.
    pub fn stretches(&self) -> impl Iterator<Item = (f64, f64, &Segment)> {
        stretches(&self.segments, 0.0)
    }

    /// Likewise, but it may leave out those that end before `distance`.
    pub fn stretches_from(&self, distance: f64) -> impl Iterator<Item = (f64, f64, &Segment)> {
        let first = self.starts.partition_point(|&start| start < distance).saturating_sub(1);
        stretches(&self.segments[first..], self.starts.get(first).copied().unwrap_or(0.0))
    }

    #[inline]
    pub fn length(&self) -> f64 {
        if let [only] = self.segments() {
            return only.length();
        }
        self.stretches_from(f64::MAX).last().map_or(0.0, |(start, length, _)| start + length)
    }

    pub fn bounds(&self) -> Bounds {
        self.segments.bounds()
    }

    pub fn start(&self) -> DVec3 {
        self.segments[0].start
    }

    pub fn end(&self) -> DVec3 {
        self.segments[self.segments.len() - 1].end
    }

    pub fn is_closed(&self) -> bool {
        self.start().distance(self.end()) <= TOUCH
    }

    /// The point at this distance from the start, and the direction there. It goes no further than its ends.
    pub fn at(&self, distance: f64) -> (DVec3, DVec3) {
        let found = self.stretches_from(distance).find(|(from, length, _)| distance <= from + length);
        found.map_or_else(
            || self.segments[self.segments.len() - 1].at(1.0),
            |(from, length, segment)| segment.at(((distance - from) / length).max(0.0)),
        )
    }

    /// How far along it comes closest to `point`, and how close.
    pub fn nearest(&self, point: DVec3) -> (f64, f64) {
        let (gap, place) = self.segments.nearest(point, |segment| segment.distance(point));
        let before = || self.segments[..place].iter().map(Segment::length).sum();
        let (start, segment) =
            (self.starts.get(place).copied().unwrap_or_else(before), &self.segments[place]);
        (start + segment.nearest(point) * segment.length(), gap)
    }

    /// Between two distances from the start, the lower first.
    pub fn part(&self, from: f64, to: f64) -> Vec<Segment> {
        let inside = self.stretches_from(from).take_while(|(start, ..)| *start < to);
        inside
            .filter(|(start, length, _)| start + length > from)
            .map(|(start, length, segment)| {
                segment.part(((from - start) / length).max(0.0), ((to - start) / length).min(1.0))
            })
            .collect()
    }

    pub fn reversed(self) -> Self {
        let mut segments = self.into_segments();
        reverse(&mut segments);
        Self::of(segments)
    }

    /// As [`Self::points`], in a third of the time where it is straight.
    #[inline(always)]
    pub(crate) fn for_each_point(&self, step: f64, mut visit: impl FnMut(DVec3)) {
        for segment in self.segments.iter() {
            if segment.is_line() { visit(segment.start) } else { segment.points(step).for_each(&mut visit) }
        }
        visit(self.end());
    }

    /// From start to end, with at most `step` radians between two.
    pub fn points(&self, step: f64) -> impl Iterator<Item = DVec3> {
        self.segments.iter().flat_map(move |segment| segment.points(step)).chain([self.end()])
    }
}

fn stretches(segments: &[Segment], start: f64) -> impl Iterator<Item = (f64, f64, &Segment)> {
    segments.iter().scan(start, |next, segment| {
        work::count(1);
        let length = segment.length();
        Some((std::mem::replace(next, *next + length), length, segment))
    })
}

pub(crate) fn reverse(segments: &mut [Segment]) {
    segments.reverse();
    for segment in segments {
        *segment = segment.reversed();
    }
}
