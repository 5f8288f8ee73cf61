//! The parser as a model file holds it.

use std::borrow::Cow;

use pleach_nn::Network;
use serde::{Deserialize, Serialize};

pub(super) const SECTION: &str = "chen-manning";
pub(super) const VERSION: u32 = 1;

#[derive(Serialize, Deserialize)]
pub(super) struct Stored<'a> {
    pub(super) system: String,
    pub(super) under_root: Cow<'a, [String]>,
    pub(super) under_words: Cow<'a, [String]>,
    pub(super) tags: Cow<'a, [[String; 4]]>,
    pub(super) words: Cow<'a, [String]>,
    pub(super) network: Cow<'a, Network>,
}
