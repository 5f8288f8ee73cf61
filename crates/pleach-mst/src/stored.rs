//! The parser as a model file holds it.

use std::borrow::Cow;

use serde::{Deserialize, Serialize};

pub(crate) const SECTION: &str = "mst";
pub(crate) const VERSION: u32 = 1;

#[derive(Serialize, Deserialize)]
pub(crate) struct Stored<'a> {
    pub(crate) decoder: String,
    pub(crate) under_root: Cow<'a, [String]>,
    pub(crate) under_words: Cow<'a, [String]>,
    pub(crate) rough: StoredScorer<'a>,
    pub(crate) arcs: StoredScorer<'a>,
    pub(crate) labels: StoredScorer<'a>,
}

#[derive(Serialize, Deserialize)]
pub(crate) struct StoredScorer<'a> {
    pub(crate) templates: Cow<'a, str>,
    pub(crate) weights: Cow<'a, pleach_learn::Model>,
}
