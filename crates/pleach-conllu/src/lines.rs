//! Faults in single lines that do not stop a sentence from being read and written back.

use crate::sentence::Role;
use crate::{Error, ErrorKind, Sentence};

const AFTER_ID: [&str; 9] =
    ["FORM", "LEMMA", "UPOS", "XPOS", "FEATS", "HEAD", "DEPREL", "DEPS", "MISC"];

impl Sentence {
    /// Each empty column, and each empty node whose ID does not fit its place, in order of line.
    pub fn line_faults(&self) -> Vec<Error> {
        let mut faults = Vec::new();
        for word in &self.words {
            faults.extend(empty_columns(word.columns(), word.line()));
        }
        let (mut word, mut node) = (0, 0);
        for other in self.others.iter().filter(|other| other.role != Role::Comment) {
            let Some((id, columns)) = other.text.split_once('\t') else { continue };
            faults.extend(empty_columns(columns, other.line));
            if other.role == Role::EmptyNode {
                node = if other.words_before == word { node + 1 } else { 1 };
                word = other.words_before;
                let expected = format!("{word}.{node}");
                if id != expected {
                    let kind = ErrorKind::EmptyNode { expected, found: id.to_owned() };
                    faults.push(Error::new(other.line, kind));
                }
            }
        }
        faults.sort_by_key(Error::line);
        faults
    }
}

fn empty_columns(columns: &str, line: usize) -> impl Iterator<Item = Error> {
    let empty = columns.split('\t').zip(AFTER_ID).filter(|(column, _)| column.is_empty());
    empty.map(move |(_, name)| Error::new(line, ErrorKind::EmptyColumn(name)))
}
