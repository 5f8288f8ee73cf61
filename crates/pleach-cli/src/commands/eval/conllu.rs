//! The CoNLL 2018 table for `pleach eval`.

use std::cell::Cell;
use std::io::{self, Write};

use anyhow::{Result, anyhow, bail};
use pleach_conllu::{Reader, Sentence};
use pleach_udeval::{
    ArcLength, Error, ErrorKind, Evaluation, Metric, Place, Score, Side, evaluate,
};
use serde_json::{Value, json};

use super::{Corpus, ReportArgs};
use crate::input::Source;
use crate::report;

/// The longest arc of each group but the last.
const LENGTH_LIMITS: [usize; 4] = [1, 2, 6, 12];

const WITHOUT_PUNCTUATION: [(&str, Metric); 2] =
    [("uas", Metric::UasWithoutPunctuation), ("las", Metric::LasWithoutPunctuation)];

/// The named rows of a table.
type Rows = Vec<(String, Score)>;

pub(super) fn run(
    gold: Corpus<'_>,
    system: Corpus<'_>,
    report: &ReportArgs,
    out: &mut impl Write,
) -> Result<()> {
    let evaluation = score(gold, system)?;
    if report.json {
        writeln!(out, "{}", to_json(&evaluation, report))?;
    } else {
        write_text(out, &evaluation, report)?;
    }
    Ok(())
}

/// One side's sentences, with what an error message needs to know about their files.
struct Feed<'a> {
    source: Cell<&'a Source>,
    unopened: Cell<Option<anyhow::Error>>,
}

impl<'a> Feed<'a> {
    fn new(corpus: &Corpus<'a>) -> Self {
        Self { source: Cell::new(&corpus.sources[0]), unopened: Cell::new(None) }
    }

    fn read(
        &self,
        corpus: Corpus<'a>,
    ) -> impl Iterator<Item = Result<Sentence, pleach_conllu::Error>> {
        corpus.records(|_, input| Reader::new(input).map(Ok)).map_while(|record| {
            let (source, sentence) = record.map_err(|error| self.unopened.set(Some(error))).ok()?;
            self.source.set(source);
            Some(sentence)
        })
    }

    fn describe(&self, place: &Option<Place>) -> String {
        let source = self.source.get();
        place
            .as_ref()
            .map_or(format!("{source} has ended"), |place| format!("{source} has {place}"))
    }
}

fn score(gold: Corpus<'_>, system: Corpus<'_>) -> Result<Evaluation> {
    let (golds, systems) = (Feed::new(&gold), Feed::new(&system));
    let outcome = evaluate(golds.read(gold), systems.read(system));
    if let Some(error) = golds.unopened.take().or(systems.unopened.take()) {
        return Err(error);
    }
    let evaluation = outcome.map_err(|error| explain(&error, &golds, &systems))?;
    if evaluation.score(Metric::Words).gold == 0 {
        bail!("{} has no sentences", golds.source.get());
    }
    if let count @ 1.. = evaluation.sentences_with_several_roots() {
        report::warn(format!("system sentences with more than one root: {count}"));
    }
    Ok(evaluation)
}

fn explain(error: &Error, golds: &Feed, systems: &Feed) -> anyhow::Error {
    let source = if error.side() == Side::Gold { golds.source.get() } else { systems.source.get() };
    match error.kind() {
        ErrorKind::TextsDiffer { gold, system } => {
            anyhow!("the texts differ: {}, but {}", golds.describe(gold), systems.describe(system))
        }
        ErrorKind::Sentence(error) => source.error(error.line(), error.kind()),
        other => anyhow!("{source}: {other}"),
    }
}

/// The groups of arcs that are not empty, each with its name.
fn by_length(evaluation: &Evaluation) -> Rows {
    let mut groups = Rows::new();
    for (length, score) in evaluation.by_length() {
        let name = group_name(length);
        match groups.last_mut() {
            Some((last, sum)) if *last == name => *sum += score,
            _ => groups.push((name, score)),
        }
    }
    groups
}

fn group_name(length: ArcLength) -> String {
    let ArcLength::Words(words) = length else { return "root".into() };
    let shortest = LENGTH_LIMITS.iter().rfind(|&&limit| limit < words).map_or(1, |limit| limit + 1);
    match LENGTH_LIMITS.iter().find(|&&limit| words <= limit) {
        Some(&longest) if longest == shortest => longest.to_string(),
        Some(longest) => format!("{shortest}-{longest}"),
        None => format!("{shortest}+"),
    }
}

/// The tables that were asked for, each with its JSON key and its heading.
fn breakdowns(evaluation: &Evaluation, report: &ReportArgs) -> Vec<([&'static str; 2], Rows)> {
    let relations = || evaluation.by_relation().map(|(name, score)| (name.into(), score)).collect();
    let labels = report.by_label.then(|| (["by_label", "relation"], relations()));
    let lengths = report.by_length.then(|| (["by_length", "length"], by_length(evaluation)));
    labels.into_iter().chain(lengths).collect()
}

fn to_json(evaluation: &Evaluation, report: &ReportArgs) -> Value {
    let f1 = |metric| evaluation.score(metric).f1();
    let mut all: Value =
        Metric::CONLL_2018.iter().map(|&m| (m.name().to_lowercase(), f1(m))).collect();
    for (name, metric) in WITHOUT_PUNCTUATION {
        all[format!("{name}_without_punctuation")] = f1(metric).into();
    }
    for ([key, _], rows) in breakdowns(evaluation, report) {
        for (name, score) in rows {
            all[key][name] = json!({
                "precision": score.precision(),
                "recall": score.recall(),
                "f1": score.f1(),
                "gold": score.gold,
                "system": score.system,
            });
        }
    }
    all
}

fn write_text(
    out: &mut impl Write,
    evaluation: &Evaluation,
    report: &ReportArgs,
) -> io::Result<()> {
    let [uas, las] = WITHOUT_PUNCTUATION.map(|(_, metric)| evaluation.score(metric).f1());
    writeln!(out, "{evaluation}\nwithout punctuation: UAS {uas:.2}, LAS {las:.2}")?;
    for ([_, heading], rows) in breakdowns(evaluation, report) {
        let width =
            rows.iter().map(|(name, _)| name.chars().count()).fold(heading.len(), usize::max);
        writeln!(out, "\n{heading:width$}     gold   system  precision  recall      F1")?;
        for (name, score) in rows {
            let (precision, recall, f1) = (score.precision(), score.recall(), score.f1());
            write!(out, "{name:width$}  {:7}  {:7}", score.gold, score.system)?;
            writeln!(out, "  {precision:9.2}  {recall:6.2}  {f1:6.2}")?;
        }
    }
    Ok(())
}
