//! What a model says about itself.

use serde::{Deserialize, Serialize};

/// A model's description for people. Parsing never depends on it.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Card {
    /// Training settings by name.
    pub settings: Vec<(String, String)>,
    /// The files that the model was trained on.
    pub data: Vec<Source>,
    /// Scores by name, as percentages.
    pub scores: Vec<(String, f64)>,
    /// Label sets by name, such as the tags and the phrase labels.
    pub labels: Vec<(String, Vec<String>)>,
}

/// One input of a training run.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Source {
    /// The file's name, without its folder, so that the model is the same on every machine.
    pub name: String,
    /// The number of sentences.
    pub sentences: u64,
    /// The number of words.
    pub words: u64,
    /// A checksum of the contents, in hexadecimal.
    pub checksum: String,
}

impl Source {
    /// Describes one input.
    pub fn new(name: &str, sentences: u64, words: u64, checksum: &str) -> Self {
        Self { name: name.to_owned(), sentences, words, checksum: checksum.to_owned() }
    }
}

impl Card {
    /// Records a setting, replacing one of the same name.
    pub fn set_setting(&mut self, name: &str, value: impl ToString) {
        set(&mut self.settings, name, value.to_string());
    }

    /// Records a score, replacing one of the same name.
    pub fn set_score(&mut self, name: &str, value: f64) {
        set(&mut self.scores, name, value);
    }

    /// Records a label set, replacing one of the same name.
    pub fn set_labels(&mut self, name: &str, labels: impl IntoIterator<Item = impl ToString>) {
        set(&mut self.labels, name, labels.into_iter().map(|label| label.to_string()).collect());
    }
}

fn set<T>(entries: &mut Vec<(String, T)>, name: &str, value: T) {
    match entries.iter_mut().find(|(known, _)| known == name) {
        Some(entry) => entry.1 = value,
        None => entries.push((name.to_owned(), value)),
    }
}
