//! One thread's tagger.

use pleach_conllu::Sentence;
use pleach_text::canonical;

use crate::decoder::{Decoder, Word};
use crate::{Model, Token};

/// Tags sentences with a [`Model`], reusing its memory.
#[derive(Debug)]
pub struct Tagger<'m> {
    model: &'m Model,
    decoder: Decoder<'m>,
}

impl<'m> Tagger<'m> {
    pub(crate) fn new(model: &'m Model) -> Self {
        Self { model, decoder: Decoder::new(&model.tagset, &model.classifier) }
    }

    /// A token for each of `forms`, in time linear in their number.
    pub fn tag<'a>(&mut self, forms: impl IntoIterator<Item = &'a str>) -> Vec<Token<'a>>
    where
        'm: 'a,
    {
        self.complete(forms.into_iter().map(|form| (form, None)))
    }

    /// As [`tag`](Self::tag), for forms that may come with a UPOS or an XPOS. That part of speech is
    /// kept and the rest is predicted to fit it. One that the model does not
    /// [know](Model::has_tag) is ignored.
    pub fn complete<'a>(
        &mut self,
        words: impl IntoIterator<Item = (&'a str, Option<&'a str>)>,
    ) -> Vec<Token<'a>>
    where
        'm: 'a,
    {
        self.complete_batch([words]).swap_remove(0)
    }

    /// Gives what [`complete`](Self::complete) would for each sentence, and faster.
    pub fn complete_batch<'a>(
        &mut self,
        sentences: impl IntoIterator<Item: IntoIterator<Item = (&'a str, Option<&'a str>)>>,
    ) -> Vec<Vec<Token<'a>>>
    where
        'm: 'a,
    {
        let word = |(form, given)| Word { form, canonical: canonical(form), given };
        let sentences = sentences.into_iter().map(|words| words.into_iter().map(word).collect());
        let sentences: Vec<Vec<_>> = sentences.collect();
        let mut tagged = Vec::with_capacity(sentences.len());
        self.decoder.decode(&sentences, |words, choices| {
            let token = |(word, &choice): (&Word<'a>, _)| {
                self.model.token(word.form, &word.canonical, choice)
            };
            tagged.push(words.iter().zip(choices).map(token).collect());
        });
        tagged
    }

    /// Sets the LEMMA, UPOS, XPOS and FEATS of each word of `sentence`, from the forms alone.
    pub fn annotate(&mut self, sentence: &mut Sentence) {
        let forms: Vec<String> = sentence.forms().map(String::from).collect();
        let tokens = self.tag(forms.iter().map(String::as_str));
        tokens.iter().zip(sentence.words_mut()).for_each(|(token, word)| token.annotate(word));
    }
}
