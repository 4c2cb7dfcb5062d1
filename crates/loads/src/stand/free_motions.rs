//! The motions of a linkage that strain no tie.
//!
//! Each tie is a unit spring, and each gauge a very weak one. Under any load the free motions then outgrow all others,
//! and the more so each time that the gauges' own forces are applied again. So one factorisation finds any number of
//! them, and no pivot has to be told from zero. A motion counts as free if its strain is less than a small error in the
//! coordinates would cause at its size, which does not depend on how long the structure is.

use loadcheck_geometry::{DVec3, Found};
use petgraph::unionfind::UnionFind;
use xxhash_rust::xxh3::xxh3_64_with_seed;

use crate::stand::bodies::{Body, GROUND, Tie, Twist};
use crate::stand::linkage::Linkage;
use crate::stand::sparse::{Factor, Rows};
use crate::weigh::resultant::Resultant;

/// The error in the coordinates that is allowed for, in metres. A large net may be slender, and gets less.
const ROUNDING: f64 = 5e-4;
const ROUNDING_IF_LARGE: f64 = 1e-4;
const LARGE: usize = 600;

/// With this many random loads, the chance that all miss a motion is below one in a million.
const PROBES: usize = 3;
const MOST_ROUNDS: usize = 8;
/// A real load may lie almost wholly on the ties, so it gets more rounds than a random one.
const MORE_ROUNDS: usize = 3;

/// Bodies that are tied to each other, and not only to the ground, make up a net.
pub(crate) struct FreeMotions<'a> {
    pub linkage: &'a Linkage,
    /// Where the unknowns of each body start, and after the last the number of all.
    offsets: Vec<usize>,
    /// The net of each unknown.
    nets: Vec<u32>,
    /// For each net.
    roundings: Vec<f64>,
    /// First the ties, then the gauges times the rounding of their net.
    rows: Rows,
    factor: Option<Factor>,
    rounds: usize,
    /// Each is a random mixture of all free motions.
    pub probes: Vec<Motion>,
}

pub(crate) struct Motion {
    unknowns: Vec<f64>,
    /// For each net, the shift or turn that is no more than noise. Infinite if the net does not move.
    noise: Vec<f64>,
}

/// Of one vector in one net, each as a sum of squares.
#[derive(Clone, Copy, Default)]
struct Sizes {
    strain: f64,
    /// On the gauges.
    motion: f64,
    /// On what was added to the diagonal.
    padding: f64,
}

impl<'a> FreeMotions<'a> {
    pub fn new(linkage: &'a Linkage) -> Found<Self> {
        let mut offsets = vec![0];
        for (&body, &spins) in linkage.bodies.iter().zip(&linkage.spins_freely) {
            offsets.push(offsets[offsets.len() - 1] + if spins { 0 } else { linkage.freedom.count(body) });
        }
        let (nets, roundings) = (Vec::new(), Vec::new());
        let mut this = Self {
            linkage,
            offsets,
            nets,
            roundings,
            rows: Rows::default(),
            factor: None,
            rounds: 0,
            probes: Vec::new(),
        };
        if this.size() > 0 {
            this.add_rows();
            this.factor = Some(Factor::of_square(&this.rows, &this.offsets)?);
            this.probe()?;
        }
        Ok(this)
    }

    fn size(&self) -> usize {
        self.offsets[self.offsets.len() - 1]
    }

    fn unknowns_of(&self, body: u32) -> std::ops::Range<usize> {
        self.offsets[body as usize]..self.offsets[body as usize + 1]
    }

    fn add_rows(&mut self) {
        let linkage = self.linkage;
        let all = || linkage.ties.iter().chain(&linkage.gauges);
        let mut joined = UnionFind::<u32>::new(linkage.bodies.len());
        for tie in all().filter(|tie| !tie.bodies.contains(&GROUND)) {
            joined.union(tie.bodies[0], tie.bodies[1]);
        }
        let (mut numbers, mut counts) = (vec![None; linkage.bodies.len()], Vec::new());
        for body in (0..linkage.bodies.len() as u32)
            .filter(|&body| self.offsets[body as usize] < self.offsets[body as usize + 1])
        {
            let net = *numbers[joined.find_mut(body) as usize].get_or_insert_with(|| {
                counts.push(0);
                counts.len() - 1
            });
            counts[net] += self.offsets[body as usize + 1] - self.offsets[body as usize];
            self.nets.resize(self.offsets[body as usize + 1], net as u32);
        }
        self.roundings =
            counts.iter().map(|&count| if count > LARGE { ROUNDING_IF_LARGE } else { ROUNDING }).collect();

        let mut rows = Rows::with_capacity(linkage.ties.len() + linkage.gauges.len() + self.size());
        let mut is_anchored = vec![false; counts.len()];
        let net_of = |tie: &Tie| self.nets[self.offsets[tie.bodies[0].max(tie.bodies[1]) as usize]] as usize;
        for (number, tie) in all().enumerate() {
            let weight = if number < linkage.ties.len() { 1.0 } else { self.roundings[net_of(tie)] };
            is_anchored[net_of(tie)] |= !tie.is_couple && tie.bodies.contains(&GROUND);
            rows.push([0, 1].map(|side| {
                let body = tie.bodies[side] as usize;
                let strains = linkage.freedom.strains(tie, side, linkage.bodies[body], linkage.centres[body]);
                (self.offsets[body], strains.map(move |strain| strain * weight))
            }));
        }
        // Every rotation is a gauge too, and so is the shift of one body in a net that floats.
        for (body, &kind) in
            (0..).zip(&linkage.bodies).filter(|&(body, _)| !self.unknowns_of(body).is_empty())
        {
            let (unknowns, shifts) = (self.unknowns_of(body), linkage.freedom.of_body(kind)[0].len());
            let net = self.nets[unknowns.start] as usize;
            let is_anchor = kind != Body::Swivel && !std::mem::replace(&mut is_anchored[net], true);
            for unknown in unknowns.skip(if is_anchor { 0 } else { shifts }) {
                rows.push([(unknown, std::iter::once(self.roundings[net]))]);
            }
        }
        self.rows = rows;
    }

    fn gauges(&self) -> std::ops::Range<usize> {
        self.linkage.ties.len()..self.rows.len()
    }

    fn net_of_row(&self, row: usize) -> usize {
        self.rows.first_column(row).map_or(0, |unknown| self.nets[unknown] as usize)
    }

    fn padding(&self) -> &[f64] {
        self.factor.as_ref().map_or(&[], |factor| &factor.padding)
    }

    /// Starts from random forces on the gauges, under which each free motion comes out at a size near 1.
    fn probe(&mut self) -> Found<()> {
        const GONE: f64 = 1e-3 * 1e-3;
        let mut vectors = vec![0.0; PROBES * self.size()];
        for (seed, vector) in (0..).zip(vectors.chunks_mut(self.size())) {
            let random = |number: usize| {
                let fraction =
                    xxh3_64_with_seed(&(number as u64).to_le_bytes(), seed) as i64 as f64 / i64::MAX as f64;
                fraction + 0.5 * fraction.signum()
            };
            for row in self.gauges() {
                let force = random(row) * self.roundings[self.net_of_row(row)];
                self.rows.add_to(vector, force, row);
            }
            for (unknown, padding) in self.padding().iter().enumerate() {
                vector[unknown] += random(self.rows.len() + unknown)
                    * self.roundings[self.nets[unknown] as usize]
                    * padding.sqrt();
            }
        }
        let is_gone = |sizes: &Sizes| sizes.motion + sizes.padding < GONE;
        let mut before = Vec::new();
        let sizes = loop {
            self.rounds += 1;
            if self.rounds > 1 {
                before.clone_from(&vectors);
            }
            self.settle(&mut vectors, self.rounds > 1);
            let sizes: Vec<_> = vectors.chunks(self.size()).map(|vector| self.sizes(vector)).collect();
            if self.rounds == MOST_ROUNDS
                || sizes.iter().flatten().all(|it| is_gone(it) || it.strain < 1e-18 * it.motion)
            {
                break sizes;
            }
        };
        drop_fading(&mut vectors, &before);
        for (unknowns, sizes) in vectors.chunks(self.size()).zip(sizes) {
            let noise = |(sizes, &rounding): (Sizes, &f64)| match sizes.noise(rounding) {
                _ if is_gone(&sizes) => Ok(f64::INFINITY),
                f64::INFINITY => Err("it is too slender to tell its bending from a mechanism"),
                noise => Ok(noise),
            };
            let noise: Vec<f64> = sizes.into_iter().zip(&self.roundings).map(noise).collect::<Found<_>>()?;
            if noise.iter().any(|noise| noise.is_finite()) {
                self.probes.push(Motion { unknowns: unknowns.to_vec(), noise });
            }
        }
        Ok(())
    }

    /// Turns loads into the motions under them. Motions are first turned into the forces of the gauges.
    fn settle(&self, vectors: &mut [f64], are_motions: bool) {
        for vector in vectors.chunks_mut(self.size()).filter(|_| are_motions) {
            let mut forces: Vec<f64> =
                vector.iter().zip(self.padding()).map(|(value, padding)| value * padding).collect();
            for row in self.gauges() {
                self.rows.add_to(&mut forces, self.rows.times(row, vector), row);
            }
            vector.copy_from_slice(&forces);
        }
        if let Some(factor) = &self.factor {
            factor.solve(vectors);
        }
    }

    fn sizes(&self, vector: &[f64]) -> Vec<Sizes> {
        let mut sizes = vec![Sizes::default(); self.roundings.len()];
        for row in 0..self.rows.len() {
            let (net, reading) = (self.net_of_row(row), self.rows.times(row, vector));
            match self.gauges().contains(&row) {
                true => sizes[net].motion += (reading / self.roundings[net]).powi(2),
                false => sizes[net].strain += reading.powi(2),
            }
        }
        for ((value, padding), &net) in vector.iter().zip(self.padding()).zip(&self.nets) {
            sizes[net as usize].padding += padding * (value / self.roundings[net as usize]).powi(2);
        }
        sizes
    }

    /// The steps that [`Self::under`] takes.
    pub fn cost(&self) -> usize {
        (self.rounds + MORE_ROUNDS) * (self.factor.as_ref().map_or(0, Factor::cost) + 12 * self.rows.len())
    }

    /// The free motion that loads on some items bring about. Each is about the world's origin.
    ///
    /// Their work on it is the square of the load that the ties cannot take.
    pub fn under(&self, loads: impl Iterator<Item = (u32, Resultant)>) -> Motion {
        let (linkage, mut unknowns) = (self.linkage, vec![0.0; self.size()]);
        for (item, load) in loads {
            for (body, share) in linkage.bodies_of(item).into_iter().zip(linkage.shares(item, load)) {
                let works = linkage
                    .freedom
                    .works(linkage.bodies[body as usize], share.at(-linkage.centres[body as usize]));
                for (unknown, work) in self.unknowns_of(body).zip(works) {
                    unknowns[unknown] += work;
                }
            }
        }
        for (unknown, &net) in unknowns.iter_mut().zip(&self.nets) {
            *unknown *= self.roundings[net as usize].powi(2);
        }
        for round in 0..self.rounds + MORE_ROUNDS - 1 {
            self.settle(&mut unknowns, round > 0);
        }
        let before = unknowns.clone();
        self.settle(&mut unknowns, true);
        let noise = self
            .sizes(&unknowns)
            .into_iter()
            .zip(&self.roundings)
            .map(|(sizes, &rounding)| sizes.noise(rounding));
        let noise = noise.collect();
        drop_fading(&mut unknowns, &before);
        Motion { noise, unknowns }
    }

    /// How an item moves, and the shift or turn that is no more than noise. None if it cannot.
    pub fn twist(&self, item: u32, motion: &Motion) -> Option<(Twist, f64)> {
        let noise = |body: u32| {
            Some(motion.noise[self.nets[self.unknowns_of(body).next()?] as usize]).filter(|it| it.is_finite())
        };
        let of_body = |body: u32| match noise(body) {
            None => Twist::default(),
            Some(_) => {
                let (kind, centre): (Body, DVec3) =
                    (self.linkage.bodies[body as usize], self.linkage.centres[body as usize]);
                self.linkage.freedom.twist(kind, centre, &motion.unknowns[self.unknowns_of(body)])
            }
        };
        let noise = self.linkage.bodies_of(item).into_iter().filter_map(noise).reduce(f64::max)?;
        Some((self.linkage.twist(item, of_body), noise))
    }
}

/// A free motion keeps its size from round to round. What still shrinks fast is the give of a part that barely stands.
fn drop_fading(unknowns: &mut [f64], before: &[f64]) {
    const FADING: f64 = 0.4;
    for (unknown, before) in unknowns.iter_mut().zip(before) {
        if unknown.abs() < FADING * before.abs() {
            *unknown = 0.0;
        }
    }
}

impl Sizes {
    /// Infinite if the vector strains the ties too much to be a free motion.
    fn noise(self, rounding: f64) -> f64 {
        let (strain, motion) = (self.strain.sqrt(), self.motion.sqrt());
        if strain < 3.0 * rounding * motion { (30.0 * strain).max(1e-7 * motion) } else { f64::INFINITY }
    }
}
