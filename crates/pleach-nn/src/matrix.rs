//! A dense matrix, and the arithmetic that must give the same bits on every processor.

/// Floats, a row after another.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Matrix {
    rows: usize,
    columns: usize,
    values: Vec<f32>,
}

impl Matrix {
    pub(crate) fn zeros(rows: usize, columns: usize) -> Self {
        Self { rows, columns, values: vec![0.0; rows * columns] }
    }

    /// Takes a new size, with every value zero.
    pub(crate) fn reset(&mut self, rows: usize, columns: usize) {
        self.values.clear();
        self.resize(rows, columns);
    }

    /// Takes a new size, with values that the caller will overwrite.
    pub(crate) fn resize(&mut self, rows: usize, columns: usize) {
        (self.rows, self.columns) = (rows, columns);
        self.values.resize(rows * columns, 0.0);
    }

    /// Draws each value uniformly from `-bound..bound`.
    pub(crate) fn randomize(&mut self, bound: f32, rng: &mut fastrand::Rng) {
        self.values.fill_with(|| (2.0 * rng.f32() - 1.0) * bound);
    }

    pub(crate) fn rows(&self) -> usize {
        self.rows
    }

    pub(crate) fn columns(&self) -> usize {
        self.columns
    }

    pub(crate) fn values(&self) -> &[f32] {
        &self.values
    }

    pub(crate) fn values_mut(&mut self) -> &mut [f32] {
        &mut self.values
    }

    #[inline(always)]
    pub(crate) fn row(&self, row: usize) -> &[f32] {
        &self.values[row * self.columns..][..self.columns]
    }

    #[inline(always)]
    pub(crate) fn row_mut(&mut self, row: usize) -> &mut [f32] {
        &mut self.values[row * self.columns..][..self.columns]
    }

    /// `output += input · self`, summed in a fixed order.
    #[inline(always)]
    pub(crate) fn apply(&self, input: &[f32], output: &mut [f32]) {
        let output = &mut output[..self.columns];
        // Four rows at a time load and store the output a quarter as often.
        let (fours, rest) = input.as_chunks::<4>();
        for (first, &[a, b, c, d]) in (0..).step_by(4).zip(fours) {
            let (p, q) = (self.row(first), self.row(first + 1));
            let (r, s) = (self.row(first + 2), self.row(first + 3));
            for (at, sum) in output.iter_mut().enumerate() {
                *sum += (a * p[at] + b * q[at]) + (c * r[at] + d * s[at]);
            }
        }
        for (row, &scale) in (4 * fours.len()..).zip(rest) {
            output.iter_mut().zip(self.row(row)).for_each(|(sum, weight)| *sum += scale * weight);
        }
    }
}

/// `sums += values`.
#[inline(always)]
pub(crate) fn add(sums: &mut [f32], values: &[f32]) {
    sums.iter_mut().zip(values).for_each(|(sum, value)| *sum += value);
}
