//! The weights.

use std::fmt;

use crate::dense::Dense;
use crate::matrix::Matrix;

/// The sizes of a network's layers. None is zero.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shape {
    /// The number of tokens in an input.
    pub slots: usize,
    /// The length of a token's vector.
    pub embedding: usize,
    /// The number of hidden units.
    pub hidden: usize,
    /// The number of classes.
    pub classes: usize,
}

/// The classifier of Chen and Manning (2014). For tokens `t₁ … tₙ` with embeddings `E`:
///
/// ```text
/// hidden = (E[t₁] · W₁ + … + E[tₙ] · Wₙ + b)³
/// scores = hidden · U + c
/// ```
///
/// `serde` writes it compactly and checks it on reading.
#[derive(Clone, PartialEq)]
pub struct Network {
    pub(crate) embeddings: Matrix,
    pub(crate) slots: Vec<Matrix>,
    pub(crate) bias: Matrix,
    pub(crate) output: Dense,
}

impl Network {
    pub(crate) fn zeros(shape: Shape, tokens: usize) -> Self {
        Self {
            embeddings: Matrix::zeros(tokens, shape.embedding),
            slots: vec![Matrix::zeros(shape.embedding, shape.hidden); shape.slots],
            bias: Matrix::zeros(1, shape.hidden),
            output: Dense::zeros(shape.hidden, shape.classes),
        }
    }

    /// The sizes of the layers.
    pub fn shape(&self) -> Shape {
        Shape {
            slots: self.slots.len(),
            embedding: self.embeddings.columns(),
            hidden: self.bias.columns(),
            classes: self.output.bias.columns(),
        }
    }

    /// The number of tokens that have an embedding.
    pub fn tokens(&self) -> usize {
        self.embeddings.rows()
    }

    /// Every matrix, the embeddings first and the slots last.
    pub(crate) fn matrices(&self) -> impl Iterator<Item = &Matrix> {
        let Self { embeddings, slots, bias, output } = self;
        [embeddings, bias, &output.weights, &output.bias].into_iter().chain(slots)
    }

    pub(crate) fn matrices_mut(&mut self) -> impl Iterator<Item = &mut Matrix> {
        let Self { embeddings, slots, bias, output } = self;
        [embeddings, bias, &mut output.weights, &mut output.bias].into_iter().chain(slots)
    }
}

impl fmt::Debug for Network {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Network");
        fields.field("shape", &self.shape()).field("tokens", &self.tokens()).finish_non_exhaustive()
    }
}
