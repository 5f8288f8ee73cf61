//! Writing a [`Parse`] as CoNLL-U.

use pleach_conllu::Sentence;

use crate::{Multiword, Parse};

impl Parse {
    /// A new CoNLL-U sentence, with the spacing and the multiword tokens of the text.
    pub fn to_conllu(&self) -> Sentence {
        let mut sentence = Sentence::from_forms(self.tokens.iter().map(|token| &token.text));
        let misc = |at: usize| if self.tokens[at].space_after { "_" } else { "SpaceAfter=No" };
        sentence.words_mut().iter_mut().enumerate().for_each(|(at, word)| word.set_misc(misc(at)));
        for Multiword { text, span } in self.multiwords() {
            sentence.words_mut()[span.clone()].iter_mut().for_each(|word| word.set_misc("_"));
            sentence.add_multiword(span.clone(), &text, misc(span.end - 1));
        }
        self.annotate(&mut sentence);
        sentence
    }

    /// Writes what was predicted into a sentence of the same words, and leaves all else as it is.
    pub fn annotate(&self, sentence: &mut Sentence) {
        let mut arcs = self.dependencies.iter().flatten().map(|arc| (arc.head, &*arc.label));
        for (word, token) in sentence.words_mut().iter_mut().zip(&self.tokens) {
            let tags = [&token.lemma, &token.upos, &token.tag, &token.features];
            word.set_analysis(tags.map(Option::as_deref), arcs.next());
        }
    }
}
