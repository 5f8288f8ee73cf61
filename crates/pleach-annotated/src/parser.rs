//! From words to trees: pruning, searching, and what to do when that finds nothing.

use pleach_chart::tuned::{PosteriorChart, Search, Survivors, ViterbiChart};
use pleach_chart::{Derivation, Span};
use pleach_grammar::unbinarize;
use pleach_tree::Tree;
use rustc_hash::FxHashSet;

use crate::categories::{Kind, ROOT};
use crate::latent::LatentScratch;
use crate::lexicon::Sentence;
use crate::model::Refined;
use crate::pcfg::PcfgScratch;
use crate::{Constituent, Fallback, Model, Parse, ParseOptions};

/// What the pruning thresholds are multiplied by at each try.
const LOOSENING: [f32; 3] = [1.0, 3e-2, 1e-3];
/// The posterior under the coarse grammar that an item needs at the first try.
const PCFG_THRESHOLD: f32 = 1e-4;
const LATENT_THRESHOLD: f32 = 3e-4;
/// In the coarse pass, what is below this share of the threshold adds nothing to its parts.
const COARSE_FLOOR: f32 = 0.2;
/// Longer sentences would take too long to be retried without pruning.
const EXACT_RETRY_LENGTH: usize = 50;
/// The same for a retry that prunes only whole spans.
const SPAN_RETRY_LENGTH: usize = 150;
/// How many derivations are looked at for each distinct tree that is wanted.
const DERIVATIONS_PER_TREE: usize = 256;
/// The label over the words of a sentence that has no parse at all.
const UNPARSED: &str = "X";

/// A binarised parse: each node's category and number of children, in pre-order.
pub(crate) struct Analysis {
    pub(crate) outline: Vec<(u32, usize)>,
    pub(crate) score: f64,
    pub(crate) log_probability: f64,
}

impl Analysis {
    pub(crate) fn of(derivation: &Derivation, category_of: impl Fn(u32) -> u32) -> Self {
        let outline =
            derivation.steps().iter().map(|step| (category_of(step.symbol), step.children));
        Self {
            outline: outline.collect(),
            score: derivation.score(),
            log_probability: derivation.score(),
        }
    }
}

/// Parses sentences one at a time with a [`Model`].
#[derive(Debug)]
pub struct Parser<'m> {
    model: &'m Model,
    options: ParseOptions,
    sentence: Sentence<'m>,
    posteriors: PosteriorChart,
    survivors: Survivors,
    pcfg: PcfgScratch,
    latent: LatentScratch,
}

impl<'m> Parser<'m> {
    pub(crate) fn new(model: &'m Model, options: &ParseOptions) -> Self {
        Self {
            model,
            options: options.clone(),
            sentence: Sentence::new(&model.vocabulary),
            posteriors: PosteriorChart::default(),
            survivors: Survivors::default(),
            pcfg: PcfgScratch::default(),
            latent: LatentScratch::default(),
        }
    }

    /// The best tree over `words`; [`Tree::failed`] if there are none.
    ///
    /// `tags`, one for each word or empty for none, are kept in the tree. A word whose tag the model
    /// [lacks](Model::has_tag) is parsed as if it had none.
    pub fn parse(&mut self, words: &[&str], tags: Option<&[&str]>) -> Parse {
        self.k_best(words, tags, 1).swap_remove(0)
    }

    /// Up to `count` different trees, best first, and always at least one.
    pub fn k_best(&mut self, words: &[&str], tags: Option<&[&str]>, count: usize) -> Vec<Parse> {
        self.look_up(words, tags);
        let mut fallback = Fallback::TooLong;
        if words.len() <= self.options.max_length {
            // Several derivations can give one tree, once annotation and binarising are undone.
            let count = count.max(1);
            let mut drawn = count;
            loop {
                let found = self.search(drawn);
                let has_more = found.len() == drawn && drawn / count < DERIVATIONS_PER_TREE;
                let mut parses = self.distinct_trees(found, words, tags, None);
                if parses.is_empty() {
                    break;
                } else if parses.len() >= count || !has_more {
                    parses.truncate(count);
                    return parses;
                }
                drawn *= 4;
            }
            fallback = Fallback::NoParse;
            let found = self.last_resort(words, tags);
            if !found.is_empty() {
                return self.distinct_trees(found, words, tags, Some(fallback));
            }
        }
        let (tree, score) = (self.flat_tree(words, tags), f64::NEG_INFINITY);
        vec![Parse { tree, score, log_probability: score, fallback: Some(fallback) }]
    }

    fn distinct_trees(
        &self,
        analyses: Vec<Analysis>,
        words: &[&str],
        tags: Option<&[&str]>,
        fallback: Option<Fallback>,
    ) -> Vec<Parse> {
        let parse = |Analysis { outline, score, log_probability }| {
            let labelled = outline.into_iter().map(|(category, children): (u32, usize)| {
                (self.model.categories[category as usize].shown(), children)
            });
            Parse { tree: build_tree(labelled, words, tags), score, log_probability, fallback }
        };
        let mut parses: Vec<_> = analyses.into_iter().map(parse).collect();
        if parses.len() > 1 {
            let mut seen = FxHashSet::default();
            parses.retain(|parse| seen.insert(parse.tree.to_string()));
        }
        parses
    }

    /// The tags and phrases whose posterior is above `threshold`, narrow ones first, by which
    /// another parser can prune. There are none if the sentence is too long or has no parse.
    pub fn constituents(
        &mut self,
        words: &[&str],
        tags: Option<&[&str]>,
        threshold: f32,
    ) -> Vec<Constituent<'m>> {
        self.look_up(words, tags);
        let (model, mut found) = (self.model, Vec::new());
        if words.len() > self.options.max_length
            || self.posteriors.fill(&model.coarse, &self.sentence.tags).is_none()
        {
            return found;
        }
        self.posteriors.prune(&model.coarse, threshold, &mut self.survivors);
        for span in spans(words.len()) {
            for item in self.survivors.items(span) {
                let category = &model.categories[self.survivors.symbol(item) as usize];
                found.extend(category.shown().map(|label| Constituent {
                    label,
                    is_tag: category.kind == Kind::Tag,
                    span: span.start()..span.end(),
                    posterior: self.survivors.posterior(item).min(1.0),
                }));
            }
        }
        found
    }

    fn look_up(&mut self, words: &[&str], tags: Option<&[&str]>) {
        self.sentence.look_up(words, |position| self.model.tag(tags?.get(position)?));
    }

    fn search(&mut self, count: usize) -> Vec<Analysis> {
        let Self { model, options, sentence, posteriors, survivors, pcfg: scratch, latent } = self;
        if let (Refined::Pcfg(pcfg), true) = (&model.refined, options.exact) {
            return pcfg.parse(sentence, Search::Exact, count, scratch);
        }
        let is_latent = matches!(model.refined, Refined::Latent(_));
        let threshold = if is_latent { LATENT_THRESHOLD } else { PCFG_THRESHOLD };
        let tries = [(&model.quick, &LOOSENING[..1]), (&model.coarse, &LOOSENING[1..])];
        let loosest = [(&model.coarse, &LOOSENING[LOOSENING.len() - 1..])];
        let mut has_coarse_parse = false;
        for &(coarse, loosenings) in if options.exact { &loosest[..] } else { &tries } {
            let floor = threshold * loosenings[loosenings.len() - 1] * COARSE_FLOOR;
            has_coarse_parse = posteriors.fill_roughly(coarse, &sentence.tags, floor).is_some();
            if !has_coarse_parse {
                continue;
            }
            for &loosening in loosenings {
                posteriors.prune(coarse, threshold * loosening, survivors);
                let found = match &model.refined {
                    Refined::Pcfg(pcfg) => {
                        pcfg.parse(sentence, Search::Items(survivors), count, scratch)
                    }
                    Refined::Latent(grammars) => latent.parse(
                        grammars,
                        sentence,
                        survivors,
                        loosening,
                        options.decoding,
                        count,
                    ),
                };
                if !found.is_empty() {
                    return found;
                }
            }
        }
        match &model.refined {
            Refined::Pcfg(pcfg) if sentence.len() <= EXACT_RETRY_LENGTH => {
                pcfg.parse(sentence, Search::Exact, count, scratch)
            }
            Refined::Pcfg(pcfg) if has_coarse_parse && sentence.len() <= SPAN_RETRY_LENGTH => {
                pcfg.parse(sentence, Search::Spans(survivors), count, scratch)
            }
            _ => Vec::new(),
        }
    }

    fn last_resort(&mut self, words: &[&str], tags: Option<&[&str]>) -> Vec<Analysis> {
        if tags.is_some() {
            self.look_up(words, None);
            let found = self.search(1);
            if !found.is_empty() {
                return found;
            }
        }
        let Self { model, sentence, posteriors, survivors, .. } = self;
        if posteriors.fill(&model.coarse, &sentence.tags).is_none() {
            return Vec::new();
        }
        posteriors.prune(&model.coarse, PCFG_THRESHOLD * LOOSENING[LOOSENING.len() - 1], survivors);
        let found = ViterbiChart::default().parse(
            &model.unrefined,
            &sentence.tags,
            Search::Items(survivors),
            1,
        );
        found.iter().map(|derivation| Analysis::of(derivation, |category| category)).collect()
    }

    fn flat_tree(&self, words: &[&str], tags: Option<&[&str]>) -> Tree {
        if words.is_empty() {
            return Tree::failed();
        }
        let label = |category: u32| self.model.categories[category as usize].shown();
        let leaves = self.sentence.likeliest.iter().map(|&tag| (label(tag), 0));
        build_tree(
            [(label(ROOT), 1), (Some(UNPARSED), words.len())].into_iter().chain(leaves),
            words,
            tags,
        )
    }
}

/// The spans of a sentence, narrow ones first.
pub(crate) fn spans(words: usize) -> impl Iterator<Item = Span> {
    (1..=words).flat_map(move |width| {
        (0..=words - width).map(move |start| Span::new(start, start + width))
    })
}

fn build_tree<'a>(
    outline: impl Iterator<Item = (Option<&'a str>, usize)>,
    words: &[&'a str],
    tags: Option<&[&'a str]>,
) -> Tree {
    let mut tags = tags.unwrap_or_default().iter().copied();
    let keep_given = |(label, children)| match children {
        0 => (tags.next().filter(|tag| !tag.is_empty()).or(label), 0),
        _ => (label, children),
    };
    unbinarize(outline.map(keep_given), words.iter().copied())
}
