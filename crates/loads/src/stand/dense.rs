//! The Cholesky factor of a small stiffness matrix. Unlike a library's, it goes on past an unknown that nothing holds.

pub(crate) struct DenseFactor {
    /// By rows. Only what lies below the diagonal counts.
    lower: Vec<f64>,
    /// One over each number on the diagonal.
    reciprocals: Vec<f64>,
    /// For each unknown, a number that its give is sure to reach.
    least_gives: Vec<f64>,
    solved: Vec<f64>,
}

/// In four sums, which the processor can work on side by side.
fn dot(a: &[f64], b: &[f64]) -> f64 {
    let ((a, a_rest), (b, b_rest)) = (a.as_chunks::<4>(), b.as_chunks::<4>());
    let mut sums = [0.0; 4];
    for (a, b) in a.iter().zip(b) {
        for lane in 0..4 {
            sums[lane] += a[lane] * b[lane];
        }
    }
    sums.iter().sum::<f64>() + a_rest.iter().zip(b_rest).map(|(a, b)| a * b).sum::<f64>()
}

/// An unknown's give is the squared length of its column in the factor's inverse. No part of that column along a unit
/// vector is longer, and one substitution finds those parts for all unknowns.
fn least_gives(lower: &[f64], reciprocals: &[f64]) -> Vec<f64> {
    let size = reciprocals.len();
    let mut parts = vec![(size as f64).sqrt().recip(); size];
    for row in (0..size).rev() {
        let part = parts[row] * reciprocals[row];
        for (other, value) in parts[..row].iter_mut().zip(&lower[row * size..]) {
            *other -= part * value;
        }
        parts[row] = part * part;
    }
    parts
}

impl DenseFactor {
    /// `matrix` has `size` rows. Only its lower triangle is read.
    pub fn of(mut matrix: Vec<f64>, size: usize) -> Self {
        /// The reciprocal for an unknown that nothing holds. It is larger than any other.
        const LOOSE: f64 = 1e6;
        let mut reciprocals = Vec::with_capacity(size);
        for row in 0..size {
            let (above, own) = matrix.split_at_mut(row * size);
            // The zeros with which a row starts stay zeros.
            let first = own[..row].iter().position(|&value| value != 0.0).unwrap_or(row);
            for column in first..row {
                let before = dot(&own[first..column], &above[column * size..][first..column]);
                let is_loose = reciprocals[column] == LOOSE;
                own[column] = if is_loose { 0.0 } else { (own[column] - before) * reciprocals[column] };
            }
            let pivot = own[row] - dot(&own[first..row], &own[first..row]);
            let is_loose = pivot < 1e-9_f64.max(1e-12 * own[row]);
            reciprocals.push(if is_loose { LOOSE } else { pivot.sqrt().recip() });
        }
        let least_gives = least_gives(&matrix, &reciprocals);
        Self { lower: matrix, reciprocals, least_gives, solved: vec![0.0; size] }
    }

    /// Whether a unit load on this unknown moves it by less than `limit`.
    pub fn gives_less(&mut self, unknown: usize, limit: f64) -> bool {
        if self.least_gives[unknown] >= limit {
            return false;
        }
        let (size, mut give) = (self.solved.len(), 0.0);
        (unknown..size).all(|row| {
            let before = dot(&self.lower[row * size..][unknown..row], &self.solved[unknown..row]);
            self.solved[row] = (f64::from(row == unknown) - before) * self.reciprocals[row];
            give += self.solved[row].powi(2);
            give < limit
        })
    }
}

#[test]
fn springs_in_a_row_add_their_give_and_a_loose_chain_gives_without_limit() {
    const SIZE: usize = 11;
    let chain = |to_ground: f64| {
        let mut matrix = vec![0.0; SIZE * SIZE];
        matrix[0] = to_ground;
        for link in 1..SIZE {
            for (i, j, value) in [(0, 0, 1.0), (1, 1, 1.0), (0, 1, -1.0), (1, 0, -1.0)] {
                matrix[(link - i) * SIZE + link - j] += value;
            }
        }
        DenseFactor::of(matrix, SIZE)
    };
    for unknown in 0..SIZE {
        let give = (unknown + 1) as f64;
        assert!(chain(1.0).gives_less(unknown, give + 1e-9) && !chain(1.0).gives_less(unknown, give - 1e-9));
        assert!(!chain(0.0).gives_less(unknown, 1e9));
    }
}
