//! The kind `transition`.

use pleach_transition::{Model, Parser};

use super::tagger::{BATCH_SIZE, Tagging, TaggingStage};
use super::{Backend, Predicts, Worker};
use crate::{Dependency, Error, Fallback, ModelFile, Parse, ParseOptions, Token};

pub(super) struct Transition {
    tagging: Tagging,
    model: Model,
}

impl Transition {
    pub(super) fn load(file: &ModelFile) -> Result<Self, Error> {
        Ok(Self { tagging: Tagging::load(file)?, model: Model::load(file)? })
    }
}

impl Backend for Transition {
    fn predicts(&self) -> Predicts {
        self.tagging.with_dependencies()
    }

    fn batch_size(&self) -> usize {
        BATCH_SIZE
    }

    fn worker(&self, options: &ParseOptions) -> Box<dyn Worker + '_> {
        let mut greedy = pleach_transition::ParseOptions::default();
        greedy.beam = Some(1);
        Box::new(TransitionWorker {
            tagging: self.tagging.stage(),
            parser: self.model.parser(),
            greedy: self.model.parser_with(&greedy),
            // Parsing takes linear time, so there is no limit unless one is asked for.
            max_length: options.max_length.unwrap_or(usize::MAX),
        })
    }
}

struct TransitionWorker<'m> {
    tagging: TaggingStage<'m>,
    parser: Parser<'m>,
    greedy: Parser<'m>,
    max_length: usize,
}

impl Worker for TransitionWorker<'_> {
    fn parse(&mut self, tokens: Vec<Token>) -> Parse {
        let fallback = (tokens.len() > self.max_length).then_some(Fallback::TooLong);
        let parser = if fallback.is_some() { &mut self.greedy } else { &mut self.parser };
        self.tagging.tag_then(tokens, |tagged| analysis(parser.parse(tagged), fallback))
    }

    fn parse_batch(&mut self, sentences: Vec<Vec<Token>>) -> Vec<Parse> {
        if sentences.iter().any(|tokens| tokens.len() > self.max_length) {
            return sentences.into_iter().map(|tokens| self.parse(tokens)).collect();
        }
        self.tagging.tag_all_then(sentences, |tagged| {
            self.parser.parse_batch(tagged).into_iter().map(|found| analysis(found, None)).collect()
        })
    }
}

pub(super) fn analysis(found: pleach_transition::Parse<'_>, fallback: Option<Fallback>) -> Parse {
    let arcs = found.heads.iter().zip(found.relations);
    let arcs = arcs.map(|(&head, label)| Dependency::new(head, label));
    let dependencies = Some(arcs.collect());
    Parse { dependencies, score: Some(found.score), fallback, ..Parse::default() }
}
