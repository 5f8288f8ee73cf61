//! Training: a multiclass SVM over the parts of tags, fed with its own earlier choices.

use pleach_learn::{Scores, Templates, Trainer};

use crate::corpus::{Corpus, fingerprint, outside, runs};
use crate::features::{self, Described, Description, TEMPLATES};
use crate::lexicon::{Candidates, Lexicon};
use crate::stored::Vocabulary;
use crate::tagset::{TagId, Tagset};
use crate::{Error, ErrorKind, Model, Progress, Token};

/// Each of this many runs of the data is described by a lexicon made from the others. Otherwise
/// every word would be known and every ambiguity class would hold the right answer.
const LEXICON_RUNS: usize = 10;
/// The largest margin that [`judge`] asks for.
const WIDEST_MARGIN: f32 = 1.25;

/// How a tagger is trained.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct TrainOptions {
    /// Passes over the data.
    pub epochs: usize,
    /// The share of features that is hidden from each decision, below 1.
    pub dropout: f32,
    /// Into how many parts a [`JackKnife`](crate::JackKnife) cuts the data: 2 or more.
    pub folds: usize,
    /// Seeds the order of sentences and the dropout.
    pub seed: u64,
}

impl Default for TrainOptions {
    fn default() -> Self {
        Self { epochs: 8, dropout: 0.2, folds: 5, seed: 1 }
    }
}

impl TrainOptions {
    /// Fails if a setting is out of range.
    pub fn check(&self) -> Result<(), Error> {
        let fault = match self {
            Self { epochs: 0, .. } => "the tagger needs at least 1 epoch",
            Self { folds: 0 | 1, .. } => "jack-knifing needs at least 2 folds",
            _ if !(0.0..1.0).contains(&self.dropout) => "dropout must be at least 0 and below 1",
            _ => return Ok(()),
        };
        Err(ErrorKind::BadOption(fault.into()).into())
    }
}

impl Model {
    /// Learns the lemmas and tags of `data`, which should be in the order of its documents.
    pub fn train(
        data: &[Vec<Token<'_>>],
        options: &TrainOptions,
        mut progress: impl FnMut(Progress),
    ) -> Result<Self, Error> {
        options.check()?;
        let corpus = Corpus::new(data)?;
        let all: Vec<usize> = (0..data.len()).collect();
        let weights = learn(&corpus, &all, options, &mut progress);
        let vocabulary = Vocabulary::new(&corpus, corpus.counts(&all));
        let model =
            Self::assemble(corpus.tagset, vocabulary, TEMPLATES.into(), weights, fingerprint(data));
        Ok(model.expect("the parts were made from one corpus"))
    }
}

pub(crate) fn templates() -> Templates {
    Templates::parse(TEMPLATES, features::atom).expect("the built-in templates are valid")
}

pub(crate) fn lexicon(corpus: &Corpus<'_>, counts: Vec<u32>) -> Lexicon {
    let seen = corpus.entries.iter().zip(counts);
    Lexicon::new(&corpus.tagset, seen.map(|(entry, count)| (&*entry.form, entry.tag, count)))
}

/// The weights learnt from the sentences with these numbers.
pub(crate) fn learn(
    corpus: &Corpus<'_>,
    sentences: &[usize],
    options: &TrainOptions,
    progress: &mut dyn FnMut(Progress),
) -> pleach_learn::Model {
    let (tagset, templates) = (&corpus.tagset, templates());
    let lexicons: Vec<_> = runs(sentences.len(), LEXICON_RUNS)
        .map(|run| (lexicon(corpus, corpus.counts(outside(sentences, &run))), run))
        .collect();
    let (mut examples, mut key) = (Vec::with_capacity(sentences.len()), String::new());
    for (lexicon, run) in &lexicons {
        for &sentence in &sentences[run.clone()] {
            let mut description = Description::default();
            let describe = |form| Described::new(lexicon, tagset, form, &mut key);
            description.fill(corpus.forms(sentence).map(describe));
            examples.push((description, lexicon, &corpus.sentences[sentence]));
        }
    }

    let mut settings = pleach_learn::TrainOptions::new(pleach_learn::Classifier::Svm);
    (settings.rate, settings.prune) = (0.03, 0.8);
    let mut trainer = Trainer::new(tagset.classes(), &settings);
    let mut random = fastrand::Rng::with_seed(options.seed);
    let (mut atoms, mut features, mut scores) = ([0; 256], Vec::new(), Scores::new());
    let (mut history, mut changes, mut candidates) =
        (Vec::new(), Vec::new(), Candidates::default());
    for epoch in 1..=options.epochs {
        random.shuffle(&mut examples);
        for (description, lexicon, entries) in &examples {
            history.clear();
            for (&entry, &known) in entries.iter().zip(&description.known) {
                if let Some(tag) = known.and_then(|known| known.only_tag()) {
                    history.push(tag);
                    continue;
                }
                description.atoms(tagset, &history, &mut atoms);
                templates.extract(&atoms, &mut features);
                pleach_learn::drop_out(&mut features, options.dropout, || random.u64(..));
                trainer.score(&features, &mut scores);

                let gold = corpus.entries[entry].tag;
                lexicon.score_candidates(tagset, known, &scores, WIDEST_MARGIN, &mut candidates);
                let (best, violator) = judge(tagset, &scores, gold, &candidates.scored);
                if violator != gold {
                    difference(tagset, gold, violator, &mut changes);
                    trainer.update(&features, &changes);
                }
                trainer.tick();
                history.push(best);
            }
        }
        trainer.end_epoch();
        progress(Progress::new(epoch, options.epochs));
    }
    trainer.model()
}

/// The best tag, and the best once each is raised by the margin that `gold` should have over it.
fn judge(
    tagset: &Tagset,
    scores: &[f32],
    gold: TagId,
    candidates: &[(f32, TagId)],
) -> (TagId, TagId) {
    let truth = tagset.info(gold).atoms;
    let mut best = (tagset.score(gold, scores), gold);
    let mut violator = best;
    for &(score, tag) in candidates.iter().filter(|candidate| candidate.1 != gold) {
        let atoms = tagset.info(tag).atoms;
        let margin = 0.5
            + 0.25 * f32::from(atoms.pos != truth.pos)
            + 0.5 * f32::from(atoms.upos != truth.upos);
        if score > best.0 {
            best = (score, tag);
        }
        if score + margin > violator.0 {
            violator = (score + margin, tag);
        }
    }
    (best.1, violator.1)
}

/// Up for the parts that only `gold` has, and down for those that only `wrong` has.
fn difference(tagset: &Tagset, gold: TagId, wrong: TagId, changes: &mut Vec<(usize, f32)>) {
    let (gold, wrong) = (&tagset.info(gold).parts, &tagset.info(wrong).parts);
    changes.clear();
    changes.extend(gold.iter().filter(|part| !wrong.contains(part)).map(|&part| (part, 1.0)));
    changes.extend(wrong.iter().filter(|part| !gold.contains(part)).map(|&part| (part, -1.0)));
}
