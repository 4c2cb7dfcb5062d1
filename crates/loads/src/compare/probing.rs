//! Finds where two sets of places differ, however each is split or layered.
//!
//! A line is cut wherever another begins or ends on it, and each piece is judged. A face is judged just beside each
//! piece of each side, since every region that the faces cut each other into has such a piece on its border.

use std::cell::OnceCell;

use foldhash::{HashMap, HashSet};
use loadcheck_geometry::{Bounds, BoxTree, DVec3, Face, Segment, TOUCH, around, padded};

use super::twins::hash_of;
use crate::layout::Place;

/// With room for the rounding of a layout.
const REACH: f64 = TOUCH * 1.005;

/// For each side, the places in its list of those that lie on a spot. Sorted.
pub(super) type Covering = [Vec<usize>; 2];

/// A spot on which the sides differ.
pub(super) struct Cell<T> {
    /// The point or the stretch itself, or the smallest of the faces that it lies on.
    pub place: Place,
    /// The box around it, if it is only a part of that face.
    pub extent: Option<Bounds>,
    pub at: DVec3,
    pub covering: Covering,
    pub verdict: T,
}

impl<T> Cell<T> {
    pub fn with<U>(&self, verdict: U) -> Cell<U> {
        Cell {
            place: self.place.clone(),
            extent: self.extent,
            at: self.at,
            covering: self.covering.clone(),
            verdict,
        }
    }
}

/// For each set of faces on which a difference was found, its place among the cells.
type Told = HashMap<Vec<usize>, usize>;

struct Entry<'a> {
    side: usize,
    number: usize,
    place: &'a Place,
    is_suspect: bool,
    face: OnceCell<Option<Box<Face>>>,
}

struct Prober<'a, J, T> {
    entries: Vec<Entry<'a>>,
    tree: BoxTree,
    judge: J,
    found: Vec<Cell<T>>,
}

/// Looks only where the `suspects` are. `judge` is given some points of a spot, the middle one first.
pub(super) fn differing<T>(
    places: [Vec<&Place>; 2],
    suspects: &Covering,
    mut judge: impl FnMut(&[DVec3], &Covering) -> Option<T>,
) -> Vec<Cell<T>> {
    let mut found = Vec::new();
    for dimension in 0..3 {
        let suspected = (0..2).flat_map(|side| suspects[side].iter().map(move |&number| (side, number)));
        let suspected = suspected.map(|(side, number)| places[side][number]);
        let boxes = Vec::from_iter(suspected.filter(|it| it.dimension() == dimension).map(Place::bounds));
        if boxes.is_empty() {
            continue;
        }
        let are_few = 4 * boxes.len() < places[0].len() + places[1].len();
        let (region, mut entries) = (are_few.then(|| BoxTree::new(boxes.into_iter())), Vec::new());
        let is_near =
            |place: &Place| region.as_ref().is_none_or(|it| it.meets(padded(place.bounds(), 3.0 * TOUCH)));
        for side in 0..2 {
            for (number, &place) in places[side].iter().enumerate() {
                if place.dimension() == dimension && is_near(place) {
                    let is_suspect = suspects[side].binary_search(&number).is_ok();
                    entries.push(Entry { side, number, place, is_suspect, face: OnceCell::new() });
                }
            }
        }
        let tree = BoxTree::new(entries.iter().map(|entry| padded(entry.place.bounds(), REACH)));
        let mut prober = Prober { entries, tree, judge: &mut judge, found };
        match dimension {
            0 => prober.points(),
            1 => prober.lines(),
            _ => prober.faces(),
        }
        found = prober.found;
    }
    found
}

impl Entry<'_> {
    fn face(&self) -> Option<&Face> {
        let Place::Face(polygons) = self.place else { return None };
        self.face.get_or_init(|| Face::through(polygons).map(Box::new)).as_deref()
    }
}

impl<T, J: FnMut(&[DVec3], &Covering) -> Option<T>> Prober<'_, J, T> {
    fn at(&self, point: DVec3, covers: impl Fn(usize, &Entry) -> bool) -> Vec<usize> {
        let mut hits = Vec::new();
        self.tree.meeting([point; 2], &mut |hit| hits.extend(covers(hit, &self.entries[hit]).then_some(hit)));
        hits.sort_unstable();
        hits
    }

    fn judged(&mut self, points: &[DVec3], hits: &[usize]) -> Option<(Covering, T)> {
        let mut covering = Covering::default();
        for entry in hits.iter().map(|&hit| &self.entries[hit]) {
            covering[entry.side].push(entry.number);
        }
        let verdict = (self.judge)(points, &covering)?;
        Some((covering, verdict))
    }

    fn suspects(&self) -> Vec<usize> {
        (0..self.entries.len()).filter(|&number| self.entries[number].is_suspect).collect()
    }

    fn points(&mut self) {
        let mut is_done = vec![false; self.entries.len()];
        for suspect in self.suspects() {
            if is_done[suspect] {
                continue;
            }
            let at = self.entries[suspect].place.middle();
            let hits = self.at(at, |hit, entry| !is_done[hit] && entry.place.middle().distance(at) <= REACH);
            for &hit in &hits {
                is_done[hit] = true;
            }
            if let Some((covering, verdict)) = self.judged(&[at], &hits) {
                self.found.push(Cell { place: Place::Point(at), extent: None, at, covering, verdict });
            }
        }
    }

    fn lines(&mut self) {
        let segments: Vec<Segment> = self.entries.iter().filter_map(|entry| entry.place.segment()).collect();
        let mut suspects = self.suspects();
        suspects.sort_by(|&a, &b| segments[b].length().total_cmp(&segments[a].length()));
        let mut is_done = vec![false; segments.len()];
        for suspect in suspects {
            if is_done[suspect] {
                continue;
            }
            let (carrier, mut cuts, mut covered) = (segments[suspect], vec![0.0, 1.0], vec![suspect]);
            self.tree.meeting(carrier.bounds(), &mut |hit| {
                let (other, count) = (segments[hit], cuts.len());
                let ends = [other.start, other.end].into_iter().filter(|&end| carrier.distance(end) <= REACH);
                cuts.extend(ends.map(|end| carrier.nearest(end)));
                if cuts.len() == count + 2 && carrier.distance(other.at(0.5).0) <= REACH {
                    covered.push(hit);
                }
            });
            cuts.sort_by(f64::total_cmp);
            for pair in cuts.windows(2).filter(|pair| (pair[1] - pair[0]) * carrier.length() > REACH) {
                let piece = carrier.part(pair[0], pair[1]);
                let points = [0.5, 0.0, 0.25, 0.75, 1.0].map(|fraction| piece.at(fraction).0);
                let hits = self.at(points[0], |hit, _| {
                    let nearest = segments[hit].nearest(points[0]);
                    nearest > 0.0
                        && nearest < 1.0
                        && points.iter().all(|&it| segments[hit].distance(it) <= REACH)
                });
                let is_new = !hits.iter().any(|&hit| is_done[hit]);
                if let Some((covering, verdict)) = is_new.then(|| self.judged(&points, &hits)).flatten() {
                    self.found.push(Cell {
                        place: Place::along(piece).0,
                        extent: None,
                        at: points[0],
                        covering,
                        verdict,
                    });
                }
            }
            for hit in covered {
                is_done[hit] = true;
            }
        }
    }

    fn faces(&mut self) {
        let (mut seen, mut sides) = (HashSet::default(), Vec::new());
        for entry in self.entries.iter().filter(|entry| entry.is_suspect) {
            let Some(normal) = entry.face().map(|face| face.frame.z_axis) else { continue };
            let plane = (normal * normal[normal.abs().max_position()].signum() * 1e4)
                .round()
                .to_array()
                .map(|it| it as i32);
            for corners in entry.place.runs() {
                let lines = corners
                    .iter()
                    .zip(corners.iter().cycle().skip(1))
                    .map(|(&from, &to)| Segment::line(from, to));
                // Neighbours and layers share their sides.
                let unseen = lines.filter(|&line| seen.insert(hash_of((Place::along(line).0, plane))));
                sides.extend(unseen.map(|line| (line, normal)));
            }
        }
        let tree = BoxTree::new(sides.iter().map(|(side, _)| padded(side.bounds(), REACH)));
        let mut told = Told::default();
        for &(side, normal) in &sides {
            let mut cuts = vec![0.0, 1.0];
            tree.meeting(side.bounds(), &mut |hit| add_cuts(&side, &sides[hit].0, &mut cuts));
            cuts.sort_by(f64::total_cmp);
            let across = normal.cross(side.end - side.start).normalize_or_zero();
            for pair in cuts.windows(2).filter(|pair| (pair[1] - pair[0]) * side.length() > 3.0 * TOUCH) {
                // A load that varies evenly cannot be the same at two points of each piece, and differ between them.
                let margin = (2.0 * TOUCH / side.length())
                    .max((pair[1] - pair[0]) / 5.0)
                    .min((pair[1] - pair[0]) / 2.0);
                for (fraction, sign) in [
                    (pair[0] + margin, 1.0),
                    (pair[1] - margin, 1.0),
                    (pair[0] + margin, -1.0),
                    (pair[1] - margin, -1.0),
                ] {
                    if let Some(cell) = self.beside(side.at(fraction).0, across * sign, normal, &mut told) {
                        let (extent, border) =
                            (&mut self.found[cell].extent, side.part(pair[0], pair[1]).bounds());
                        *extent = Some(around(extent.iter().copied().chain([border])));
                    }
                }
            }
        }
        for cell in told.into_values() {
            let Cell { place, extent, .. } = &mut self.found[cell];
            let whole = place.bounds();
            extent.take_if(|part| (0..2).all(|end| part[end].abs_diff_eq(whole[end], 4.0 * TOUCH)));
        }
    }

    /// The cell that differs there. A difference counts only if it is wider than places may be apart.
    fn beside(&mut self, foot: DVec3, outward: DVec3, normal: DVec3, told: &mut Told) -> Option<usize> {
        let [at, near] = [1.1, 0.05].map(|share| foot + outward * share * TOUCH);
        let hits_at = |this: &Self, point: DVec3| {
            this.at(point, |_, entry| {
                entry.face().is_some_and(|face| {
                    face.frame.z_axis.dot(normal).abs() > 0.99
                        && face.contains(face.local(point).truncate())
                        && face.distance(point) <= REACH
                })
            })
        };
        let hits = hits_at(self, at);
        if hits.is_empty() || told.contains_key(&hits) {
            return told.get(&hits).copied();
        }
        let (covering, verdict) = self.judged(&[at], &hits)?;
        let close = hits_at(self, near);
        if close != hits && self.judged(&[near], &close).is_none() {
            return None;
        }
        let suspects = hits.iter().map(|&hit| &self.entries[hit]).filter(|entry| entry.is_suspect);
        let place = suspects.map(|entry| entry.place).min_by(|a, b| a.size().total_cmp(&b.size()))?;
        // The middle of a face says more than a point at its edge.
        let (place, middle) = (place.clone(), place.middle());
        let central = (hits_at(self, middle) == hits).then(|| self.judged(&[middle], &hits)).flatten();
        let (at, verdict) = central.map_or((at, verdict), |(_, verdict)| (middle, verdict));
        self.found.push(Cell { place, extent: None, at, covering, verdict });
        Some(*told.entry(hits).or_insert(self.found.len() - 1))
    }
}

/// The fractions of `side` at which `other` ends on it or crosses it.
fn add_cuts(side: &Segment, other: &Segment, cuts: &mut Vec<f64>) {
    let ends = [other.start, other.end].into_iter().filter(|&end| side.distance(end) <= 2.0 * TOUCH);
    cuts.extend(ends.map(|end| side.nearest(end)));
    let (own, across) = (side.end - side.start, other.end - other.start);
    let normal = own.cross(across);
    let fraction = (other.start - side.start).cross(across).dot(normal) / normal.length_squared();
    if (0.0..1.0).contains(&fraction) && other.distance(side.at(fraction).0) <= REACH {
        cuts.push(fraction);
    }
}
