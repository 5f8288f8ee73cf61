//! `pleach grammar trace`.

use std::io::{self, Write};
use std::process::ExitCode;

use anyhow::Result;
use pleach_chart::CompiledGrammar;
use pleach_grammar::{Action, Grammar, Terminal, Trace, TraceStep};
use unicode_width::UnicodeWidthStr;

use super::options::GrammarAndSentences;
use super::remarks::Remarks;
use crate::commands::parse::Sentence;
use crate::input::Context;
use crate::output::Output;

const ACTION_WIDTH: usize = 32;

/// Show a backtracking parser at work, step by step
#[derive(clap::Args)]
pub(super) struct Args {
    /// Which parser
    #[arg(long, value_name = "NAME", default_value = "top-down")]
    strategy: Strategy,

    /// Go on after the first parse
    #[arg(long)]
    all: bool,

    /// Stop a sentence after this many steps
    #[arg(long, value_name = "N", default_value_t = 2000)]
    max_steps: usize,

    #[command(flatten)]
    files: GrammarAndSentences,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Strategy {
    /// Recursive descent; a state is the words read, a dot and the symbols predicted
    TopDown,
    /// Bottom-up; a state is the stack, a dot and the words to come
    ShiftReduce,
}

pub(super) fn run(args: &Args, context: &Context) -> Result<ExitCode> {
    let (grammar, sources, mut out) = args.files.open(context)?;
    let compiled = CompiledGrammar::new(grammar);
    let grammar = compiled.grammar();
    for sentence in args.files.sentences.read(&sources) {
        let Sentence { source, line, tokens } = sentence?;
        let texts: Vec<&str> =
            tokens.iter().map(|it| it.tag.as_deref().unwrap_or(&it.text)).collect();
        let words: Vec<_> = texts.iter().map(|text| grammar.match_token(text)).collect();
        let unknown: Vec<usize> =
            (0..words.len()).filter(|&place| words[place].is_none()).collect();
        let mut remarks = Remarks::new(source, line);
        remarks.warn_of_unknown_words(grammar, &unknown, &tokens);
        remarks.report();

        let ending = match words.into_iter().collect::<Option<Vec<Terminal>>>() {
            Some(words) => Tracer { args, grammar, words: &words[..] }.write(&mut out)?,
            None => Ending::Exhausted,
        };
        let exists = || compiled.parser().recognize(&texts) == Ok(true);
        match ending {
            Ending::Found => {}
            Ending::Exhausted if exists() => {
                writeln!(out, "this search misses the sentence's parses")?
            }
            Ending::Exhausted => writeln!(out, "no parse")?,
            Ending::Limit => {
                let note = if exists() { ", and the sentence has a parse" } else { "" };
                writeln!(out, "stopped after {} steps{note}; see --max-steps", args.max_steps)?;
            }
        }
        writeln!(out)?;
        out.end_record()?;
    }
    out.finish()?;
    Ok(ExitCode::SUCCESS)
}

enum Ending {
    Found,
    Exhausted,
    Limit,
}

struct Tracer<'a> {
    args: &'a Args,
    grammar: &'a Grammar,
    words: &'a [Terminal],
}

impl Tracer<'_> {
    fn write(&self, out: &mut Output) -> io::Result<Ending> {
        let trace = match self.args.strategy {
            Strategy::TopDown => Trace::top_down(self.grammar, self.words),
            Strategy::ShiftReduce => Trace::shift_reduce(self.grammar, self.words),
        };
        let mut ending = Ending::Exhausted;
        for (step, number) in trace.zip(1..) {
            if number > self.args.max_steps {
                return Ok(Ending::Limit);
            }
            let action = self.action(&step.action);
            let padding = " ".repeat(ACTION_WIDTH.saturating_sub(action.width()));
            writeln!(out, "{number:>4}  {action}{padding} {}", self.state(&step))?;
            if let Action::Accept(tree) = &step.action {
                writeln!(out, "{tree}")?;
                ending = Ending::Found;
                if !self.args.all {
                    break;
                }
            }
        }
        Ok(ending)
    }

    fn action(&self, action: &Action) -> String {
        let grammar = self.grammar;
        let rule = |place: &usize| grammar.display_rule(&grammar.rules()[*place]);
        match action {
            Action::Expand(place) => format!("expand {}", rule(place)),
            Action::Reduce(place) => format!("reduce {}", rule(place)),
            Action::Match(word) => format!("match {}", grammar.display_symbol(*word)),
            Action::Shift(word) => format!("shift {}", grammar.display_symbol(*word)),
            Action::LeftRecursion(cycle) => {
                let names = cycle.iter().chain(cycle.first()).map(|&symbol| grammar.name(symbol));
                format!("left recursion: {}", names.collect::<Vec<_>>().join(" > "))
            }
            Action::Accept(_) => "accept".to_owned(),
            _ => "backtrack".to_owned(),
        }
    }

    fn state(&self, step: &TraceStep) -> String {
        let show = |&word: &Terminal| self.grammar.name(word).to_owned();
        let (read, unread) = self.words.split_at(step.position);
        let stack = step.stack.iter().map(|&it| self.grammar.display_symbol(it).to_string());
        let dot = ["•".to_owned()];
        let parts: Vec<String> = match self.args.strategy {
            Strategy::TopDown => read.iter().map(show).chain(dot).chain(stack).collect(),
            Strategy::ShiftReduce => stack.chain(dot).chain(unread.iter().map(show)).collect(),
        };
        parts.join(" ")
    }
}
