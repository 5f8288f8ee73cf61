//! The kind `chen-manning`.

use pleach_transition::chen_manning::{Model, Parser};

use super::tagger::{Tagging, TaggingStage};
use super::transition::analysis;
use super::{Backend, Predicts, Worker};
use crate::{Error, Fallback, ModelFile, Parse, ParseOptions, Token};

pub(super) struct ChenManning {
    tagging: Tagging,
    model: Model,
}

impl ChenManning {
    pub(super) fn load(file: &ModelFile) -> Result<Self, Error> {
        Ok(Self { tagging: Tagging::load(file)?, model: Model::load(file)? })
    }
}

impl Backend for ChenManning {
    fn predicts(&self) -> Predicts {
        self.tagging.with_dependencies()
    }

    fn worker(&self, options: &ParseOptions) -> Box<dyn Worker + '_> {
        let (tagging, parser) = (self.tagging.stage(), self.model.parser());
        Box::new(ChenManningWorker { tagging, parser, max_length: options.max_length })
    }
}

struct ChenManningWorker<'m> {
    tagging: TaggingStage<'m>,
    parser: Parser<'m>,
    /// Nothing is cheaper than a greedy parse, so a longer sentence is only flagged.
    max_length: Option<usize>,
}

impl Worker for ChenManningWorker<'_> {
    fn parse(&mut self, tokens: Vec<Token>) -> Parse {
        let fallback =
            self.max_length.filter(|&most| tokens.len() > most).map(|_| Fallback::TooLong);
        self.tagging.tag_then(tokens, |tagged| analysis(self.parser.parse(tagged), fallback))
    }
}
