//! A trained grammar with its lexicon.

use pleach_chart::tuned::{CoarseGrammar, FineGrammar};
use pleach_store::ModelFile;
use pleach_tree::Tree;

use crate::categories::{self, Category, Kind};
use crate::latent::{self, Latent, StoredLatent};
use crate::lexicon::{StoredWord, Vocabulary};
use crate::pcfg::{self, Pcfg, StoredPcfg};
use crate::{
    Checkpoint, Error, LatentOptions, ParseOptions, Parser, Progress, Subsymbol, TrainOptions,
};

const LEXICON: &str = "treebank-lexicon";
const PCFG: &str = "pcfg";
const LATENT: &str = "latent";
const VERSION: u32 = 1;

/// A grammar and lexicon learnt from a treebank.
#[derive(Clone, Debug)]
pub struct Model {
    pub(crate) categories: Vec<Category>,
    pub(crate) vocabulary: Vocabulary,
    /// The coarse grammar without its rarest rules, which are half of them but hardly ever used.
    pub(crate) quick: CoarseGrammar,
    pub(crate) coarse: CoarseGrammar,
    /// The coarse grammar again, to give a tree where the refined one has none.
    pub(crate) unrefined: FineGrammar,
    pub(crate) refined: Refined,
}

#[derive(Clone, Debug)]
pub(crate) enum Refined {
    Pcfg(Box<Pcfg>),
    Latent(Box<Latent>),
}

impl Model {
    /// Reads a PCFG off raw or clean trees by relative frequency.
    pub fn train(trees: &[Tree], options: &TrainOptions) -> Result<Self, Error> {
        let (categories, words, stored) = pcfg::train(trees, options)?;
        let vocabulary = Vocabulary::new(words, categories.len());
        let refined = Refined::Pcfg(Box::new(Pcfg::new(stored, &vocabulary)));
        Ok(Self::new(categories, vocabulary, refined))
    }

    /// Learns latent subsymbols by splitting and merging (Petrov and others 2006).
    ///
    /// Of each grammar, the cycle that parses `dev` best is kept, or the last if `dev` is empty.
    /// Going on from a checkpoint that `progress` was given leads to the same model as one run.
    pub fn train_latent(
        trees: &[Tree],
        dev: &[Tree],
        options: &LatentOptions,
        resume: Option<Checkpoint>,
        mut progress: impl FnMut(Progress<'_>),
    ) -> Result<Self, Error> {
        latent::train(trees, dev, options, resume, &mut progress)
    }

    pub(crate) fn new(categories: Vec<Category>, vocabulary: Vocabulary, refined: Refined) -> Self {
        let counts = match &refined {
            Refined::Pcfg(pcfg) => pcfg.coarse_rules(),
            Refined::Latent(latent) => latent.coarse_rules(),
        };
        let rules = counts.grammar(categories.len());
        let themselves: Vec<_> =
            (0..categories.len() as u32).map(|category| (category, 1.0)).collect();
        let (coarse, unrefined) =
            (CoarseGrammar::new(&rules), FineGrammar::new(&rules, &themselves));
        let quick = CoarseGrammar::new(&counts.without_rare().grammar(categories.len()));
        Self { categories, vocabulary, quick, coarse, unrefined, refined }
    }

    /// Whether `file` holds a model that [`load`](Self::load) reads.
    #[doc(hidden)]
    pub fn is_in(file: &ModelFile) -> bool {
        file.has(LEXICON)
    }

    /// Reads what [`store`](Self::store) wrote.
    pub fn load(file: &ModelFile) -> Result<Self, pleach_store::Error> {
        let (categories, words): (Vec<Category>, Vec<StoredWord>) = file.get(LEXICON, VERSION)?;
        categories::validate(&categories)?;
        StoredWord::validate(&words, &categories)?;
        let vocabulary = Vocabulary::new(words, categories.len());
        let refined = if file.has(LATENT) {
            let stored: StoredLatent = file.get(LATENT, VERSION)?;
            stored.validate(categories.len(), &vocabulary)?;
            Refined::Latent(Box::new(Latent::new(stored, &vocabulary)))
        } else {
            let stored: StoredPcfg = file.get(PCFG, VERSION)?;
            stored.validate(categories.len(), &vocabulary)?;
            Refined::Pcfg(Box::new(Pcfg::new(stored, &vocabulary)))
        };
        Ok(Self::new(categories, vocabulary, refined))
    }

    /// Adds the model to `file`, and its labels and size to the file's card.
    pub fn store(&self, file: &mut ModelFile) {
        file.put(LEXICON, VERSION, &(&self.categories, &self.vocabulary.words));
        let (symbols, rules) = match &self.refined {
            Refined::Pcfg(pcfg) => {
                file.put(PCFG, VERSION, &pcfg.stored);
                (pcfg.symbols(), pcfg.rules())
            }
            Refined::Latent(latent) => {
                file.put(LATENT, VERSION, &latent.stored);
                (latent.symbols(), latent.rules())
            }
        };
        let card = file.card_mut();
        card.set_setting("symbols", symbols);
        card.set_setting("rules", rules);
        for (name, kind) in [("tags", Kind::Tag), ("phrases", Kind::Phrase)] {
            let of_kind = self.categories.iter().filter(|category| category.kind == kind);
            let mut labels: Vec<_> = of_kind.map(|category| &category.label).collect();
            labels.sort_unstable();
            card.set_labels(name, labels);
        }
    }

    /// A parser for one thread, with the default options.
    pub fn parser(&self) -> Parser<'_> {
        self.parser_with(&ParseOptions::default())
    }

    /// A parser for one thread, which keeps its memory between sentences.
    pub fn parser_with(&self, options: &ParseOptions) -> Parser<'_> {
        Parser::new(self, options)
    }

    /// Whether `tag` occurred in the training data.
    pub fn has_tag(&self, tag: &str) -> bool {
        self.tag(tag).is_some()
    }

    /// What each subsymbol of a latent grammar learnt, with up to `examples` words or rules for
    /// each. Of a product it describes the first grammar, and a PCFG has none.
    pub fn subsymbols(&self, examples: usize) -> Vec<Subsymbol> {
        match &self.refined {
            Refined::Pcfg(_) => Vec::new(),
            Refined::Latent(latent) => {
                latent.describe(&self.categories, &self.vocabulary, examples)
            }
        }
    }

    pub(crate) fn tag(&self, label: &str) -> Option<u32> {
        let is_it = |category: &Category| category.kind == Kind::Tag && category.label == label;
        self.categories.iter().position(is_it).map(|tag| tag as u32)
    }
}
