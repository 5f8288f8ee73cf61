//! Parsing with a written grammar.

use std::io::{self, Write};
use std::path::Path;
use std::process::ExitCode;

use anyhow::Result;
use pleach::{Parse, Tree};
use pleach_chart::{CompiledGrammar, Parsed, Parser};

use super::Args;
use super::read::{self, InputForm, Record};
use super::write::{Format, OutputForm};
use crate::commands::grammar::{Remarks, parse_tokens};
use crate::input::{Context, Source};
use crate::{exit, parallel, report};

/// The longest list that is held in memory, and the length at which an endless one is cut.
const LONG_LIST: usize = 1000;
/// A JSON line holds all of a sentence's parses at once.
const LONGEST_JSON_LIST: usize = 100_000;

pub(super) fn run(args: &Args, path: &Path, context: &Context) -> Result<ExitCode> {
    if args.output == Some(OutputForm::Conllu) {
        return Err(exit::usage("a grammar gives no dependencies; use --output trees or json"));
    }
    let mut format = Format::new(args, OutputForm::Trees)?;
    format.is_list |= args.all;
    let (sources, grammar_source) = (context.sources(&args.files)?, context.source(path));
    let mut out = args.out.create(sources.iter().chain([&grammar_source]))?;
    let compiled = CompiledGrammar::new(args.reading.load(&grammar_source, &sources)?);
    if args.scores && !compiled.grammar().is_weighted() {
        return Err(exit::usage("--scores needs weights; --normalize makes rules equally likely"));
    }

    let wanted = if args.all { None } else { Some(args.k_best.unwrap_or(1) as usize) };
    let lister = Lister { compiled: &compiled, format, wanted };
    let new_parser = || compiled.parser_with(args.limits.limits());
    let records = read::records(&sources, args.input.unwrap_or(InputForm::Tokens));
    let (mut failed, mut malformed) = (false, false);
    if wanted.is_some_and(|wanted| wanted <= LONG_LIST) {
        let work = |parser: &mut Parser<'_>, (source, record): (_, Record)| {
            let (mut text, error) = (Vec::new(), record.error());
            lister.write(parser, source, record, &mut text).map(|remarks| (text, remarks, error))
        };
        parallel::map_in_order(args.threads.count(), records, new_parser, work, |written| {
            let (text, remarks, error) = written?;
            malformed |= error.inspect(|error| report::error(error)).is_some();
            failed |= remarks.report();
            out.write_all(&text)?;
            Ok(out.end_record()?)
        })?;
    } else {
        // Each tree is written as it is found, so `--all | head` ends at once.
        let mut parser = new_parser();
        for record in records {
            let (source, record) = record?;
            malformed |= record.error().inspect(|error| report::error(error)).is_some();
            failed |= lister.write(&mut parser, source, record, &mut out)?.report();
            out.end_record()?;
        }
    }
    out.finish()?;
    if malformed {
        return Ok(ExitCode::FAILURE);
    }
    Ok(if failed { exit::NO_PARSE.into() } else { ExitCode::SUCCESS })
}

struct Lister<'g> {
    compiled: &'g CompiledGrammar,
    format: Format,
    /// How many parses to write for a sentence, unless it is all of them.
    wanted: Option<usize>,
}

impl Lister<'_> {
    fn write<'s>(
        &self,
        parser: &mut Parser<'_>,
        source: &'s Source,
        record: Record,
        out: &mut impl Write,
    ) -> io::Result<Remarks<'s>> {
        let mut remarks = Remarks::new(source, record.line);
        if record.error().is_some() {
            out.write_all(self.format.render(source, record, &[Parse::default()]).as_bytes())?;
            return Ok(remarks);
        }
        let parsed = remarks.check(parse_tokens(parser, &record.tokens));
        // A list of trees is streamed; anything else is kept until it is whole.
        let is_streamed = self.format.is_list && self.format.form == OutputForm::Trees;
        let (mut kept, mut found) = (Vec::new(), 0);
        if let Some(parsed) = &parsed {
            remarks.explain_failure(self.compiled.grammar(), parsed, &record.tokens);
            let length = self.list_length(parsed, &mut remarks);
            for tree in remarks.check(parsed.trees()).into_iter().flatten().take(length) {
                if !is_streamed && found == LONGEST_JSON_LIST {
                    remarks.fail(format!("JSON holds the first {found} parses; trees hold all"));
                    break;
                }
                let Some(scored) = remarks.check(tree) else { break };
                let mut parse = Parse::from_tree(record.tokens.clone(), scored.tree);
                parse.score =
                    self.compiled.grammar().is_weighted().then_some(scored.log_probability);
                found += 1;
                match is_streamed {
                    true => out.write_all(self.format.tree(&record, &parse).as_bytes())?,
                    false => kept.push(parse),
                }
            }
        }
        if found == 0 {
            kept.push(Parse::new(record.tokens.clone()));
            kept[0].tree = (!record.tokens.is_empty() || remarks.has_failed()).then(Tree::failed);
        }
        let rest =
            if kept.is_empty() { "\n".into() } else { self.format.render(source, record, &kept) };
        out.write_all(rest.as_bytes())?;
        Ok(remarks)
    }

    fn list_length(&self, parsed: &Parsed<'_>, remarks: &mut Remarks<'_>) -> usize {
        if self.wanted.is_none() && parsed.is_infinite() {
            remarks.warn(format!(
                "a cycle gives infinitely many parses, so only the first {LONG_LIST} are written; \
                 --k-best sets another number"
            ));
            return LONG_LIST;
        }
        self.wanted.unwrap_or(usize::MAX)
    }
}
