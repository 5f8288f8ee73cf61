//! A trained parser, and its place in a model file.

use std::borrow::Cow;
use std::collections::BTreeSet;

use pleach_conllu::Relations;
use pleach_nn::{Network, Predictor};
use pleach_store::{Error, ModelFile};

use super::Parser;
use super::classes::Classes;
use super::state::{SLOTS, WORDS};
use super::stored::{SECTION, Stored, VERSION};
use super::vocabulary::{RESERVED, Vocabulary};
use crate::System;

// With the default sizes these fill about 8 MB.
const PRECOMPUTED_TAGS: usize = 200;
const PRECOMPUTED_WORDS: usize = 300;

/// A trained neural parser. It never changes, and threads can share it.
#[derive(Clone, Debug)]
pub struct Model {
    pub(super) classes: Classes,
    pub(super) vocabulary: Vocabulary,
    pub(super) predictor: Predictor,
}

impl Model {
    pub(super) fn new(classes: Classes, vocabulary: Vocabulary, network: Network) -> Self {
        let [relations, tags, words] = vocabulary.leading(PRECOMPUTED_TAGS, PRECOMPUTED_WORDS);
        let predictor = Predictor::new(network, |slot| {
            RESERVED.chain([&words, &tags, &relations][slot / WORDS].clone())
        });
        Self { classes, vocabulary, predictor }
    }

    /// A parser with its own scratch memory, for one thread.
    pub fn parser(&self) -> Parser<'_> {
        Parser::new(self)
    }

    /// The transition system that it parses with.
    pub fn system(&self) -> System {
        self.classes.system
    }

    /// Adds the parser to `file`, and its relations to the file's card.
    pub fn store(&self, file: &mut ModelFile) {
        let relations = &self.classes.relations;
        let stored = Stored {
            system: self.system().name().to_owned(),
            under_root: relations.under(0).into(),
            under_words: relations.under(1).into(),
            tags: Cow::Borrowed(&self.vocabulary.tags),
            words: Cow::Borrowed(&self.vocabulary.words),
            network: Cow::Borrowed(self.predictor.network()),
        };
        file.put(SECTION, VERSION, &stored);
        file.card_mut().set_labels("relations", BTreeSet::from_iter(relations.names()));
    }

    /// The parser in `file`.
    pub fn load(file: &ModelFile) -> Result<Self, Error> {
        let Stored { system, under_root, under_words, tags, words, network } =
            file.get(SECTION, VERSION)?;
        let system = system.parse().map_err(|error| Error::invalid(format!("{error}")))?;
        let relations = Relations::new(
            under_root.iter().map(String::as_str),
            under_words.iter().map(String::as_str),
        );
        let vocabulary = Vocabulary::new(relations.names().len(), tags.into(), words.into());
        let classes = Classes::new(system, relations);
        let shape = network.shape();
        if (shape.slots, shape.classes, network.tokens())
            != (SLOTS, classes.len(), vocabulary.len())
        {
            return Err(Error::invalid("the parser's network does not fit its vocabulary"));
        }
        Ok(Self::new(classes, vocabulary, network.into_owned()))
    }
}
