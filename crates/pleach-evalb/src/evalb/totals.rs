//! Sums over sentences.

use super::compare::Tally;
use crate::Counts;

/// What became of a sentence, numbered as in the report.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Status {
    Valid = 0,
    Error = 1,
    Skipped = 2,
}

/// The figures at the foot of EVALB's report.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Summary {
    /// Over all sentences.
    pub all: Totals,
    /// Over those no longer than the cut-off.
    pub short: Totals,
}

/// One part of a [`Summary`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Totals {
    /// The counts of the sentences that were not excluded. Deleted words are not among its words.
    pub valid: Counts,
    /// Sentences excluded because they are malformed or their words differ.
    pub errors: usize,
    /// Sentences excluded because the test tree has no words.
    pub skipped: usize,
    /// Test brackets that cross a gold bracket.
    pub crossing: usize,
    /// Sentences with no crossing bracket.
    pub without_crossing: usize,
    /// Sentences with at most two.
    pub with_two_or_fewer_crossing: usize,
}

impl Totals {
    pub(super) fn add(&mut self, status: Status, tally: &Tally) {
        match status {
            Status::Error => self.errors += 1,
            Status::Skipped => self.skipped += 1,
            Status::Valid => {
                self.valid += tally.counts;
                self.crossing += tally.crossing;
                self.without_crossing += usize::from(tally.crossing == 0);
                self.with_two_or_fewer_crossing += usize::from(tally.crossing <= 2);
            }
        }
    }
}
