//! Timing whole processes: in turn, on one core, several times.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::{self, Command};

use anyhow::Result;

use super::results::Timing;
use crate::binary::{self, Cost};
use crate::project::median;

/// One run of a quick program is mostly noise, so it is run again until either of these is reached.
const ENOUGH_SECONDS: f64 = 3.0;
const ENOUGH_RUNS: usize = 21;

/// Makes the command that works on an input file and prints its result.
pub(super) type Program<'a> = Box<dyn Fn(&Path) -> Command + 'a>;

/// A file to work on.
#[derive(Clone)]
pub(super) struct Input {
    pub(super) path: PathBuf,
    pub(super) words: usize,
}

pub(super) struct Timer {
    pub(super) work: PathBuf,
    pub(super) repeats: usize,
}

impl Timer {
    /// Times each program on its input, and on none. They take turns, so that a change in the
    /// machine's load falls on all. What each printed is left in [`output`](Self::output).
    pub(super) fn in_turn(&self, jobs: &[(&Program<'_>, &Input)]) -> Result<Vec<Timing>> {
        let empty = self.work.join("empty");
        fs::write(&empty, "")?;
        let pin = Pin::new();
        let mut timings = vec![Timing { pinned: pin.is_some(), ..Timing::default() }; jobs.len()];
        for _ in 0..self.repeats {
            for (turn, (&(program, input), timing)) in jobs.iter().zip(&mut timings).enumerate() {
                let start = self.typical(program(&empty), turn)?;
                let whole = self.typical(program(&input.path), turn)?;
                timing.words = input.words;
                timing.start_seconds.push(start.cpu_seconds);
                timing.whole_seconds.push(whole.cpu_seconds);
                timing.peak_bytes = timing.peak_bytes.max(whole.peak_bytes);
            }
        }
        Ok(timings)
    }

    /// The median cost of a command, to the microsecond.
    pub(super) fn typical(&self, mut command: Command, turn: usize) -> Result<Cost> {
        let mut runs: Vec<Cost> = Vec::new();
        while runs.len() < ENOUGH_RUNS
            && runs.iter().map(|run| run.cpu_seconds).sum::<f64>() < ENOUGH_SECONDS
        {
            command.stdout(File::create(self.output(turn))?);
            runs.push(binary::measure_quietly(&mut command, &self.work.join("stderr"))?);
        }
        let middle = |of: fn(&Cost) -> f64| (median(runs.iter().map(of)) * 1e6).round() / 1e6;
        Ok(Cost {
            cpu_seconds: middle(|run| run.cpu_seconds),
            elapsed_seconds: middle(|run| run.elapsed_seconds),
            peak_bytes: middle(|run| run.peak_bytes as f64) as u64,
        })
    }

    /// What was last printed in this turn.
    pub(super) fn output(&self, turn: usize) -> PathBuf {
        self.work.join(format!("output-{turn}"))
    }
}

/// While it lives, this process and those that it starts are held to one core. It keeps the list of
/// cores to go back to.
struct Pin(String);

impl Pin {
    /// `None` where the system has no `taskset`.
    fn new() -> Option<Self> {
        let status = fs::read_to_string("/proc/self/status").ok()?;
        let cores = status.lines().find_map(|line| line.strip_prefix("Cpus_allowed_list:"))?.trim();
        // The first core is the likeliest to be serving interrupts.
        Self::allow(cores.rsplit([',', '-']).next()?).ok()?;
        Some(Self(cores.to_owned()))
    }

    fn allow(cores: &str) -> Result<String> {
        binary::output(Command::new("taskset").args(["-cp", cores, &process::id().to_string()]))
    }
}

impl Drop for Pin {
    fn drop(&mut self) {
        if let Err(error) = Self::allow(&self.0) {
            eprintln!("warning: still held to one core: {error:#}");
        }
    }
}
