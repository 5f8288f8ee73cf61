//! A reranker's weights as a model file holds them.

use pleach_store::{Error, ModelFile};
use serde::{Deserialize, Serialize};

use super::list::SCORES;
use super::options::MAX_CANDIDATES;

const SECTION: &str = "reranker";
/// Features are stored as hashes, so any change to what they mean is a new version.
const VERSION: u32 = 1;

#[derive(Debug, Serialize, Deserialize)]
pub(super) struct StoredWeights {
    pub(super) candidates: u32,
    pub(super) scores: [f32; SCORES],
    /// Sorted by feature.
    pub(super) features: Vec<(u32, f32)>,
}

impl StoredWeights {
    pub(super) fn store(&self, file: &mut ModelFile) {
        file.put(SECTION, VERSION, self);
        file.card_mut().set_setting("features", self.features.len());
    }

    pub(super) fn load(file: &ModelFile) -> Result<Self, Error> {
        let stored: Self = file.get(SECTION, VERSION)?;
        let mut weights = stored.features.iter().map(|(_, weight)| weight).chain(&stored.scores);
        if !weights.all(|weight| weight.is_finite()) {
            return Err(Error::invalid("a weight is not a number"));
        }
        if !(1..=MAX_CANDIDATES).contains(&(stored.candidates as usize)) {
            return Err(Error::invalid("the number of candidates is out of range"));
        }
        Ok(stored)
    }
}
