//! How Pleach's own cost changes with threads, the size of the corpus and the length of a sentence.

use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::Result;

use super::results::{Curve, Figures, Point};
use super::timing::{Input, Program, Timer};
use super::{Bench, Model};
use crate::project;
use crate::treebank::lines;

pub(super) const LENGTHS: [usize; 7] = [10, 20, 50, 100, 200, 500, 1000];
const SENTENCE: &str = "The gardener who planted the limes has woven their branches together .";

pub(super) fn parsing_threads(bench: &Bench<'_>) -> Result<Figures> {
    let parse = bench.parser(Model::BuiltIn, "--input tokens")?;
    threads(bench, "parse", &bench.inputs.tokens(20)?, parse)
}

pub(super) fn training_threads(bench: &Bench<'_>, settings: &[&str]) -> Result<Figures> {
    let train = |input: &Path| {
        let mut train = bench.pleach.command("train");
        train.args(settings).arg(input);
        train
    };
    let input = bench.inputs.trees("masc/train.mrg")?;
    threads(bench, &format!("train {}", settings.join(" ")), &input, train)
}

fn threads(
    bench: &Bench<'_>,
    name: &str,
    input: &Input,
    program: impl Fn(&Path) -> Command,
) -> Result<Figures> {
    // A checkpoint that an interrupted run left would shorten the training.
    let folder = bench.timer.work.join("threads");
    project::empty_folder(&folder)?;
    let out = folder.join("result");
    let (mut one, mut two, mut checksums) = (Vec::new(), Vec::new(), Vec::new());
    for _ in 0..bench.timer.repeats {
        for (threads, seconds) in [("1", &mut one), ("2", &mut two)] {
            let mut command = program(&input.path);
            command.args(["--threads", threads, "--out"]).arg(&out);
            seconds.push(bench.timer.typical(command, 0)?.elapsed_seconds);
            checksums.push(project::checksum(&out)?);
        }
    }
    let same_bytes = checksums.iter().all(|checksum| *checksum == checksums[0]);
    Ok(Figures::Threads { command: name.into(), words: input.words, one, two, same_bytes })
}

pub(super) fn corpus(bench: &Bench<'_>) -> Result<Figures> {
    let parse: Program<'_> = Box::new(bench.parser(Model::BuiltIn, "--input tokens --threads 1")?);
    let (once, tenfold) = (bench.inputs.tokens(1)?, bench.inputs.tokens(10)?);
    let mut timings = bench.timer.in_turn(&[(&parse, &once), (&parse, &tenfold)])?;
    Ok(Figures::Corpus { once: timings.remove(0), tenfold: timings.remove(0) })
}

pub(super) fn length(bench: &Bench<'_>) -> Result<Figures> {
    let mut curves = Vec::new();
    for model in Model::ALL {
        let parse: Program<'_> =
            Box::new(bench.parser(model, "--input tokens --output json --threads 1")?);
        let points = LENGTHS.iter().map(|&length| at_length(bench, &parse, length));
        curves.push(Curve { model: model.name().into(), points: points.collect::<Result<_>>()? });
    }
    Ok(Figures::Length(curves))
}

/// Costs differ a thousandfold, so the input grows until parsing it takes longer than start-up.
fn at_length(bench: &Bench<'_>, parse: &Program<'_>, length: usize) -> Result<Point> {
    let trial = Timer { work: bench.timer.work.clone(), repeats: 1 };
    let mut sentences = 2000_usize.div_ceil(length * bench.inputs.every);
    let (input, mut timing) = loop {
        let input = bench.inputs.of_length(length, sentences)?;
        let timing = trial.in_turn(&[(parse, &input)])?.remove(0);
        if timing.work().is_some_and(|work| work > timing.start()) {
            break (input, timing);
        }
        sentences *= 4;
    };
    if bench.timer.repeats > 1 {
        timing = bench.timer.in_turn(&[(parse, &input)])?.remove(0);
    }
    let records = lines(&bench.timer.output(0))?.map_while(Result::ok);
    let fallbacks = records.filter(|record| record.contains(r#""fell_back":true"#)).count();
    Ok(Point { length, fallbacks, timing })
}

pub(super) fn latency(bench: &Bench<'_>) -> Result<Figures> {
    let input = bench.timer.work.join("sentence");
    fs::write(&input, SENTENCE)?;
    let parse = bench.parser(Model::BuiltIn, "")?;
    let runs = (0..bench.timer.repeats).map(|_| bench.timer.typical(parse(&input), 0));
    let runs = runs.collect::<Result<Vec<_>>>()?;
    Ok(Figures::Latency {
        words: SENTENCE.split(' ').count(),
        seconds: project::median(runs.iter().map(|run| run.elapsed_seconds)),
        peak_bytes: runs.iter().map(|run| run.peak_bytes).max().unwrap_or_default(),
    })
}
