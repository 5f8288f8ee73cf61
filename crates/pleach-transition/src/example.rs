//! A sentence to learn from, and what both kinds of parser ask of a set of them.

use pleach_conllu::{Relations, Sentence, non_projective_arcs};
use pleach_learn::MAX_CLASSES;
use pleach_tagger::Token;
use rayon::prelude::*;

use crate::{Attachment, Error, ErrorKind, Parse, System};

/// Tagged words and their gold tree.
#[derive(Clone, Debug)]
pub struct Example<'a> {
    pub(crate) tokens: Vec<Token<'a>>,
    pub(crate) heads: Vec<usize>,
    pub(crate) relations: Vec<&'a str>,
}

impl<'a> Example<'a> {
    /// The tree of `sentence`, with the tags that it has. Fails unless the heads are a tree.
    pub fn new(sentence: &'a Sentence) -> Result<Self, pleach_conllu::Error> {
        sentence.tree()?;
        Self::from_forest(sentence)
    }

    /// As [`new`](Self::new), but there may be several roots. Such an example can be scored, and
    /// training refuses it: see [`Sentence::join_roots`].
    pub fn from_forest(sentence: &'a Sentence) -> Result<Self, pleach_conllu::Error> {
        Ok(Self {
            tokens: sentence.words().iter().map(Token::from).collect(),
            heads: sentence.forest()?,
            relations: sentence.words().iter().map(|word| word.deprel()).collect(),
        })
    }

    /// The same tree over predicted tags, such as those of a [`pleach_tagger::JackKnife`].
    ///
    /// # Panics
    ///
    /// Unless there is one token for each word.
    #[must_use]
    pub fn with_tokens(self, tokens: Vec<Token<'a>>) -> Self {
        assert_eq!(tokens.len(), self.heads.len(), "an example needs one token for each word");
        Self { tokens, ..self }
    }
}

/// The relations of `data`. Fails if a classifier cannot have each in both directions.
pub(crate) fn relations(data: &[Example<'_>]) -> Result<Relations, Error> {
    let under = |root| {
        let arcs = data.iter().flat_map(|example| example.heads.iter().zip(&example.relations));
        arcs.filter(move |&(&head, _)| (head == 0) == root).map(|(_, &relation)| relation)
    };
    let relations = Relations::new(under(true), under(false));
    let labels = relations.names().len();
    if 2 * labels > MAX_CLASSES {
        return Err(ErrorKind::TooManyRelations(labels).into());
    }
    Ok(relations)
}

/// Swap, if enough arcs cross to repay the harder search.
pub(crate) fn suitable_system(data: &[Example<'_>]) -> System {
    let arcs: usize = data.iter().map(|example| example.heads.len()).sum();
    let crossing: usize =
        data.iter().map(|example| non_projective_arcs(&example.heads).len()).sum();
    if crossing * 50 > arcs { System::Swap } else { System::ArcStandard }
}

/// Parses the tokens of `data` in parallel, and scores the result against its trees.
pub(crate) fn attachment<'m, P>(
    data: &[Example<'_>],
    parser: impl Fn() -> P + Send + Sync,
    parse: impl Fn(&mut P, &[Token<'_>]) -> Parse<'m> + Sync,
) -> Attachment {
    let count = |parser: &mut P, gold: &Example<'_>| {
        let parse = parse(parser, &gold.tokens);
        let attached = (0..gold.heads.len()).filter(|&at| parse.heads[at] == gold.heads[at]);
        let labelled = attached.clone().filter(|&at| {
            parse.relations[at].split(':').next() == gold.relations[at].split(':').next()
        });
        [gold.heads.len(), attached.count(), labelled.count()]
    };
    let counts = data.par_iter().map_init(parser, count);
    let [words, attached, labelled] =
        counts.reduce(|| [0; 3], |a, b| std::array::from_fn(|at| a[at] + b[at]));
    let percent = |right: usize| 100.0 * right as f64 / words.max(1) as f64;
    Attachment { uas: percent(attached), las: percent(labelled) }
}
