//! A fully connected layer.

use crate::matrix::{Matrix, add};

/// `y = x · weights + bias`.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Dense {
    pub(crate) weights: Matrix,
    pub(crate) bias: Matrix,
}

impl Dense {
    pub(crate) fn zeros(inputs: usize, outputs: usize) -> Self {
        Self { weights: Matrix::zeros(inputs, outputs), bias: Matrix::zeros(1, outputs) }
    }

    /// The output for one input, with the same bits on every processor.
    #[inline(always)]
    pub(crate) fn apply(&self, input: &[f32], output: &mut Vec<f32>) {
        self.bias.values().clone_into(output);
        self.weights.apply(input, output);
    }

    /// A row of `outputs` for each row of `inputs`.
    pub(crate) fn forward(&self, inputs: &Matrix, outputs: &mut Matrix) {
        outputs.set_product(inputs.plain(), self.weights.plain());
        (0..outputs.rows()).for_each(|row| add(outputs.row_mut(row), self.bias.values()));
    }

    /// From the gradient at the outputs, finds that of the layer and that at the inputs.
    pub(crate) fn backward(
        &self,
        inputs: &Matrix,
        at_outputs: &Matrix,
        gradient: &mut Self,
        at_inputs: &mut Matrix,
    ) {
        gradient.weights.set_product(inputs.transposed(), at_outputs.plain());
        sum_rows(at_outputs, &mut gradient.bias);
        at_inputs.set_product(at_outputs.plain(), self.weights.transposed());
    }
}

/// The gradient of a bias that was added to every row.
pub(crate) fn sum_rows(rows: &Matrix, sum: &mut Matrix) {
    sum.reset(1, rows.columns());
    (0..rows.rows()).for_each(|row| add(sum.values_mut(), rows.row(row)));
}
