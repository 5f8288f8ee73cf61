//! One of several decisions that are scored together.

use std::ops::Range;

use crate::wide::WideRows;
use crate::{Feature, Scores};

/// A question for [`Model::score_all`](crate::Model::score_all), and its answer. Reuse one between calls.
#[derive(Clone, Debug, Default)]
pub struct Query {
    /// What is known.
    pub features: Vec<Feature>,
    /// The classes whose scores are wanted. The others' mean nothing, and at first there are none.
    pub classes: Range<usize>,
    /// The answer.
    pub scores: Scores,
    pub(crate) rows: WideRows,
}
