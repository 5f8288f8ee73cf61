//! The settings of training.

use std::io::BufRead;

use pleach_conllu::Sentence;
use pleach_nn::Vectors;
use rustc_hash::FxHashSet;

use super::vocabulary::key;
use crate::{Error, ErrorKind, System};

/// Wider layers than this are a slip of the keyboard, and would exhaust memory.
const WIDEST: usize = 2048;

/// How the neural parser is trained.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct TrainOptions {
    /// The transition system. A projective one learns from trees whose crossing arcs are lifted.
    /// `None` chooses swap where many arcs cross, and otherwise arc-standard, as in the paper.
    pub system: Option<System>,
    /// The length of each embedding. Pre-trained vectors replace it with theirs.
    pub embedding: usize,
    /// The number of hidden units.
    pub hidden: usize,
    /// Passes over the data.
    pub epochs: usize,
    /// The number of moves in a mini-batch.
    pub batch: usize,
    /// AdaGrad's learning rate.
    pub rate: f32,
    /// The share of hidden units that is dropped, below 1.
    pub dropout: f32,
    /// Seeds the first weights, the order of examples and the dropout.
    pub seed: u64,
    pub(super) vectors: Option<Vectors>,
}

impl Default for TrainOptions {
    fn default() -> Self {
        let pleach_nn::TrainOptions { rate, dropout, seed, .. } = Default::default();
        Self {
            system: None,
            embedding: 50,
            hidden: 200,
            epochs: 12,
            batch: 512,
            rate,
            dropout,
            seed,
            vectors: None,
        }
    }
}

impl TrainOptions {
    /// Starts the word embeddings from vectors in the text form of word2vec, fastText or GloVe.
    ///
    /// The model will hold those of the words in `data`, and the first `leading` of the file, which
    /// by custom are the most frequent.
    pub fn read_vectors(
        &mut self,
        input: impl BufRead,
        data: &[Sentence],
        leading: usize,
    ) -> Result<(), pleach_nn::Error> {
        let wanted: FxHashSet<String> = data.iter().flat_map(Sentence::forms).map(key).collect();
        let mut kept = FxHashSet::default();
        let vectors = Vectors::read(input, |word| {
            let word = key(word);
            (kept.len() < leading || wanted.contains(&word)) && kept.insert(word)
        })?;
        self.embedding = vectors.dimensions();
        self.vectors = Some(vectors);
        Ok(())
    }

    /// Fails if an option is out of range.
    pub fn check(&self) -> Result<(), Error> {
        let Self { embedding, hidden, vectors, .. } = self;
        let fault = match self {
            Self { epochs: 0, .. } => "the parser needs at least 1 epoch".into(),
            Self { batch: 0, .. } => "a batch needs at least 1 move".into(),
            _ if [embedding, hidden].iter().any(|size| !(1..=WIDEST).contains(size)) => {
                format!("the embedding and hidden sizes must be from 1 to {WIDEST}")
            }
            _ if vectors.as_ref().is_some_and(|vectors| vectors.dimensions() != *embedding) => {
                "the embedding size must be that of the pre-trained vectors".into()
            }
            _ if !(self.rate > 0.0 && self.rate <= 1.0) => {
                "the rate must be above 0, up to 1".into()
            }
            _ if !(0.0..1.0).contains(&self.dropout) => {
                "dropout must be at least 0 and below 1".into()
            }
            _ => return Ok(()),
        };
        Err(ErrorKind::BadOption(fault).into())
    }
}
