//! Mini-batch training with weight averaging.

use std::fmt;

use rayon::prelude::*;

use crate::adagrad::AdaGrad;
use crate::backpropagation::Backpropagation;
use crate::dropout::draw_mask;
use crate::embedding::Parts;
use crate::matrix::Matrix;
use crate::{Network, Shape};

/// Embeddings start within this distance of zero, and biases within half of it.
const EMBEDDING_BOUND: f32 = 0.2;
/// The average is brought up to date once in this many batches, as it costs more than a step.
const AVERAGE_EVERY: usize = 16;
/// The `n`th of those updates moves it by `RECENCY / (n + RECENCY − 1)`, so that it always
/// stands for about the last fifth of training (Shamir and Zhang, 2013).
const RECENCY: f32 = 5.0;
/// Before this many batches the average lags too far behind the weights to be used.
const AVERAGE_FROM: usize = 8 * AVERAGE_EVERY;

/// How a [`Trainer`] learns.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct TrainOptions {
    /// AdaGrad's learning rate. Every slot's steps add up in the hidden layer, so those weights
    /// get this over the square root of the number of slots.
    pub rate: f32,
    /// The share of hidden units that is dropped, from 0 to below 1.
    pub dropout: f32,
    /// λ in the objective of each example, loss + λ‖w‖²/2. An embedding is penalised only in the
    /// batches that use it.
    pub penalty: f32,
    /// Seeds the first weights and dropout.
    pub seed: u64,
}

impl Default for TrainOptions {
    fn default() -> Self {
        Self { rate: 0.06, dropout: 0.3, penalty: 2e-5, seed: 1 }
    }
}

/// One decision to learn from.
#[derive(Clone, Copy, Debug)]
pub struct Example<'a> {
    pub(crate) tokens: &'a [u32],
    pub(crate) allowed: &'a [bool],
    pub(crate) class: usize,
}

impl<'a> Example<'a> {
    /// With these `tokens`, one a slot, `class` is right. Only the `allowed` classes compete.
    ///
    /// Panics if `class` is not one of them.
    pub fn new(tokens: &'a [u32], allowed: &'a [bool], class: usize) -> Self {
        assert!(allowed[class], "the right class must be allowed");
        Self { tokens, allowed, class }
    }
}

/// A network that is being trained, on rayon's current pool.
pub struct Trainer {
    options: TrainOptions,
    parts: Parts,
    /// Here the embeddings have a row for each part.
    network: Network,
    squares: Network,
    average: Network,
    backpropagation: Backpropagation,
    mask: Matrix,
    rng: fastrand::Rng,
    batches: usize,
}

impl Trainer {
    /// Starts from random weights, with a token for each element of `parts`.
    ///
    /// A token's embedding is learnt as the sum of a vector for each of its parts, which are
    /// numbered from 0. Rare tokens gain from the parts that they share with frequent ones.
    pub fn new(shape: Shape, parts: Vec<Vec<u32>>, options: &TrainOptions) -> Self {
        let parts = Parts(parts);
        let mut rng = fastrand::Rng::with_seed(options.seed);
        let squares = Network::zeros(shape, parts.rows());
        let mut network = squares.clone();
        network.embeddings.randomize(EMBEDDING_BOUND, &mut rng);
        let bound = |inputs: usize| (3.0 / inputs as f32).sqrt();
        for weights in &mut network.slots {
            weights.randomize(bound(shape.slots * shape.embedding), &mut rng);
        }
        network.bias.randomize(EMBEDDING_BOUND / 2.0, &mut rng);
        network.output.weights.randomize(bound(shape.hidden), &mut rng);
        Self {
            options: options.clone(),
            parts,
            squares,
            average: network.clone(),
            backpropagation: Backpropagation::new(&network),
            network,
            mask: Matrix::default(),
            rng,
            batches: 0,
        }
    }

    /// Starts a part from a pre-trained vector. Panics unless it has the embeddings' length.
    pub fn set_vector(&mut self, part: usize, vector: &[f32]) {
        self.network.embeddings.row_mut(part).copy_from_slice(vector);
        self.average.embeddings.row_mut(part).copy_from_slice(vector);
    }

    /// Takes one step against the batch's cross-entropy, and returns that of each example.
    ///
    /// Panics if an example does not fit the network's shape.
    pub fn learn(&mut self, batch: &[Example]) -> &[f32] {
        let shape = self.network.shape();
        let fits = |e: &Example| (e.tokens.len(), e.allowed.len()) == (shape.slots, shape.classes);
        assert!(batch.iter().all(fits), "an example does not fit the network");
        self.mask.resize(batch.len(), shape.hidden);
        draw_mask(self.mask.values_mut(), self.options.dropout, &mut self.rng);
        self.backpropagation.run(&self.network, &self.parts, batch, &self.mask);
        let penalty = self.options.penalty * batch.len() as f32;
        self.descend(AdaGrad { rate: self.options.rate, penalty });
        if self.batches.is_multiple_of(AVERAGE_EVERY) {
            self.update_average();
        }
        self.batches += 1;
        &self.backpropagation.losses
    }

    /// The network so far: averaged unless training has only begun, and rounded as it will be stored.
    pub fn network(&self) -> Network {
        let learnt = if self.batches < AVERAGE_FROM { &self.network } else { &self.average };
        let mut network = learnt.clone();
        let tokens: Vec<u32> = (0..self.parts.0.len() as u32).collect();
        self.parts.embed(&learnt.embeddings, &tokens, &mut network.embeddings);
        network.rounded()
    }

    fn descend(&mut self, adagrad: AdaGrad) {
        let Backpropagation { gradient, used_rows, .. } = &mut self.backpropagation;
        for (row, used) in used_rows.iter_mut().enumerate() {
            if std::mem::take(used) {
                let slopes = gradient.embeddings.row_mut(row);
                let squares = self.squares.embeddings.row_mut(row);
                adagrad.step(self.network.embeddings.row_mut(row), slopes, squares);
                slopes.fill(0.0);
            }
        }
        let slots = self.network.slots.len();
        let slower = AdaGrad { rate: adagrad.rate / (slots as f32).sqrt(), ..adagrad };
        let all = self.network.matrices_mut().zip(gradient.matrices());
        let layers: Vec<_> = all.zip(self.squares.matrices_mut()).skip(1).collect();
        let first_slot = layers.len() - slots;
        layers.into_par_iter().enumerate().for_each(|(at, ((weights, gradient), squares))| {
            let adagrad = if at < first_slot { adagrad } else { slower };
            adagrad.step(weights.values_mut(), gradient.values(), squares.values_mut());
        });
    }

    fn update_average(&mut self) {
        let share = RECENCY / ((self.batches / AVERAGE_EVERY) as f32 + RECENCY);
        for (average, present) in self.average.matrices_mut().zip(self.network.matrices()) {
            for (mean, weight) in average.values_mut().iter_mut().zip(present.values()) {
                *mean += share * (weight - *mean);
            }
        }
    }
}

impl fmt::Debug for Trainer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Trainer");
        fields.field("options", &self.options).field("network", &self.network);
        fields.finish_non_exhaustive()
    }
}
