//! A sentence to learn from.

use pleach_conllu::Sentence;
use pleach_tagger::Token;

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
        Ok(Self {
            tokens: sentence.words().iter().map(Token::from).collect(),
            heads: sentence.tree()?,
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
