//! Segments that follow each other.

use glam::DVec3;

use crate::found::{Found, TOUCH};
use crate::segment::Segment;

/// Never empty.
#[derive(Clone, Debug, PartialEq)]
pub struct Path(Box<[Segment]>);

impl Path {
    /// Leaves out segments of no length.
    pub fn new(mut segments: Vec<Segment>) -> Found<Self> {
        segments.retain(|segment| segment.length() > 1e-9);
        if segments.is_empty() { Err("an edge has no length") } else { Ok(Self(segments.into())) }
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
        &self.0
    }

    pub fn into_segments(self) -> Vec<Segment> {
        self.0.into()
    }

    /// Each segment with its distance from the start, and its length.
    pub fn stretches(&self) -> impl Iterator<Item = (f64, f64, &Segment)> {
        self.0.iter().scan(0.0, |next, segment| {
            let length = segment.length();
            Some((std::mem::replace(next, *next + length), length, segment))
        })
    }

    pub fn length(&self) -> f64 {
        self.0.iter().map(Segment::length).sum()
    }

    pub fn start(&self) -> DVec3 {
        self.0[0].start
    }

    pub fn end(&self) -> DVec3 {
        self.0[self.0.len() - 1].end
    }

    pub fn is_closed(&self) -> bool {
        self.start().distance(self.end()) <= TOUCH
    }

    /// The point at this distance from the start, and the direction there. It goes no further than its ends.
    pub fn at(&self, distance: f64) -> (DVec3, DVec3) {
        let found = self.stretches().find(|(from, length, _)| distance <= from + length);
        found.map_or_else(
            || self.0[self.0.len() - 1].at(1.0),
            |(from, length, segment)| segment.at(((distance - from) / length).max(0.0)),
        )
    }

    /// How far along it comes closest to `point`, and how close.
    pub fn nearest(&self, point: DVec3) -> (f64, f64) {
        let places = self.stretches().map(|(from, length, segment)| {
            let fraction = segment.nearest(point);
            (from + fraction * length, segment.at(fraction).0.distance(point))
        });
        places.fold((0.0, f64::MAX), |best, place| if place.1 < best.1 { place } else { best })
    }

    /// Between two distances from the start, the lower first.
    pub fn part(&self, from: f64, to: f64) -> Vec<Segment> {
        let inside = self.stretches().filter(|(start, length, _)| start + length > from && *start < to);
        inside
            .map(|(start, length, segment)| {
                segment.part(((from - start) / length).max(0.0), ((to - start) / length).min(1.0))
            })
            .collect()
    }

    pub fn reversed(mut self) -> Self {
        reverse(&mut self.0);
        self
    }

    /// From start to end, with at most `step` radians between two.
    pub fn points(&self, step: f64) -> impl Iterator<Item = DVec3> {
        self.0.iter().flat_map(move |segment| segment.points(step)).chain([self.end()])
    }
}

pub(crate) fn reverse(segments: &mut [Segment]) {
    segments.reverse();
    segments.iter_mut().for_each(|segment| *segment = segment.reversed());
}
