//! Merges the bodies that are plainly rigid together, by growing a part a few bodies at a time.
//!
//! Each step looks only at its neighbours, so a tower is as plain at its top as at its foot, however slender it is.
//! Whatever this leaves is decided by the sparse factorisation.

use std::collections::VecDeque;

use foldhash::{HashMap, HashSet};
use loadcheck_geometry::DVec3;

use crate::stand::bodies::{Body, Freedom, GROUND, Tie, centres};
use crate::stand::dense::DenseFactor;

/// The most bodies that are tried together, and the most ties that one of those may have.
const WINDOW: usize = 12;
const FEW_TIES: usize = 48;

/// A body is held if no unit load moves it by more than this, with each tie as a unit spring. That is far stiffer than
/// anything which is a mechanism but for rounding.
const STIFF: f64 = 1e4;

struct Grower<'a> {
    bodies: &'a [Body],
    ties: &'a [Tie],
    freedom: &'a Freedom,
    /// The ties of body `n` are `listed[starts[n]..starts[n + 1]]`, each with the body at its other end.
    starts: Vec<usize>,
    listed: Vec<(u32, u32)>,
    /// The body that each has become part of.
    owners: Vec<Option<u32>>,
}

/// Gives the body that stands for each from now on, and makes the others [`Body::Fixed`].
pub(crate) fn merge_rigid_parts(bodies: &mut [Body], ties: &[Tie], freedom: &Freedom) -> Vec<u32> {
    let mut grower = Grower::new(bodies, ties, freedom);
    grower.grow(&[GROUND]);
    // Seeds are given up where they seldom grow, as in a space frame that is rigid only as a whole.
    let mut credit = 200_usize;
    for body in 1..bodies.len() as u32 {
        let Some(seed) = grower.seed_at(body).filter(|_| credit > 0) else { continue };
        let gained = grower.grow(&seed);
        if gained == 0 {
            for body in seed {
                grower.owners[body as usize] = None;
            }
        }
        credit = credit + gained / 8 - 1;
    }
    let owners = grower.owners;
    for (number, (body, owner)) in (0..).zip(bodies.iter_mut().zip(&owners)).skip(1) {
        *body = owner.map_or(*body, |owner| if owner == number { Body::Solid } else { Body::Fixed });
    }
    (0..).zip(owners).map(|(number, owner)| owner.unwrap_or(number)).collect()
}

impl<'a> Grower<'a> {
    fn new(bodies: &'a [Body], ties: &'a [Tie], freedom: &'a Freedom) -> Self {
        let mut starts = vec![0; bodies.len() + 2];
        for body in ties.iter().flat_map(|tie| tie.bodies) {
            starts[body as usize + 2] += 1;
        }
        for body in 2..starts.len() {
            starts[body] += starts[body - 1];
        }
        let mut listed = vec![(0, 0); 2 * ties.len()];
        for (number, &Tie { bodies: [first, second], .. }) in (0..).zip(ties) {
            for (body, other) in [(first as usize, second), (second as usize, first)] {
                listed[starts[body + 1]] = (number, other);
                starts[body + 1] += 1;
            }
        }
        Self { bodies, ties, freedom, starts, listed, owners: vec![None; bodies.len()] }
    }

    /// Each tie of a body, with the body at its other end.
    fn ties_of(&self, body: u32) -> impl ExactSizeIterator<Item = (u32, u32)> {
        self.listed[self.starts[body as usize]..self.starts[body as usize + 1]].iter().copied()
    }

    /// A solid, or three points that bars join to a triangle.
    fn seed_at(&self, body: u32) -> Option<Vec<u32>> {
        let is_free =
            |body: u32, kind| self.owners[body as usize].is_none() && self.bodies[body as usize] == kind;
        if is_free(body, Body::Solid) && self.ties_of(body).len() > 0 {
            return Some(vec![body]);
        }
        let bars = |body: u32| {
            let ties = self.ties_of(body).take(FEW_TIES).filter(|&(_, other)| is_free(other, Body::Point));
            ties.map(|(tie, other)| (other, self.ties[tie as usize].points))
                .map(|(other, [from, to])| (other, to - from))
        };
        let is_triangle = |a: DVec3, b: DVec3| {
            self.freedom.part_of(a, false).cross(self.freedom.part_of(b, false)).length()
                > 0.05 * a.length() * b.length()
        };
        let third = |(second, side): (u32, DVec3)| {
            let closes = |third: u32| bars(second).any(|(other, span)| other == third && span != DVec3::ZERO);
            bars(body)
                .find(|&(third, other)| is_triangle(side, other) && closes(third))
                .map(|(third, _)| vec![body, second, third])
        };
        is_free(body, Body::Point).then(|| bars(body).find_map(third))?
    }

    /// Returns how many bodies it has added to the seed.
    fn grow(&mut self, seed: &[u32]) -> usize {
        // For each body next to the part, its ties to the part.
        let mut front: HashMap<u32, Vec<u32>> = HashMap::default();
        let (mut singly, mut together) = (VecDeque::new(), VecDeque::new());
        let (mut untried, mut held, mut count) = (HashSet::default(), seed.to_vec(), 0);
        loop {
            count += held.len();
            for &body in &held {
                self.owners[body as usize] = Some(seed[0]);
                front.remove(&body);
            }
            for (tie, other) in held
                .iter()
                .flat_map(|&body| self.ties_of(body))
                .filter(|it| self.owners[it.1 as usize].is_none())
            {
                let ties = front.entry(other).or_default();
                ties.push(tie);
                // A body with very many ties is tried only now and then, which keeps the work linear.
                let is_due = ties.len() <= FEW_TIES || ties.len().is_power_of_two();
                if is_due
                    && ties.len() >= self.freedom.count(self.bodies[other as usize])
                    && singly.back() != Some(&other)
                {
                    singly.push_back(other);
                }
                together.extend(untried.insert(other).then_some(other));
            }
            held = if let Some(body) = singly.pop_front() {
                front.get(&body).map_or_else(Vec::new, |ties| self.held_among(&[body], ties))
            } else if let Some(body) = together.pop_front() {
                match untried.remove(&body) && front.contains_key(&body) {
                    true => self.held_around(body, &front, &mut untried),
                    false => Vec::new(),
                }
            } else {
                return count - seed.len();
            };
        }
    }

    /// Tries `start` together with the bodies of the front that it is tied to.
    fn held_around(
        &self,
        start: u32,
        front: &HashMap<u32, Vec<u32>>,
        untried: &mut HashSet<u32>,
    ) -> Vec<u32> {
        let is_small = |body: u32| self.ties_of(body).len() <= FEW_TIES;
        let (mut window, mut next) = (Vec::from_iter(is_small(start).then_some(start)), 0);
        while let Some(&body) = window.get(next) {
            for (_, other) in self.ties_of(body) {
                if window.len() < WINDOW
                    && front.contains_key(&other)
                    && is_small(other)
                    && !window.contains(&other)
                {
                    untried.remove(&other);
                    window.push(other);
                }
            }
            next += 1;
        }
        let lacks_ties = |body: u32, window: &[u32]| {
            let inner = self.ties_of(body).filter(|(_, other)| window.contains(other)).count();
            inner + front[&body].len() < self.freedom.count(self.bodies[body as usize])
        };
        while let Some(place) = window.iter().position(|&body| lacks_ties(body, &window)) {
            window.remove(place);
        }
        let mut ties = Vec::with_capacity(4 * window.len());
        for (place, body) in window.iter().enumerate() {
            ties.extend(&front[body]);
            let inner = self.ties_of(*body).filter(|(_, other)| window[..place].contains(other));
            ties.extend(inner.map(|(tie, _)| tie));
        }
        if window.len() > 1 { self.held_among(&window, &ties) } else { Vec::new() }
    }

    /// Those of `window` that `ties` hold, if every other body stays where it is.
    fn held_among(&self, window: &[u32], ties: &[u32]) -> Vec<u32> {
        let place_of = |body: u32| window.iter().position(|&it| it == body);
        let ties = ties.iter().map(|&tie| &self.ties[tie as usize]);
        let ties = Vec::from_iter(ties.map(|tie| (tie, tie.bodies.map(place_of))));
        let ends = ties.iter().flat_map(|(tie, places)| {
            places.iter().zip(tie.points).filter_map(|(&place, point)| Some((place?, point)))
        });
        let centres = centres(window.len(), ends);
        let mut offsets = vec![0];
        for &body in window {
            offsets.push(offsets[offsets.len() - 1] + self.freedom.count(self.bodies[body as usize]));
        }
        let size = offsets[window.len()];
        let (mut stiffness, mut row) = (vec![0.0; size * size], Vec::new());
        for &(tie, places) in &ties {
            row.clear();
            // With the unknowns in order, only the lower triangle has to be filled.
            for side in if places[0] < places[1] { [0, 1] } else { [1, 0] } {
                let Some(place) = places[side] else { continue };
                let strains =
                    self.freedom.strains(tie, side, self.bodies[window[place] as usize], centres[place]);
                row.extend((offsets[place]..).zip(strains));
            }
            for (last, &(i, a)) in row.iter().enumerate().filter(|(_, entry)| entry.1 != 0.0) {
                let sums = &mut stiffness[i * size..][..size];
                for &(j, b) in &row[..=last] {
                    sums[j] += a * b;
                }
            }
        }
        let mut factor = DenseFactor::of(stiffness, size);
        let is_held =
            |&place: &usize| (offsets[place]..offsets[place + 1]).all(|it| factor.gives_less(it, STIFF));
        (0..window.len()).filter(is_held).map(|place| window[place]).collect()
    }
}
