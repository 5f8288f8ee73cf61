//! The LSTM layers, forward and backward.

use pleach_nn::Matrix;
use pleach_nn::math::add;

use super::layers::{Norm, Pass};
use crate::formulas::lstm_step;
use crate::layout::Lstm;
use crate::packing::Packing;

/// What [`crate::encoder`] computes, with dropout, and keeping what the gradient needs.
#[derive(Debug, Default)]
pub(super) struct Encoder {
    /// Before each layer, and after the last.
    norms: Vec<Norm>,
    layers: Vec<[Recurrence; 2]>,
    /// The sum of the layers' outputs, and later the gradient at it.
    sums: Matrix,
    at_inputs: Matrix,
    scratch: Scratch,
}

#[derive(Debug, Default)]
struct Recurrence {
    /// Their values, and later the gradient at their sums.
    gates: Matrix,
    /// The cell and the output from which each row's step began.
    cells_before: Matrix,
    outputs_before: Matrix,
}

/// The state of each sentence, or the gradient at it.
#[derive(Debug, Default)]
struct Scratch {
    cells: Matrix,
    outputs: Matrix,
    transposed: Matrix,
}

impl Encoder {
    pub(super) fn forward(&mut self, embeddings: &Matrix, packing: &Packing, pass: &mut Pass<'_>) {
        let layout = pass.layout;
        self.norms.resize_with(layout.layers.len() + 1, Norm::default);
        self.layers.resize_with(layout.layers.len(), Default::default);
        self.norms[0].forward(embeddings, pass);
        self.sums.reset(packing.rows(), layout.shape.encoding());
        for (layer, both) in layout.layers.iter().enumerate() {
            for (direction, (it, &lstm)) in self.layers[layer].iter_mut().zip(both).enumerate() {
                pass.dense(lstm.input).forward(self.norms[layer].outputs.plain(), &mut it.gates);
                it.forward(lstm, direction, packing, &mut self.sums, &mut self.scratch, pass);
            }
            self.norms[layer + 1].forward(&self.sums, pass);
        }
    }

    pub(super) fn embeddings(&self) -> &Matrix {
        &self.norms[0].outputs
    }

    pub(super) fn encodings(&self) -> &Matrix {
        &self.norms[self.layers.len()].outputs
    }

    /// From the gradients at the two outputs, which it spoils, sets that at the input.
    pub(super) fn backward(
        &mut self,
        [at_embeddings, at_encodings]: &mut [Matrix; 2],
        at_input: &mut Matrix,
        packing: &Packing,
        pass: &mut Pass<'_>,
    ) {
        let layout = pass.layout;
        self.sums.values_mut().fill(0.0);
        self.norms[layout.layers.len()].backward(at_encodings, &mut self.sums);
        at_input.reset(packing.rows(), layout.shape.embedding);
        for (layer, both) in layout.layers.iter().enumerate().rev() {
            let norm = &self.norms[layer];
            self.at_inputs.reset(packing.rows(), layout.shape.encoding());
            let at_inputs = if layer == 0 { &mut *at_embeddings } else { &mut self.at_inputs };
            for (direction, (it, &lstm)) in self.layers[layer].iter_mut().zip(both).enumerate() {
                it.backward(lstm, direction, packing, &self.sums, &mut self.scratch, pass);
                it.finish_backward(lstm, &norm.outputs, at_inputs, pass);
            }
            norm.backward(at_inputs, if layer == 0 { at_input } else { &mut self.sums });
        }
    }
}

impl Recurrence {
    fn forward(
        &mut self,
        lstm: Lstm,
        direction: usize,
        packing: &Packing,
        sums: &mut Matrix,
        Scratch { cells, outputs, .. }: &mut Scratch,
        pass: &Pass<'_>,
    ) {
        let (size, weights) = (pass.layout.shape.hidden, &pass.dense(lstm.recurrent).weights);
        cells.reset(packing.lengths().len(), size);
        outputs.reset(packing.lengths().len(), size);
        self.cells_before.resize(packing.rows(), size);
        self.outputs_before.resize(packing.rows(), size);
        for (rows, before) in packing.steps(direction) {
            let going_on = outputs.plain().rows(0..before.len());
            self.gates.add_product([rows.start, 0], going_on, weights.plain());
            vectorized!({
                for (place, row) in rows.enumerate() {
                    let (cell, output) = (cells.row_mut(place), outputs.row_mut(place));
                    self.cells_before.row_mut(row).copy_from_slice(cell);
                    self.outputs_before.row_mut(row).copy_from_slice(output);
                    lstm_step(self.gates.row_mut(row), cell, output);
                    add(&mut sums.row_mut(row)[direction * size..], output);
                }
            });
        }
    }

    fn backward(
        &mut self,
        lstm: Lstm,
        direction: usize,
        packing: &Packing,
        at_sums: &Matrix,
        Scratch { cells: at_cells, outputs: at_outputs, transposed }: &mut Scratch,
        pass: &Pass<'_>,
    ) {
        let size = pass.layout.shape.hidden;
        // A product with few rows is several times faster if this factor is not read across.
        transposed.set_transpose(&pass.dense(lstm.recurrent).weights);
        at_cells.reset(packing.lengths().len(), size);
        at_outputs.reset(packing.lengths().len(), size);
        for (rows, before) in packing.steps(direction).rev() {
            vectorized!({
                for (place, row) in rows.clone().enumerate() {
                    let at_output = at_outputs.row_mut(place);
                    add(at_output, &at_sums.row(row)[direction * size..]);
                    let (gates, cell) = (self.gates.row_mut(row), self.cells_before.row(row));
                    lstm_step_back(gates, cell, at_output, at_cells.row_mut(place));
                    at_output.fill(0.0);
                }
            });
            let at_gates = self.gates.plain().rows(rows.start..rows.start + before.len());
            at_outputs.add_product([0, 0], at_gates, transposed.plain());
        }
    }

    /// Sets the gradients of the weights, and adds that at the inputs. A thread that has run out of
    /// shards can take some of these products.
    fn finish_backward(
        &self,
        lstm: Lstm,
        inputs: &Matrix,
        at_inputs: &mut Matrix,
        pass: &mut Pass<'_>,
    ) {
        let (weights, at_gates) = (&pass.dense(lstm.input).weights, &self.gates);
        let both = pass.gradient.dense.get_disjoint_mut([lstm.input, lstm.recurrent]);
        let [input, recurrent] = both.expect("an LSTM has two layers of its own");
        let (outputs, weights) = (self.outputs_before.transposed(), weights.transposed());
        rayon::scope(|scope| {
            scope.spawn(|_| input.set_gradient(inputs.plain(), at_gates));
            scope.spawn(|_| recurrent.weights.set_product(outputs, at_gates.plain()));
            at_inputs.add_product([0, 0], at_gates.plain(), weights);
        });
    }
}

/// The gradient of [`lstm_step`]. `gates` becomes that at its sums, and `at_cell` moves from the
/// new cell to the old.
#[inline(always)]
fn lstm_step_back(gates: &mut [f32], before: &[f32], at_output: &[f32], at_cell: &mut [f32]) {
    let size = at_cell.len();
    let (forgets, rest) = gates.split_at_mut(size);
    let (candidates, outputs) = rest.split_at_mut(size);
    let (outputs, before, at_output) = (&mut outputs[..size], &before[..size], &at_output[..size]);
    for at in 0..size {
        let (forget, candidate, gate) = (forgets[at], candidates[at], outputs[at]);
        let change = before[at] - candidate;
        let slope = at_cell[at] + at_output[at] * gate;
        outputs[at] = at_output[at] * (candidate + forget * change) * gate * (1.0 - gate);
        forgets[at] = slope * change * forget * (1.0 - forget);
        candidates[at] = slope * (1.0 - forget) * (1.0 - candidate * candidate);
        at_cell[at] = slope * forget;
    }
}
