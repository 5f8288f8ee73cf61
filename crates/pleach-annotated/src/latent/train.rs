//! The cycles of each grammar, and the choice among them.

use std::hash::BuildHasher;

use fastrand::Rng;
use pleach_evalb::Counts;
use pleach_tree::Tree;
use rayon::prelude::*;
use rustc_hash::FxBuildHasher;

use super::checkpoint::{Run, State};
use super::corpus::Corpus;
use super::expectation::Workspace;
use super::split_merge::Estimate;
use super::stored::{MAX_CYCLES, StoredGrammar};
use super::{Checkpoint, Latent, LatentOptions, Progress, StoredLatent};
use crate::model::Refined;
use crate::{Error, ErrorKind, Model};

pub(crate) fn train(
    trees: &[Tree],
    dev: &[Tree],
    options: &LatentOptions,
    resume: Option<Checkpoint>,
    progress: &mut dyn FnMut(Progress<'_>),
) -> Result<Model, Error> {
    options.check()?;
    let corpus = Corpus::new(trees, options.binarization)?;
    let dev: Vec<Tree> = dev.iter().map(Tree::cleaned).filter(|tree| !tree.is_failed()).collect();
    let fresh = State { fingerprint: fingerprint(&corpus, &dev, options), grammars: Vec::new() };
    let mut checkpoint = match resume {
        Some(checkpoint) if continues(&checkpoint.0, &fresh, &corpus, options) => checkpoint,
        Some(_) => return Err(ErrorKind::ForeignCheckpoint.into()),
        None => Checkpoint(fresh),
    };

    // With spare workspaces, a thread goes on while its last result waits for its turn.
    let threads = rayon::current_num_threads();
    let count = if threads == 1 { 1 } else { (threads + 2).min(corpus.shards.len()) };
    let mut workspaces: Vec<_> = (0..count).map(|_| Workspace::default()).collect();
    let rounds = [options.rounds, options.rounds.div_ceil(4)];
    let per_cycle = rounds[0] + rounds[1];
    let total = options.grammars * options.cycles * per_cycle;
    for grammar in 0..options.grammars {
        let finished = checkpoint.0.grammars.get(grammar).map_or(0, |run| run.latest.origins.len());
        for cycle in finished..options.cycles {
            // Every cycle starts from the stored form, so that resuming changes nothing.
            let mut estimate = match checkpoint.0.grammars.get(grammar) {
                Some(run) => run.latest.estimate(&corpus.rules, &corpus.vocabulary),
                None => Estimate::unsplit(&corpus),
            };
            let stream = (grammar * MAX_CYCLES + cycle) as u64;
            estimate
                .split(&corpus, &mut Rng::with_seed(Rng::with_seed(options.seed).u64(..) ^ stream));
            for round in 0..per_cycle {
                if round == rounds[0] {
                    estimate.merge(&corpus, options.merge, &mut workspaces);
                }
                // The first round only makes the noisy counts consistent; the last ones settle.
                let is_hastened = round > 0
                    && round + 1 != rounds[0]
                    && round != rounds[0]
                    && round + 1 != per_cycle;
                let log_likelihood = estimate.reestimate(&corpus, is_hastened, &mut workspaces)
                    / corpus.words as f64;
                let done = (grammar * options.cycles + cycle) * per_cycle + round + 1;
                progress(Progress::Round { done, total, log_likelihood });
            }

            let latest = StoredGrammar::new(&estimate, &corpus.rules, &corpus.vocabulary);
            let dev_f1 = (!dev.is_empty()).then(|| f1(&model(&corpus, vec![latest.clone()]), &dev));
            record(&mut checkpoint.0.grammars, grammar, latest, dev_f1);
            let symbols = estimate.rules.widths.iter().sum();
            progress(Progress::Cycle {
                grammar: grammar + 1,
                cycle: cycle + 1,
                symbols,
                dev_f1,
                checkpoint: &checkpoint,
            });
        }
    }
    let best = checkpoint
        .0
        .grammars
        .into_iter()
        .take(options.grammars)
        .map(|run| run.better.unwrap_or(run.latest));
    Ok(model(&corpus, best.collect()))
}

/// The numbers of cycles and grammars are left out, so that a run can be extended.
fn fingerprint(corpus: &Corpus, dev: &[Tree], options: &LatentOptions) -> u64 {
    let words: Vec<&str> = corpus.vocabulary.words.iter().map(|word| word.form.as_str()).collect();
    let dev: Vec<String> = dev.iter().map(Tree::to_string).collect();
    let settings = (options.seed, options.rounds, options.merge.to_bits());
    FxBuildHasher.hash_one((&corpus.rules, &corpus.shards, words, dev, settings))
}

fn continues(saved: &State, fresh: &State, corpus: &Corpus, options: &LatentOptions) -> bool {
    let fits = |grammar: &StoredGrammar| {
        grammar.origins.len() <= options.cycles
            && grammar.widths().iter().all(|&width| width <= 1 << grammar.origins.len())
            && grammar.validate(&corpus.rules, corpus.categories.len(), &corpus.vocabulary).is_ok()
    };
    saved.fingerprint == fresh.fingerprint
        && saved.grammars.iter().all(|run| fits(&run.latest) && run.better.iter().all(fits))
}

fn record(runs: &mut Vec<Run>, grammar: usize, latest: StoredGrammar, f1: Option<f64>) {
    match runs.get_mut(grammar) {
        Some(run) if f1 < run.best_f1 => {
            let earlier = std::mem::replace(&mut run.latest, latest);
            run.better.get_or_insert(earlier);
        }
        Some(run) => *run = Run { latest, better: None, best_f1: f1 },
        None => runs.push(Run { latest, better: None, best_f1: f1 }),
    }
}

fn model(corpus: &Corpus, grammars: Vec<StoredGrammar>) -> Model {
    let stored = StoredLatent {
        rules: corpus.rules.clone(),
        rule_counts: corpus.rule_counts.clone(),
        grammars,
    };
    let refined = Refined::Latent(Box::new(Latent::new(stored, &corpus.vocabulary)));
    Model::new(corpus.categories.clone(), corpus.vocabulary.clone(), refined)
}

fn f1(model: &Model, dev: &[Tree]) -> f64 {
    let score = |trees: &[Tree]| {
        let mut parser = model.parser();
        let counts = |gold: &Tree| {
            Counts::of(gold, &parser.parse(&gold.words().collect::<Vec<_>>(), None).tree)
        };
        trees.iter().map(counts).sum::<Counts>()
    };
    dev.par_chunks(64).map(score).sum::<Counts>().f1()
}
