//! The Cholesky factor of a small stiffness matrix. Unlike a library's, it goes on past an unknown that nothing holds.

pub(crate) struct DenseFactor {
    /// By rows. Only what lies below the diagonal counts.
    lower: Vec<f64>,
    /// One over each number on the diagonal.
    reciprocals: Vec<f64>,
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

impl DenseFactor {
    /// `matrix` has `size` rows.
    pub fn of(mut matrix: Vec<f64>, size: usize) -> Self {
        /// The reciprocal for an unknown that nothing holds.
        const LOOSE: f64 = 1e6;
        let mut reciprocals = Vec::with_capacity(size);
        for column in 0..size {
            let (own, below) = matrix[column * size..].split_at_mut(size);
            let (before, diagonal) = (&own[..column], own[column]);
            let pivot = diagonal - dot(before, before);
            let is_loose = pivot < 1e-9_f64.max(1e-12 * diagonal);
            let reciprocal = if is_loose { LOOSE } else { pivot.sqrt().recip() };
            for row in below.chunks_exact_mut(size) {
                row[column] =
                    if is_loose { 0.0 } else { (row[column] - dot(&row[..column], before)) * reciprocal };
            }
            reciprocals.push(reciprocal);
        }
        Self { lower: matrix, reciprocals, solved: vec![0.0; size] }
    }

    /// Whether a unit load on this unknown moves it by less than `limit`.
    pub fn gives_less(&mut self, unknown: usize, limit: f64) -> bool {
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
