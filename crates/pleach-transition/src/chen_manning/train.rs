//! Training on the moves of the static oracle.

use std::cmp::Reverse;

use pleach_nn::{Shape, Trainer, Vectors};
use rustc_hash::FxHashSet;

use super::classes::Classes;
use super::state::{SLOTS, State};
use super::vocabulary::{NULL, RESERVED, UNKNOWN, Vocabulary, by_frequency, columns, key};
use super::{Model, TrainOptions};
use crate::example::{attachment, relations, suitable_system};
use crate::{Attachment, Error, ErrorKind, Example, Move, Oracle, Progress, projectivize};

/// A rarer word is the unknown word, unless it has a pre-trained vector.
const LEAST_COUNT: u32 = 2;

/// Data of fewer words keeps them all, as little else may tell its configurations apart.
const FEW_WORDS: usize = 1000;

/// A word seen `n` times is hidden as unknown with probability `1 / (1 + n)` (Kiperwasser and
/// Goldberg, 2016), or this if it is more.
const WORD_DROPOUT: f32 = 0.12;

/// The same for tags and relations.
const TAG_DROPOUT: f32 = 0.05;

/// The root mean square to which pre-trained vectors are scaled.
const VECTOR_SCALE: f64 = 0.2;

/// A small treebank gets smaller batches, so that an epoch has about this many steps.
const FEWEST_BATCHES: usize = 400;

/// An epoch goes over tiny data again until it has had its share of `FEWEST_STEPS`, a share being
/// at most `LARGEST_SHARE`.
const FEWEST_STEPS: usize = 384;
const LARGEST_SHARE: usize = 32;

/// Most moves are soon learnt, and then have almost no gradient. A move whose last loss was below
/// `SETTLED` takes part in only `REVISITED` of the epochs.
const SETTLED: f32 = 0.02;
const REVISITED: f32 = 0.33;

/// One move of the oracle.
struct Decision<'a> {
    tokens: [u32; SLOTS],
    allowed: &'a [bool],
    class: usize,
    settled: bool,
}

impl Model {
    /// Learns from `data`, whose tags should be predicted ones, as they will be in use.
    ///
    /// If `dev` is not empty, it is parsed after every other pass and the best model is kept.
    pub fn train(
        data: &[Example<'_>],
        dev: &[Example<'_>],
        options: &TrainOptions,
        mut progress: impl FnMut(Progress),
    ) -> Result<Self, Error> {
        options.check()?;
        let system = options.system.unwrap_or_else(|| suitable_system(data));
        let classes = Classes::new(system, relations(data)?);
        let (vocabulary, hiding) = vocabulary(data, &classes, options.vectors.as_ref());
        let mut decisions = decisions(data, &classes, &vocabulary, &mut progress)?;
        let mut trainer = trainer(&classes, &vocabulary, options);
        let mut rng = fastrand::Rng::with_seed(options.seed).fork();
        let batch = options.batch.min(decisions.len().div_ceil(FEWEST_BATCHES).max(32));

        let mut best: Option<(f64, Self)> = None;
        let mut steps = 0;
        for done in 1..=options.epochs {
            let owed = (done * FEWEST_STEPS / options.epochs).min(done * LARGEST_SHARE);
            while !decisions.is_empty() {
                let mut due: Vec<_> = decisions.iter_mut().collect();
                due.retain(|decision| !decision.settled || rng.f32() < REVISITED);
                rng.shuffle(&mut due);
                for batch in due.chunks_mut(batch) {
                    learn(&mut trainer, batch, &hiding, &mut rng)?;
                    steps += 1;
                }
                if steps >= owed {
                    break;
                }
            }
            let mut scores = None;
            if done == options.epochs || (!dev.is_empty() && done % 2 == 0) {
                let model = Self::new(classes.clone(), vocabulary.clone(), trainer.network());
                scores = (!dev.is_empty()).then(|| model.evaluate(dev));
                let las = scores.map_or(0.0, |scores| scores.las);
                if best.as_ref().is_none_or(|best| las >= best.0) {
                    best = Some((las, model));
                }
            }
            progress(Progress::Epoch { done, total: options.epochs, dev: scores });
        }
        Ok(best.expect("the last pass makes a model").1)
    }

    /// Parses the tokens of `data` in parallel, and scores the result against its trees.
    pub fn evaluate(&self, data: &[Example<'_>]) -> Attachment {
        attachment(data, || self.parser(), |parser, tokens| parser.parse(tokens))
    }
}

fn learn(
    trainer: &mut Trainer,
    batch: &mut [&mut Decision],
    hiding: &[f32],
    rng: &mut fastrand::Rng,
) -> Result<(), Error> {
    let mut hide =
        |token| if token != NULL && rng.f32() < hiding[token as usize] { UNKNOWN } else { token };
    let inputs: Vec<_> = batch.iter().map(|decision| decision.tokens.map(&mut hide)).collect();
    let examples: Vec<_> = (batch.iter().zip(&inputs))
        .map(|(decision, tokens)| pleach_nn::Example::new(tokens, decision.allowed, decision.class))
        .collect();
    let losses = trainer.learn(&examples);
    if losses.iter().any(|loss| !loss.is_finite()) {
        return Err(ErrorKind::BadOption("training diverged; lower the rate".into()).into());
    }
    batch.iter_mut().zip(losses).for_each(|(decision, &loss)| decision.settled = loss < SETTLED);
    Ok(())
}

/// The vocabulary, and the probability that each of its tokens is hidden.
fn vocabulary(
    data: &[Example],
    classes: &Classes,
    vectors: Option<&Vectors>,
) -> (Vocabulary, Vec<f32>) {
    let words = data.iter().flat_map(|example| &example.tokens);
    let tags = by_frequency(words.clone().map(columns));
    let tags = tags.into_iter().map(|(_, tag)| tag.map(str::to_owned)).collect();

    let least = if words.clone().count() < FEW_WORDS { 1 } else { LEAST_COUNT };
    let mut counted = by_frequency(words.map(|word| key(word.form)));
    let pretrained = vectors.into_iter().flat_map(Vectors::iter).map(|(word, _)| key(word));
    let mut unseen: FxHashSet<String> = pretrained.clone().collect();
    counted.retain(|(Reverse(count), word)| unseen.remove(word) || *count >= least);
    counted.extend(pretrained.filter(|word| unseen.contains(word)).map(|word| (Reverse(0), word)));

    let (counts, words): (Vec<_>, _) = counted.into_iter().unzip();
    let vocabulary = Vocabulary::new(classes.relations.names().len(), tags, words);
    let mut hiding = vec![TAG_DROPOUT; vocabulary.len() - counts.len()];
    hiding[..RESERVED.len()].fill(0.0);
    hiding
        .extend(counts.iter().map(|&Reverse(count)| WORD_DROPOUT.max(1.0 / (1.0 + count as f32))));
    (vocabulary, hiding)
}

fn decisions<'a>(
    data: &[Example],
    classes: &'a Classes,
    vocabulary: &Vocabulary,
    progress: &mut impl FnMut(Progress),
) -> Result<Vec<Decision<'a>>, Error> {
    let system = classes.system;
    let (mut decisions, mut state, mut changed) = (Vec::new(), State::new(system), 0);
    for example in data {
        let mut heads = example.heads.clone();
        changed += usize::from(system.is_projective() && projectivize(&mut heads));
        let oracle = Oracle::new(system, &heads)?;
        state.start(&example.tokens, vocabulary);
        while let Some(next) = oracle.next_move(&state.configuration) {
            let dependent = state.configuration.pair().and_then(|(left, right)| match next {
                Move::LeftArc => Some(left - 1),
                Move::RightArc => Some(right - 1),
                _ => None,
            });
            let relation = |at: usize| classes.relations.id(heads[at], example.relations[at]);
            let action = (next, dependent.and_then(relation));
            let class = classes.class(action).expect("the classes were made from this data");
            let allowed = classes.allowed(&state.configuration);
            if allowed.iter().filter(|&&allowed| allowed).count() > 1 {
                decisions.push(Decision { tokens: state.tokens(), allowed, class, settled: false });
            }
            state.apply(action);
        }
    }
    if changed > 0 {
        progress(Progress::Projectivized { system, trees: changed });
    }
    if data.iter().all(|example| example.tokens.is_empty()) {
        Err(ErrorKind::NoData.into())
    } else {
        Ok(decisions)
    }
}

fn trainer(classes: &Classes, vocabulary: &Vocabulary, options: &TrainOptions) -> Trainer {
    let &TrainOptions { embedding, hidden, rate, dropout, seed, .. } = options;
    let mut settings = pleach_nn::TrainOptions::default();
    (settings.rate, settings.dropout, settings.seed) = (rate, dropout, seed);
    let shape = Shape { slots: SLOTS, embedding, hidden, classes: classes.len() };
    let mut trainer = Trainer::new(shape, vocabulary.parts(), &settings);
    for (word, vector) in options.vectors.iter().flat_map(Vectors::iter) {
        let square =
            vector.iter().map(|&value| f64::from(value).powi(2)).sum::<f64>() / embedding as f64;
        if square > 0.0 {
            let scale = VECTOR_SCALE / square.sqrt();
            let scaled: Vec<f32> =
                vector.iter().map(|&value| (f64::from(value) * scale) as f32).collect();
            trainer.set_vector(vocabulary.word(word) as usize, &scaled);
        }
    }
    trainer
}
