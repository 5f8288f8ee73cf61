//! The parser as a model file holds it.

use std::borrow::Cow;
use std::collections::BTreeSet;

use pleach_conllu::Relations;
use pleach_store::{Error, ModelFile};
use serde::{Deserialize, Serialize};

use crate::features::FeatureSet;

use crate::{Model, System};

const SECTION: &str = "transition";
const VERSION: u32 = 1;

#[derive(Serialize, Deserialize)]
struct Stored<'a> {
    system: String,
    beam: u16,
    local: bool,
    plain_xpos: bool,
    /// Those under the root, and those under words.
    relations: [Vec<String>; 2],
    templates: [String; 2],
    moves: Cow<'a, pleach_learn::Model>,
    labels: Cow<'a, pleach_learn::Model>,
}

impl Model {
    /// Adds the parser to `file`, and its relations to the file's card.
    pub fn store(&self, file: &mut ModelFile) {
        let stored = Stored {
            system: self.system.name().into(),
            beam: self.beam as u16,
            local: self.local,
            plain_xpos: self.plain_xpos,
            relations: [0, 1].map(|head| self.relations.under(head).to_vec()),
            templates: self.templates.clone(),
            moves: Cow::Borrowed(&self.moves),
            labels: Cow::Borrowed(&self.labels),
        };
        file.put(SECTION, VERSION, &stored);
        file.card_mut().set_labels("relations", self.relations().collect::<BTreeSet<_>>());
    }

    /// The parser in `file`.
    pub fn load(file: &ModelFile) -> Result<Self, Error> {
        let stored: Stored<'_> = file.get(SECTION, VERSION)?;
        let system: System =
            stored.system.parse().map_err(|error| Error::invalid(format!("{error}")))?;
        let features = FeatureSet::parse(&stored.templates)
            .map_err(|error| Error::invalid(error.to_string()))?;
        let [under_root, under_words] =
            stored.relations.each_ref().map(|names| names.iter().map(String::as_str));
        let relations = Relations::new(under_root, under_words);
        if stored.moves.classes() != system.moves().len()
            || stored.labels.classes() != 2 * relations.names().len()
        {
            return Err(Error::invalid("the parser's weights do not fit its moves and relations"));
        }
        Ok(Self {
            system,
            beam: stored.beam.into(),
            local: stored.local,
            plain_xpos: stored.plain_xpos,
            relations,
            templates: stored.templates,
            features,
            moves: stored.moves.into_owned(),
            labels: stored.labels.into_owned(),
        })
    }
}
