//! One word line.

use std::borrow::Cow;
use std::fmt::{self, Write};
use std::ops::Range;

/// The columns after ID, which is the word's position and so is not stored.
#[derive(Clone, Copy)]
enum Column {
    Form,
    Lemma,
    Upos,
    Xpos,
    Feats,
    Head,
    Deprel,
    Deps,
    Misc,
}

const COLUMNS: usize = 9;

/// A syntactic word: a line whose ID is a whole number.
///
/// Getters give a column as it is written, so `_` where it is unset. Setters write `_` for an
/// empty value and a space for a tab or line break, so that the line always reads back.
#[derive(Clone)]
pub struct Word {
    /// The columns, joined by tabs: one allocation a word.
    text: String,
    ends: [usize; COLUMNS],
    line: usize,
}

macro_rules! accessors {
    ($($column:ident $get:ident $set:ident $what:literal;)*) => {$(
        #[doc = concat!("The ", $what, ".")]
        pub fn $get(&self) -> &str {
            &self.text[self.range(Column::$column)]
        }

        #[doc = concat!("Sets the ", $what, ".")]
        pub fn $set(&mut self, value: &str) {
            self.set(Column::$column, value);
        }
    )*};
}

impl Word {
    /// A word with every other column unset.
    pub fn new(form: &str) -> Self {
        Self::from_columns([&field(form), "_\t_\t_\t_\t_\t_\t_\t_"].join("\t"), 0)
    }

    /// `text` holds nine tab-separated columns.
    pub(crate) fn from_columns(text: String, line: usize) -> Self {
        let mut ends = [text.len(); COLUMNS];
        let tabs = text.bytes().enumerate().filter(|&(_, byte)| byte == b'\t');
        for (end, (tab, _)) in ends.iter_mut().zip(tabs) {
            *end = tab;
        }
        Self { text, ends, line }
    }

    accessors! {
        Form form set_form "FORM column: the word as it is spelt";
        Lemma lemma set_lemma "LEMMA column";
        Upos upos set_upos "UPOS column: the universal part of speech (CPOSTAG in CoNLL-X)";
        Xpos xpos set_xpos "XPOS column: the treebank's own part of speech (POSTAG in CoNLL-X)";
        Feats feats set_feats "FEATS column: morphological features";
        Deprel deprel set_deprel "DEPREL column: the relation to the head";
        Deps deps set_deps "DEPS column: enhanced dependencies (PHEAD in CoNLL-X)";
        Misc misc set_misc "MISC column (PDEPREL in CoNLL-X)";
    }

    /// The number of the word's head, 0 for the root, or `None` where HEAD is `_`.
    pub fn head(&self) -> Option<usize> {
        self.text[self.range(Column::Head)].parse().ok()
    }

    /// Sets the HEAD column.
    pub fn set_head(&mut self, head: Option<usize>) {
        self.set(Column::Head, &head.map_or_else(String::new, |head| head.to_string()));
    }

    /// Sets those that are given of LEMMA, UPOS, XPOS and FEATS, and of HEAD and DEPREL. This is
    /// quicker than a setter for each.
    #[doc(hidden)]
    pub fn set_analysis(&mut self, tags: [Option<&str>; 4], arc: Option<(usize, &str)>) {
        let (head, deprel) = arc.unzip();
        let [lemma, upos, xpos, feats] = tags;
        let values = [lemma, upos, xpos, feats, None, deprel];
        let room: usize = values.iter().flatten().map(|value| value.len()).sum();
        let (mut text, mut ends) = (String::with_capacity(self.text.len() + room), self.ends);
        text.push_str(self.form());
        for (column, value) in (1..).zip(values) {
            text.push('\t');
            match (value, head) {
                (Some(value), _) => text.push_str(&field(value)),
                (_, Some(head)) if column == Column::Head as usize => _ = write!(text, "{head}"),
                _ => text.push_str(&self.text[self.ends[column - 1] + 1..self.ends[column]]),
            }
            ends[column] = text.len();
        }
        let rest = self.ends[Column::Deprel as usize];
        ends[Column::Deps as usize..].iter_mut().for_each(|end| *end = *end - rest + text.len());
        text.push_str(&self.text[rest..]);
        (self.text, self.ends) = (text, ends);
    }

    /// The line that the word was read from, counted from 1, or 0 if it was built.
    pub fn line(&self) -> usize {
        self.line
    }

    pub(crate) fn columns(&self) -> &str {
        &self.text
    }

    fn range(&self, column: Column) -> Range<usize> {
        let column = column as usize;
        column.checked_sub(1).map_or(0, |previous| self.ends[previous] + 1)..self.ends[column]
    }

    fn set(&mut self, column: Column, value: &str) {
        let (old, new) = (self.range(column), field(value));
        for end in &mut self.ends[column as usize..] {
            *end = *end + new.len() - old.len();
        }
        // A word that gets one column mostly gets the others too, so room is made once.
        if self.text.len() + new.len() - old.len() > self.text.capacity() {
            self.text.reserve(new.len() + 80);
        }
        self.text.drain(old.clone());
        self.text.insert_str(old.start, &new);
    }
}

/// Words are equal when their columns are, wherever they were read.
impl PartialEq for Word {
    fn eq(&self, other: &Self) -> bool {
        self.text == other.text
    }
}

impl Eq for Word {}

impl fmt::Debug for Word {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Word").field(&self.text).finish()
    }
}

fn field(value: &str) -> Cow<'_, str> {
    if value.is_empty() { "_".into() } else { one_line(value) }
}

pub(crate) fn one_line(value: &str) -> Cow<'_, str> {
    let has_break =
        value.bytes().fold(false, |has, byte| has | matches!(byte, b'\t' | b'\n' | b'\r'));
    if has_break { value.replace(['\t', '\n', '\r'], " ").into() } else { value.into() }
}
