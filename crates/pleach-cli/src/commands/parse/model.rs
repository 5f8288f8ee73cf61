//! Parsing with a trained model.

use std::process::ExitCode;

use anyhow::Result;
use pleach::{Fallback, Model, Parse, ParseOptions, Parser};

use super::Args;
use super::read::{self, InputForm, Record};
use super::sink::Rendered;
use super::write::{Format, OutputForm};
use crate::input::{Context, Source};
use crate::{batches, exit, parallel, report};

pub(super) fn run(args: &Args, context: &Context) -> Result<ExitCode> {
    // These and the model last as long as the process, so that a thread may read ahead from them.
    let sources: &[Source] = context.sources(&args.files)?.leak();
    let model_source = args.model.as_ref().map(|path| context.source(path));
    let out = args.out.create(sources.iter().chain(&model_source))?;
    let model: &Model = match model_source {
        Some(source) => Box::leak(Box::new(source.model(|file| Model::load(&file))?)),
        None => Model::english(),
    };
    let format = choose_format(args, model)?;
    let mut options = ParseOptions::default();
    options.exact = args.exact;
    options.viterbi = args.viterbi;
    options.max_length = args.max_length.map(|length| length as usize);
    if args.input == Some(InputForm::Jsonl) {
        return super::jsonl::run(args, sources, || model.parser_with(&options), out);
    }
    (options.trees, options.dependencies) = (format.needs_trees(), format.needs_dependencies());
    options.morphology = options.dependencies;

    let render = |((source, record), parses): ((&Source, Record), Vec<Parse>)| {
        let place = |warning| format!("{source}:{}: {warning}", record.line);
        let (warnings, error) = (warnings(&parses[0]).map(place).collect(), record.error());
        (format.render(source, record, &parses), warnings, error)
    };
    let work = |parser: &mut Parser<'_>, mut batch: Vec<(&Source, Record)>| {
        let sentences = batch.iter_mut().map(|(_, record)| std::mem::take(&mut record.tokens));
        let lists: Vec<Vec<Parse>> = match args.k_best {
            Some(k) => sentences.map(|tokens| parser.k_best(tokens, k as usize)).collect(),
            None => parser.parse_batch(sentences).into_iter().map(|parse| vec![parse]).collect(),
        };
        batch.into_iter().zip(lists).map(render).collect()
    };
    // A counter would be in the way of someone who is typing, or reading the trees.
    let counter = (!out.is_terminal()).then(|| report::progress("sentences parsed:", None));
    let (mut out, mut malformed) = (format.sink(args, out), false);
    let emit = |batch: Vec<(Rendered, Vec<String>, Option<String>)>| {
        for (rendered, warnings, error) in batch {
            malformed |= error.inspect(|error| report::error(error)).is_some();
            warnings.into_iter().for_each(report::warn);
            counter.iter().for_each(|counter| counter.inc(1));
            out.write(rendered)?;
        }
        Ok(out.end_record()?)
    };
    let records = read::records(sources, args.input.unwrap_or(InputForm::Text), model.segmenter());
    let size = if args.k_best.is_some() { 1 } else { model.batch_size() };
    let tokens = |(_, record): &(&Source, Record)| record.tokens.len();
    let batches = match size > 1 && sources.iter().any(Source::is_live) {
        true => batches::as_they_arrive(records, size, tokens)?,
        false => batches::whole(records, size, tokens),
    };
    let new_parser = || model.parser_with(&options);
    parallel::map_batches_in_order(args.threads.count(), size, batches, new_parser, work, emit)?;
    out.finish()?;
    Ok(if malformed { ExitCode::FAILURE } else { ExitCode::SUCCESS })
}

fn choose_format(args: &Args, model: &Model) -> Result<Format> {
    let kind = model.kind();
    let (default, forms) = match (model.has_trees(), model.has_chunks()) {
        (true, _) => (OutputForm::Trees, "trees"),
        (_, true) => (OutputForm::Chunks, "chunks"),
        _ => (OutputForm::Conllu, "conllu"),
    };
    if (args.output == Some(OutputForm::Trees) && !model.has_trees())
        || (args.output == Some(OutputForm::Chunks) && !model.has_chunks())
    {
        let message =
            format!("a `{kind}` model has no phrase structure; use --output {forms} or json");
        return Err(exit::usage(message));
    }
    if args.k_best.is_some_and(|k| k > 1) && !model.has_k_best() {
        return Err(exit::usage(format!(
            "a `{kind}` model gives one parse, so --k-best cannot apply"
        )));
    }
    let format = Format::new(args, default)?;
    format.check_shown(
        &format!("a `{kind}` model"),
        model.has_trees(),
        model.has_dependencies(),
    )?;
    Ok(format)
}

pub(super) fn warnings(parse: &Parse) -> impl Iterator<Item = String> {
    let tags = (!parse.unusable_tags.is_empty()).then(|| {
        let tokens = parse.unusable_tags.iter().map(|&index| &parse.tokens[index]);
        let pairs: Vec<String> = tokens
            .map(|token| format!("{}/{}", token.text, token.tag.as_deref().unwrap_or_default()))
            .collect();
        format!(
            "the model cannot use the tag in `{}`; `pleach info` lists its tags",
            pairs.join(" ")
        )
    });
    let fallback = parse.fallback.map(|fallback| match fallback {
        Fallback::TooLong => format!(
            "{} tokens is past the length limit, so the analysis is a fallback; see --max-length",
            parse.tokens.len()
        ),
        other => format!("{other}, so the analysis is a fallback"),
    });
    tags.into_iter().chain(fallback)
}
