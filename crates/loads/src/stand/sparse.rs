//! A sparse matrix by rows, and the Cholesky factor of its square. faer runs on one thread here, so that the result is
//! the same at any thread count.

use faer::dyn_stack::{MemBuffer, MemStack};
use faer::sparse::linalg::cholesky::{
    LltRef, SymbolicCholesky, SymmetricOrdering, factorize_symbolic_cholesky,
};
use faer::sparse::{SparseColMatRef, SymbolicSparseColMatRef};
use faer::{Conj, MatMut, Par, Side};
use loadcheck_geometry::{Found, Why};

pub(crate) const TOO_MUCH_WORK: Why = "it would take more work than the limit allows";

/// The most numbers in a factor, which then takes 480 MB.
const LARGEST_FACTOR: usize = 60_000_000;

#[derive(Default)]
pub(crate) struct Rows {
    /// Where the entries of each row end.
    ends: Vec<usize>,
    columns: Vec<u32>,
    values: Vec<f64>,
}

impl Rows {
    pub fn push(&mut self, entries: impl Iterator<Item = (usize, f64)>) {
        for (column, value) in entries {
            self.columns.push(column as u32);
            self.values.push(value);
        }
        self.ends.push(self.columns.len());
    }

    pub fn len(&self) -> usize {
        self.ends.len()
    }

    pub fn row(&self, number: usize) -> impl Iterator<Item = (usize, f64)> {
        let range = number.checked_sub(1).map_or(0, |before| self.ends[before])..self.ends[number];
        self.columns[range.clone()]
            .iter()
            .map(|&column| column as usize)
            .zip(self.values[range].iter().copied())
    }

    pub fn times(&self, number: usize, vector: &[f64]) -> f64 {
        self.row(number).map(|(column, value)| value * vector[column]).sum()
    }

    fn transposed(&self, size: usize) -> Self {
        let mut ends = vec![0; size];
        for &column in &self.columns {
            ends[column as usize] += 1;
        }
        let mut next = 0;
        for end in &mut ends {
            (*end, next) = (next, next + *end);
        }
        let (mut columns, mut values) = (vec![0; next], vec![0.0; next]);
        for number in 0..self.len() {
            for (column, value) in self.row(number) {
                (columns[ends[column]], values[ends[column]]) = (number as u32, value);
                ends[column] += 1;
            }
        }
        Self { ends, columns, values }
    }
}

pub(crate) struct Factor {
    symbolic: SymbolicCholesky<u32>,
    values: Vec<f64>,
    /// What was added to the diagonal, so that rounding cannot make a pivot negative.
    pub padding: Vec<f64>,
}

impl Factor {
    /// Of the transpose of `rows` times `rows`, which has `size` columns.
    pub fn of_square(rows: &Rows, size: usize) -> Found<Self> {
        let (by_column, mut sums, mut is_used) = (rows.transposed(size), vec![0.0; size], vec![false; size]);
        let (mut starts, mut places, mut lower, mut padding) = (vec![0], Vec::new(), Vec::new(), Vec::new());
        for column in 0..size {
            let start = places.len();
            places.push(column as u32);
            is_used[column] = true;
            for (number, own) in by_column.row(column) {
                for (other, value) in rows.row(number).filter(|&(other, _)| other >= column) {
                    sums[other] += own * value;
                    places.extend((!std::mem::replace(&mut is_used[other], true)).then_some(other as u32));
                }
            }
            places[start..].sort_unstable();
            padding.push(3e-14 * sums[column] + 1e-30);
            sums[column] += padding[column];
            for &place in &places[start..] {
                is_used[place as usize] = false;
                lower.push(std::mem::take(&mut sums[place as usize]));
            }
            starts.push(u32::try_from(places.len()).map_err(|_| TOO_MUCH_WORK)?);
        }
        let pattern = SymbolicSparseColMatRef::new_checked(size, size, &starts, None, &places);
        let symbolic =
            factorize_symbolic_cholesky(pattern, Side::Lower, SymmetricOrdering::Amd, Default::default());
        let symbolic = symbolic.ok().filter(|it| it.len_val() <= LARGEST_FACTOR).ok_or(TOO_MUCH_WORK)?;
        let mut values = vec![0.0; symbolic.len_val()];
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
