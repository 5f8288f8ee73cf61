//! Scoring a finished model on held-out data, from bare tokens, as `pleach eval` would.

use anyhow::Result;
use pleach::{Model, Parse, Parser, Token};
use pleach_conllu::Sentence;
use pleach_evalb::Counts;
use pleach_tree::Tree;
use pleach_udeval::{Metric, Scores};

use super::data::Data;
use super::{chunker, segmenter};
use crate::{batches, parallel, report};

/// Percentages by name, for what the model predicts.
pub(super) fn on_dev(model: &Model, dev: &Data) -> Result<Vec<(&'static str, f64)>> {
    let mut scores = Vec::new();
    if !dev.trees.is_empty() {
        scores.extend(on_trees(model, &dev.trees)?);
    }
    if !dev.sentences.is_empty() {
        scores.extend(on_conllu(model, &dev.sentences)?);
        scores.extend(segmenter::score(model, &dev.sentences));
    }
    if !dev.chunked.is_empty() {
        scores.extend(chunker::score(model, &dev.chunked)?);
    }
    Ok(scores)
}

fn on_trees(model: &Model, gold: &[Tree]) -> Result<Vec<(&'static str, f64)>> {
    let gold: Vec<Tree> = gold.iter().map(Tree::cleaned).collect();
    let parses = parse_all(model, gold.iter().map(|tree| tree.words().collect()).collect())?;
    let counts: Counts =
        gold.iter().zip(parses).map(|(gold, it)| Counts::of(gold, &tree_of(it))).sum();
    let f1 = model.has_trees().then(|| ("F1", counts.f1()));
    Ok(f1.into_iter().chain([("tagging", counts.tagging())]).collect())
}

/// The tree, or for a tagger the tags under one root.
fn tree_of(parse: Parse) -> Tree {
    parse.tree.unwrap_or_else(|| {
        let mut builder = pleach_tree::TreeBuilder::new();
        builder.open("ROOT");
        for token in &parse.tokens {
            builder.tagged_word(&token.text, token.tag.as_deref().unwrap_or("X"));
        }
        builder.finish()
    })
}

fn on_conllu(model: &Model, gold: &[Sentence]) -> Result<Vec<(&'static str, f64)>> {
    let parses = parse_all(model, gold.iter().map(|it| it.forms().collect()).collect())?;
    let mut gold = gold.to_vec();
    if !model.has_dependencies() {
        gold = gold.into_iter().map(chained).collect();
    }
    let mut system = gold.clone();
    parses.iter().zip(&mut system).for_each(|(parse, sentence)| parse.annotate(sentence));
    let scores = Scores::of(&gold, &system)?;
    let token = &parses[0].tokens[0];
    let metrics = [
        (Metric::Upos, token.upos.is_some()),
        (Metric::Xpos, token.tag.is_some()),
        (Metric::Uas, model.has_dependencies()),
        (Metric::Las, model.has_dependencies()),
    ];
    let predicted = metrics.into_iter().filter(|&(_, is_predicted)| is_predicted);
    Ok(predicted.map(|(metric, _)| (metric.name(), scores.counts(metric).f1())).collect())
}

/// `sentence` with each word under the one before. The scorer wants trees even where it scores none.
pub(super) fn chained(mut sentence: Sentence) -> Sentence {
    sentence.words_mut().iter_mut().zip(0..).for_each(|(word, n)| word.set_head(Some(n)));
    sentence
}

pub(super) fn parse_all<T: Into<Token> + Send>(
    model: &Model,
    sentences: Vec<Vec<T>>,
) -> Result<Vec<Parse>> {
    let bar = report::progress("parsing", Some(sentences.len() as u64));
    let mut parses = Vec::new();
    let emit = |batch: Vec<Parse>| {
        bar.inc(batch.len() as u64);
        parses.extend(batch);
        Ok(())
    };
    let (threads, size) = (rayon::current_num_threads(), model.batch_size());
    let batches = batches::whole(sentences.into_iter().map(Ok), size, Vec::len);
    parallel::map_batches_in_order(
        threads,
        size,
        batches,
        || model.parser(),
        Parser::parse_batch,
        emit,
    )?;
    Ok(parses)
}
