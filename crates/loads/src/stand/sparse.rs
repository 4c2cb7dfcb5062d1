//! A sparse matrix by rows, and the Cholesky factor of its square. faer runs on one thread here, so that the result is
//! the same at any thread count.

use faer::dyn_stack::{MemBuffer, MemStack};
use faer::sparse::linalg::cholesky::{
    LltRef, SymbolicCholesky, SymmetricOrdering, factorize_symbolic_cholesky,
};
use faer::sparse::{SparseColMatRef, SymbolicSparseColMatRef};
use faer::{Conj, MatMut, Par, Side};
use loadcheck_geometry::{Found, Why};
use loadcheck_spf::side_by_side;
use rayon::prelude::*;

use crate::parallel::WORTH_SHARING;

pub(crate) const TOO_MUCH_WORK: Why = "it would take more work than the limit allows";

/// The most numbers in a factor, which then takes 480 MB.
const LARGEST_FACTOR: usize = 60_000_000;

/// The columns come in blocks, one for each body. A row fills two blocks, or some columns of one.
#[derive(Default)]
pub(crate) struct Rows {
    layouts: Vec<Layout>,
    values: Vec<f64>,
}

struct Layout {
    /// Where the row's values start.
    start: usize,
    /// The first column of each of its two runs of values, and their lengths.
    columns: [u32; 2],
    lengths: [u8; 2],
}

impl Rows {
    /// With room for so many rows of the longest kind, which join two solids.
    pub fn with_capacity(count: usize) -> Self {
        Self { layouts: Vec::with_capacity(count), values: Vec::with_capacity(12 * count) }
    }

    /// Each run is its first column and its values.
    pub fn push(&mut self, runs: impl IntoIterator<Item = (usize, impl Iterator<Item = f64>)>) {
        let mut layout = Layout { start: self.values.len(), columns: [0; 2], lengths: [0; 2] };
        for (run, (column, values)) in runs.into_iter().enumerate() {
            let before = self.values.len();
            self.values.extend(values);
            (layout.columns[run], layout.lengths[run]) = (column as u32, (self.values.len() - before) as u8);
        }
        self.layouts.push(layout);
    }

    pub fn len(&self) -> usize {
        self.layouts.len()
    }

    fn runs(&self, number: usize) -> [(usize, &[f64]); 2] {
        let Layout { start, columns, lengths } = self.layouts[number];
        let (first, rest) = self.values[start..].split_at(lengths[0].into());
        [(columns[0] as usize, first), (columns[1] as usize, &rest[..lengths[1].into()])]
    }

    /// The runs of a row that joins two blocks, the one with the lower columns first.
    fn joined(&self, number: usize) -> Option<[(usize, &[f64]); 2]> {
        let [one, other] = self.runs(number);
        let in_order = if one.0 < other.0 { [one, other] } else { [other, one] };
        (!one.1.is_empty() && !other.1.is_empty()).then_some(in_order)
    }

    pub fn first_column(&self, number: usize) -> Option<usize> {
        self.runs(number).into_iter().find(|(_, values)| !values.is_empty()).map(|(column, _)| column)
    }

    pub fn times(&self, number: usize, vector: &[f64]) -> f64 {
        let mut sum = 0.0;
        for (column, values) in self.runs(number) {
            for (value, own) in values.iter().zip(&vector[column..]) {
                sum += value * own;
            }
        }
        sum
    }

    /// Adds `factor` times a row to `vector`.
    pub fn add_to(&self, vector: &mut [f64], factor: f64, number: usize) {
        for (column, values) in self.runs(number) {
            add_scaled(&mut vector[column..], factor, values);
        }
    }
}

fn add_scaled(sums: &mut [f64], factor: f64, values: &[f64]) {
    for (sum, value) in sums.iter_mut().zip(values) {
        *sum += factor * value;
    }
}

/// The places of the lower triangle of the square of some rows, by columns. Each column starts on the diagonal.
struct Pattern {
    starts: Vec<u32>,
    places: Vec<u32>,
}

impl Pattern {
    /// The transpose of `rows` times `rows`, with one value for each place.
    fn square(&self, rows: &Rows) -> Vec<f64> {
        let mut sums = vec![0.0; self.places.len()];
        for number in 0..rows.len() {
            for (first, values) in rows.runs(number) {
                for (offset, &own) in values.iter().enumerate() {
                    let diagonal = self.starts[first + offset] as usize;
                    add_scaled(&mut sums[diagonal..], own, &values[offset..]);
                }
            }
            let Some([(first, values), (other_first, other_values)]) = rows.joined(number) else { continue };
            // The columns of a block all end with the same places, so one search serves them all.
            let places = &self.places[self.starts[first] as usize..self.starts[first + 1] as usize];
            let from_end = places.len() - places.partition_point(|&place| (place as usize) < other_first);
            for (&end, &own) in self.starts[first + 1..].iter().zip(values) {
                add_scaled(&mut sums[end as usize - from_end..], own, other_values);
            }
        }
        sums
    }

    /// `blocks` has the first column of each block, then the number of all.
    fn of(rows: &Rows, blocks: &[usize]) -> Found<Self> {
        let joined = (0..rows.len()).filter_map(|number| rows.joined(number));
        let mut pairs = Vec::from_iter(
            joined.map(|[(first, _), (other, values)]| (first as u32, other as u32, values.len() as u32)),
        );
        // Neighbouring rows often join the same blocks, so this leaves less to sort.
        pairs.dedup();
        pairs.sort_unstable();
        pairs.dedup();
        let (mut starts, mut places, mut pairs) = (vec![0], Vec::new(), &pairs[..]);
        for block in blocks.windows(2).filter(|block| block[0] < block[1]) {
            let (first, end) = (block[0] as u32, block[1] as u32);
            let own;
            (own, pairs) = pairs.split_at(pairs.iter().take_while(|pair| pair.0 == first).count());
            for column in first..end {
                places.extend(column..end);
                for &(_, other, length) in own {
                    places.extend(other..other + length);
                }
                starts.push(u32::try_from(places.len()).map_err(|_| TOO_MUCH_WORK)?);
            }
        }
        Ok(Self { starts, places })
    }
}

pub(crate) struct Factor {
    symbolic: SymbolicCholesky<u32>,
    values: Vec<f64>,
    /// What was added to the diagonal, so that rounding cannot make a pivot negative.
    pub padding: Vec<f64>,
}

impl Factor {
    /// Of the transpose of `rows` times `rows`. `blocks` has the first column of each block, then the number of all.
    pub fn of_square(rows: &Rows, blocks: &[usize]) -> Found<Self> {
        let own = Pattern::of(rows, blocks)?;
        let size = own.starts.len() - 1;
        let pattern = SymbolicSparseColMatRef::new_checked(size, size, &own.starts, None, &own.places);
        let order =
            || factorize_symbolic_cholesky(pattern, Side::Lower, SymmetricOrdering::Amd, Default::default());
        let (symbolic, mut lower) = side_by_side(size >= WORTH_SHARING, order, || own.square(rows));
        let mut padding = Vec::with_capacity(size);
        for &diagonal in &own.starts[..size] {
            let added = 3e-14 * lower[diagonal as usize] + 1e-30;
            lower[diagonal as usize] += added;
            padding.push(added);
        }
        let symbolic = symbolic.ok().filter(|it| it.len_val() <= LARGEST_FACTOR).ok_or(TOO_MUCH_WORK)?;
        // Touching fresh memory is slow, so the threads share it.
        let mut values: Vec<f64> = match size < WORTH_SHARING {
            true => vec![0.0; symbolic.len_val()],
            false => rayon::iter::repeat_n(0.0, symbolic.len_val()).collect(),
        };
        let mut scratch =
            MemBuffer::new(symbolic.factorize_numeric_llt_scratch::<f64>(Par::Seq, Default::default()));
        let (matrix, stack) = (SparseColMatRef::new(pattern, &lower), MemStack::new(&mut scratch));
        symbolic
            .factorize_numeric_llt(
                &mut values,
                matrix,
                Side::Lower,
                Default::default(),
                Par::Seq,
                stack,
                Default::default(),
            )
            .map_err(|_| "its sizes differ by more than the arithmetic can hold")?;
        Ok(Self { symbolic, values, padding })
    }

    /// The steps that solving takes for one vector.
    pub fn cost(&self) -> usize {
        self.values.len()
    }

    /// `vectors` holds one or more, one after the other.
    pub fn solve(&self, vectors: &mut [f64]) {
        let (size, count) = (self.padding.len(), vectors.len() / self.padding.len());
        let mut scratch = MemBuffer::new(self.symbolic.solve_in_place_scratch::<f64>(count, Par::Seq));
        let vectors = MatMut::from_column_major_slice_mut(vectors, size, count);
        LltRef::new(&self.symbolic, &self.values).solve_in_place_with_conj(
            Conj::No,
            vectors,
            Par::Seq,
            MemStack::new(&mut scratch),
        );
    }
}

#[test]
fn the_square_by_blocks_equals_the_plain_product() {
    let (blocks, size) = ([0, 0, 3, 9, 9, 11, 14], 14);
    let mut rows = Rows::default();
    let run = |block: usize, seed: usize| {
        (blocks[block], (blocks[block]..blocks[block + 1]).map(move |it| ((it * 7 + seed) % 11) as f64 - 5.0))
    };
    for (seed, pair) in [[1, 2], [5, 1], [2, 1], [0, 4], [4, 5], [2, 3], [1, 5]].into_iter().enumerate() {
        rows.push(pair.map(|block| run(block, seed)));
    }
    rows.push([(7, std::iter::once(2.0))]);

    let mut wanted = vec![vec![0.0; size]; size];
    for number in 0..rows.len() {
        for (column, sums) in wanted.iter_mut().enumerate() {
            let unit = Vec::from_iter((0..size).map(|it| f64::from(it == column)));
            rows.add_to(sums, rows.times(number, &unit), number);
        }
    }
    let pattern = Pattern::of(&rows, &blocks).unwrap();
    let (square, mut found) = (pattern.square(&rows), vec![vec![0.0; size]; size]);
    for (column, ends) in pattern.starts.windows(2).enumerate() {
        let entries = ends[0] as usize..ends[1] as usize;
        for (&place, &value) in pattern.places[entries.clone()].iter().zip(&square[entries]) {
            (found[column][place as usize], found[place as usize][column]) = (value, value);
        }
    }
    assert_eq!(found, wanted);
    assert_ne!(found[0][13], 0.0);
}
