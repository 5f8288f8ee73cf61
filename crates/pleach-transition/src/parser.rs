//! Parsing sentences with a trained model.

use pleach_conllu::Sentence;
use pleach_tagger::Token;

use crate::beam::{Beam, Scorer};
use crate::greedy::{Greedy, LANES};
use crate::state::Label;
use crate::words::Words;
use crate::{Arc, Model};

/// The beam narrows so that its width times the sentence's length stays below this, which bounds
/// the memory that an absurdly long sentence takes.
const MOST_CELLS: usize = 1 << 19;

/// How to parse.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct ParseOptions {
    /// The width of the beam, in place of the one that the model was trained for. 1 is greedy.
    pub beam: Option<usize>,
}

/// A dependency tree with exactly one root, unless it has no words.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Parse<'m> {
    /// The head of each word, counted from 1, or 0 for the root.
    pub heads: Vec<usize>,
    /// The relation of each word to its head.
    pub relations: Vec<&'m str>,
    /// The sum of the scores of the actions. It ranks parses of one sentence under one model.
    pub score: f64,
}

impl<'m> Parse<'m> {
    fn blank(words: usize) -> Self {
        Self { heads: vec![0; words], relations: vec![""; words], score: 0.0 }
    }

    fn attach(&mut self, model: &'m Model, arc: Arc, label: Label) {
        self.heads[arc.dependent - 1] = arc.head;
        self.relations[arc.dependent - 1] = &model.relations.names()[usize::from(label)];
    }

    /// Sets the HEAD and DEPREL of each word of `sentence`.
    pub fn annotate(&self, sentence: &mut Sentence) {
        let arcs = self.heads.iter().zip(&self.relations);
        for (word, (&head, relation)) in sentence.words_mut().iter_mut().zip(arcs) {
            word.set_head(Some(head));
            word.set_deprel(relation);
        }
    }
}

/// Parses sentences with a [`Model`], reusing its memory.
#[derive(Debug)]
pub struct Parser<'m> {
    model: &'m Model,
    width: usize,
    words: Vec<Words>,
    beam: Beam,
    greedy: Greedy,
}

impl<'m> Parser<'m> {
    pub(crate) fn new(model: &'m Model, options: &ParseOptions) -> Self {
        let beam = Beam::new(model.system, &model.relations);
        Self {
            model,
            width: options.beam.unwrap_or(model.beam),
            words: vec![Words::default(); LANES],
            beam,
            greedy: Greedy::new(model),
        }
    }

    /// The best tree that the search finds, in time linear in the number of tokens.
    pub fn parse(&mut self, tokens: &[Token<'_>]) -> Parse<'m> {
        match self.width.min(MOST_CELLS / tokens.len().max(1)) {
            0 | 1 if self.model.local => self.search_greedily(&[tokens]).swap_remove(0),
            width => self.search(tokens, width.max(1)),
        }
    }

    /// Gives what [`parse`](Self::parse) would for each sentence, and with a greedy model faster.
    pub fn parse_batch<'a>(&mut self, sentences: &[impl AsRef<[Token<'a>]>]) -> Vec<Parse<'m>> {
        if self.width <= 1 && self.model.local {
            sentences.chunks(LANES).flat_map(|group| self.search_greedily(group)).collect()
        } else {
            sentences.iter().map(|tokens| self.parse(tokens.as_ref())).collect()
        }
    }

    fn search_greedily<'a>(&mut self, group: &[impl AsRef<[Token<'a>]>]) -> Vec<Parse<'m>> {
        let (model, words) = (self.model, &mut self.words[..group.len()]);
        words
            .iter_mut()
            .zip(group)
            .for_each(|(words, it)| words.fill(it.as_ref(), model.plain_xpos));
        let mut parses = Vec::from_iter(words.iter().map(|words| Parse::blank(words.len())));
        let attach = |number: usize, arc, label| parses[number].attach(model, arc, label);
        let scores = self.greedy.search(model, words, attach);
        parses.iter_mut().zip(scores).for_each(|(parse, score)| parse.score = score);
        parses
    }

    /// The best tree in the beam.
    fn search(&mut self, tokens: &[Token<'_>], width: usize) -> Parse<'m> {
        let Model { features, moves, labels, local, plain_xpos, .. } = self.model;
        let (scorer, words) =
            (Scorer { features, moves, labels, local: *local }, &mut self.words[0]);
        words.fill(tokens, *plain_xpos);
        self.beam.start(words);
        while !self.beam.is_finished() {
            self.beam.advance(&scorer, words, width, None);
        }
        let best = self.beam.live[0];
        let mut parse = Parse { score: self.beam.item(best).score, ..Parse::blank(tokens.len()) };
        for (before, action) in self.beam.trace(best) {
            if let Some(arc) = self.beam.arena.arc(&self.beam.item(before).state, action.kind) {
                parse.attach(self.model, arc, action.label);
            }
        }
        parse
    }
}
