//! Reading sentences one at a time.

use std::io::BufRead;

use crate::sentence::{OtherLine, Role};
use crate::{Error, ErrorKind, Sentence, Word};

/// An iterator over the sentences of CoNLL-U or CoNLL-X text.
///
/// It accepts a byte-order mark, CRLF, spaces after the last column, and missing or extra blank
/// lines at the ends of sentences. A malformed sentence gives one error, and reading goes on with
/// the next. Heads are not required to form a tree: see [`Sentence::tree`].
#[derive(Debug)]
pub struct Reader<R> {
    input: R,
    buffer: Vec<u8>,
    block: Vec<u8>,
    block_line: usize,
    lines_read: usize,
    finished: bool,
}

impl<R: BufRead> Reader<R> {
    /// Reads UTF-8 from `input`.
    pub fn new(input: R) -> Self {
        Self {
            input,
            buffer: Vec::new(),
            block: Vec::new(),
            block_line: 0,
            lines_read: 0,
            finished: false,
        }
    }

    /// The lines of the latest sentence as they were read, even if it was malformed.
    pub fn block(&self) -> &[u8] {
        &self.block
    }

    /// The line on which the latest sentence began, counted from 1.
    pub fn line(&self) -> usize {
        self.block_line
    }
}

impl<R: BufRead> Iterator for Reader<R> {
    type Item = Result<Sentence, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        let mut builder = Builder::default();
        let mut outcome = None;
        self.block.clear();
        while !self.finished {
            self.buffer.clear();
            self.lines_read += 1;
            match self.input.read_until(b'\n', &mut self.buffer) {
                Ok(length) => self.finished = length == 0,
                Err(error) => {
                    self.finished = true;
                    return Some(Err(Error::new(self.lines_read, ErrorKind::Io(error))));
                }
            }
            // Joining files leaves a byte-order mark at the start of any line.
            let text = std::str::from_utf8(&self.buffer)
                .map(|text| text.trim_start_matches('\u{feff}').trim_end_matches(['\n', '\r']));
            if text.is_ok_and(|text| text.trim_start().is_empty()) {
                if outcome.is_some() {
                    break;
                }
                continue;
            }
            if outcome.is_none() {
                self.block_line = self.lines_read;
            }
            self.block.extend_from_slice(&self.buffer);
            if !matches!(outcome, Some(Err(_))) {
                let text = text.map_err(|_| ErrorKind::NotUtf8);
                let added = text.and_then(|text| builder.add(text, self.lines_read));
                outcome = Some(added.map_err(|kind| Error::new(self.lines_read, kind)));
            }
        }
        outcome.map(|outcome| outcome.and_then(|()| builder.finish()))
    }
}

/// The sentence so far.
#[derive(Default)]
struct Builder {
    sentence: Sentence,
    /// The last word of the latest multiword token.
    covered: usize,
}

impl Builder {
    fn add(&mut self, text: &str, line: usize) -> Result<(), ErrorKind> {
        if self.sentence.line == 0 {
            self.sentence.line = line;
        }
        if text.starts_with('#') {
            self.keep(Role::Comment, text, line);
            return Ok(());
        }
        let (text, [id, form, .., head, _, _, _]) = columns(text)?;
        // A return that was left at the end would be lost at the next reading.
        let text = text.trim_end_matches([' ', '\r']);
        if form.is_empty() {
            return Err(ErrorKind::EmptyForm);
        }
        let number = |digits: &str| number(digits).ok_or_else(|| ErrorKind::Id(id.to_owned()));
        let expected = self.sentence.words.len() + 1;
        let out_of_sequence = || ErrorKind::Sequence { expected, found: id.to_owned() };
        if let Some((word, node)) = id.split_once(['.']) {
            number(word).and(number(node))?;
            self.keep(Role::EmptyNode, text, line);
        } else if let Some((first, last)) = id.split_once(['-']) {
            let (first, last) = (number(first)?, number(last)?);
            if first != expected {
                return Err(out_of_sequence());
            }
            if last < first || first <= self.covered {
                return Err(ErrorKind::Range(id.to_owned()));
            }
            self.covered = last;
            self.keep(Role::Multiword { last }, text, line);
        } else {
            let word = number(id)?;
            if word != expected {
                let previous = self.sentence.words.last().map(Word::form);
                let repeated = word == expected - 1 && previous == Some(form);
                return Err(if repeated {
                    ErrorKind::SeveralHeads(word)
                } else {
                    out_of_sequence()
                });
            }
            check_head(head, word)?;
            self.sentence.words.push(Word::from_columns(text[id.len() + 1..].to_owned(), line));
        }
        Ok(())
    }

    fn keep(&mut self, role: Role, text: &str, line: usize) {
        let words_before = self.sentence.words.len();
        self.sentence.others.push(OtherLine { words_before, role, text: text.to_owned(), line });
    }

    fn finish(self) -> Result<Sentence, Error> {
        let words = self.sentence.words.len();
        for other in &self.sentence.others {
            if let Role::Multiword { last } = other.role
                && last > words
            {
                let id = format!("{}-{last}", other.words_before + 1);
                return Err(Error::new(other.line, ErrorKind::Range(id)));
            }
        }
        Ok(self.sentence)
    }
}

/// The line without any empty columns past the tenth, which spreadsheets add, and its columns.
fn columns(line: &str) -> Result<(&str, [&str; 10]), ErrorKind> {
    let mut columns = [""; 10];
    let (mut found, mut start) = (0, 0);
    // On such short columns, searching for one of several characters is the quicker.
    for (column, slot) in line.split(['\t']).zip(&mut columns) {
        *slot = column;
        found += 1;
        start += column.len() + 1;
    }
    let (text, excess) = line.split_at(start - 1);
    if found == 10 && excess.trim().is_empty() {
        return Ok((text, columns));
    }
    let found = line.split('\t').count();
    let hint = if found > 10 {
        "look for a doubled tab, or a tab inside a column"
    } else if !line.trim_start().starts_with(|first: char| first.is_ascii_digit()) {
        "a word line starts with its number, and a comment with `#`"
    } else if line.split_whitespace().count() >= 10 {
        "spaces seem to stand where a tab belongs"
    } else {
        "write `_` in each unused column"
    };
    Err(ErrorKind::Columns { found, hint })
}

/// A number in its one plain spelling, so that writing it gives the same bytes.
fn number(digits: &str) -> Option<usize> {
    let plain = digits == "0" || !digits.starts_with(['0', '+']);
    digits.parse().ok().filter(|_| plain)
}

fn check_head(head: &str, word: usize) -> Result<(), ErrorKind> {
    if head == "_" || number(head).is_some() {
        Ok(())
    } else if head.split(['|', ',', ';']).all(|head| number(head.trim()).is_some())
        && head.contains(['|', ',', ';'])
    {
        Err(ErrorKind::SeveralHeads(word))
    } else {
        Err(ErrorKind::Head(head.to_owned()))
    }
}
