//! Writing a [`Parse`] as CoNLL-U.

use pleach_conllu::Sentence;

use crate::Parse;

impl Parse {
    /// A new CoNLL-U sentence, with the spacing of the text. A word and its clitics are one
    /// multiword token.
    pub fn to_conllu(&self) -> Sentence {
        let mut sentence = Sentence::from_forms(self.tokens.iter().map(|token| &token.text));
        let mut start = 0;
        for written in self.tokens.chunk_by(|_, next| next.is_clitic) {
            let end = start + written.len();
            let misc = if self.tokens[end - 1].space_after { "_" } else { "SpaceAfter=No" };
            if written.len() == 1 {
                sentence.words_mut()[start].set_misc(misc);
            } else {
                let form: String = written.iter().map(|token| token.text.as_str()).collect();
                sentence.add_multiword(start..end, &form, misc);
            }
            start = end;
        }
        self.annotate(&mut sentence);
        sentence
    }

    /// Writes what was predicted into a sentence of the same words, and leaves all else as it is.
    pub fn annotate(&self, sentence: &mut Sentence) {
        for (word, token) in sentence.words_mut().iter_mut().zip(&self.tokens) {
            token.lemma.iter().for_each(|lemma| word.set_lemma(lemma));
            token.upos.iter().for_each(|upos| word.set_upos(upos));
            token.tag.iter().for_each(|tag| word.set_xpos(tag));
            token.features.iter().for_each(|features| word.set_feats(features));
        }
        for (word, arc) in sentence.words_mut().iter_mut().zip(self.dependencies.iter().flatten()) {
            word.set_head(Some(arc.head));
            word.set_deprel(&arc.label);
        }
    }
}
