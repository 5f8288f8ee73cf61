//! A dense layer laid out for inference.

use pleach_simd::Isa;

use super::kernels::{self, GROUP, Group, PANEL};
use super::tensor::{Tensor, Values};
use crate::Matrix;
use crate::math::{ROUNDER, largest_magnitude};

/// Inputs are rounded to this many steps either side of zero, and stored [`ZERO`] higher. Two
/// products of such a byte with a weight then fit the 16 bits in which kernels add them.
const STEPS: f32 = 63.0;
const ZERO: i32 = 64;

/// `y = x · weightsᵀ + bias` for many `x`. A row's result does not depend on the others.
#[derive(Clone, Debug)]
pub struct Affine {
    inputs: usize,
    bias: Vec<f32>,
    weights: Weights,
}

#[derive(Clone, Debug)]
enum Weights {
    Float32(Matrix),
    Int8(Vec<Panel>),
}

/// The weights of [`PANEL`] outputs, in the order that a kernel reads them.
#[derive(Clone, Debug)]
#[repr(C, align(64))]
struct Panel {
    /// What the offset of the inputs adds to each sum.
    excess: [i32; PANEL],
    scales: [f32; PANEL],
    bias: [f32; PANEL],
    groups: Vec<Group>,
}

/// Memory for the rounded inputs of an [`Affine`].
#[derive(Clone, Debug, Default)]
pub struct Inputs {
    units: Vec<[u8; GROUP]>,
    scales: Vec<f32>,
}

impl Affine {
    /// From a row of weights for each output. Panics unless each also has a bias.
    pub fn new(weights: &Tensor, bias: &[f32]) -> Self {
        let [outputs, inputs] = weights.size();
        assert_eq!(outputs, bias.len(), "each output has a bias");
        let weights = match &weights.values {
            Values::Float32(_) => {
                let mut by_input = Matrix::default();
                by_input.set_transpose(&weights.to_matrix());
                Weights::Float32(by_input)
            }
            Values::Int8 { scales, units } => {
                let panels =
                    units.chunks(PANEL * inputs).zip(scales.chunks(PANEL).zip(bias.chunks(PANEL)));
                let panel = |(units, (scales, bias))| Panel::new(units, scales, bias, inputs);
                Weights::Int8(panels.map(panel).collect())
            }
        };
        Self { inputs, bias: bias.to_vec(), weights }
    }

    /// Sets a row of `outputs` for each row of `inputs`.
    pub fn apply(&self, inputs: &Matrix, outputs: &mut Matrix, memory: &mut Inputs) {
        outputs.resize(inputs.rows(), self.bias.len());
        self.multiply::<false>(Isa::detect(), inputs.values(), outputs.values_mut(), memory);
    }

    /// `outputs += inputs · weightsᵀ`, without the bias. Panics unless both hold as many rows.
    pub fn add_products(&self, isa: Isa, inputs: &[f32], outputs: &mut [f32], memory: &mut Inputs) {
        self.multiply::<true>(isa, inputs, outputs, memory);
    }

    /// The products are added to the outputs if `ADDS`, and otherwise to the bias.
    fn multiply<const ADDS: bool>(
        &self,
        isa: Isa,
        inputs: &[f32],
        outputs: &mut [f32],
        memory: &mut Inputs,
    ) {
        let (rows, width) = (inputs.len() / self.inputs, self.bias.len());
        assert_eq!((inputs.len(), outputs.len()), (rows * self.inputs, rows * width));
        isa.run(
            #[inline(always)]
            || match &self.weights {
                Weights::Float32(weights) => {
                    for (input, output) in
                        inputs.chunks(self.inputs).zip(outputs.chunks_mut(width.max(1)))
                    {
                        if !ADDS {
                            output.copy_from_slice(&self.bias);
                        }
                        weights.apply(input, output);
                    }
                }
                Weights::Int8(panels) => {
                    memory.round(inputs, self.inputs);
                    for (first, panel) in (0..).step_by(PANEL).zip(panels) {
                        let count = PANEL.min(width - first);
                        kernels::multiply(
                            isa,
                            &memory.units,
                            &panel.groups,
                            #[inline(always)]
                            |row, sums| {
                                let outputs = &mut outputs[row * width + first..][..count];
                                panel.finish::<ADDS>(sums, memory.scales[row], outputs);
                            },
                        );
                    }
                }
            },
        );
    }
}

impl Panel {
    fn new(units: &[u8], scales: &[f32], bias: &[f32], inputs: usize) -> Self {
        let groups = vec![Group([[0; GROUP]; PANEL]); inputs.div_ceil(GROUP)];
        let mut panel =
            Self { groups, excess: [0; PANEL], scales: [0.0; PANEL], bias: [0.0; PANEL] };
        panel.bias[..bias.len()].copy_from_slice(bias);
        panel.scales[..scales.len()].copy_from_slice(scales);
        for (output, row) in units.chunks(inputs).enumerate() {
            let (whole, rest) = row.as_chunks::<GROUP>();
            for (group, units) in panel.groups.iter_mut().zip(whole) {
                group.0[output] = *units;
            }
            if let Some(last) = panel.groups.get_mut(whole.len()) {
                last.0[output][..rest.len()].copy_from_slice(rest);
            }
            let sum = row.iter().fold(0, |sum: i32, &unit| sum.wrapping_add((unit as i8).into()));
            panel.excess[output] = sum.wrapping_mul(ZERO);
        }
        panel
    }

    #[inline(always)]
    fn finish<const ADDS: bool>(&self, sums: &[i32; PANEL], scale: f32, outputs: &mut [f32]) {
        let result = |at: usize, output: f32| {
            let product = sums[at].wrapping_sub(self.excess[at]) as f32 * (scale * self.scales[at]);
            product + if ADDS { output } else { self.bias[at] }
        };
        // A length that the compiler knows gives whole vectors, with no loop.
        match outputs.first_chunk_mut::<PANEL>() {
            Some(outputs) => {
                let mut results = *outputs;
                for (at, it) in results.iter_mut().enumerate() {
                    *it = result(at, *it);
                }
                *outputs = results;
            }
            None => {
                (0..outputs.len().min(PANEL)).for_each(|at| outputs[at] = result(at, outputs[at]))
            }
        }
    }
}

impl Inputs {
    #[inline(always)]
    fn round(&mut self, values: &[f32], columns: usize) {
        let groups = columns.div_ceil(GROUP);
        self.scales.clear();
        self.units.resize(values.len() / columns * groups, [0; GROUP]);
        for (row, units) in values.chunks(columns).zip(self.units.chunks_mut(groups)) {
            let largest = largest_magnitude(row).max(1e-20);
            self.scales.push(largest / STEPS);
            let factor = STEPS / largest;
            for (unit, value) in units.as_flattened_mut().iter_mut().zip(row) {
                *unit = (value * factor + (ROUNDER + ZERO as f32)).to_bits() as u8 & 127;
            }
        }
    }
}
