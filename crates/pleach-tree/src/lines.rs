//! Lines of input, with those of the current tree kept so that recovery can go back over them.

use std::io::BufRead;

use crate::{Error, ErrorKind};

/// A place in the kept lines.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Place {
    line: usize,
    line_start: usize,
    line_end: usize,
    cursor: usize,
}

#[derive(Debug)]
pub(crate) struct Lines<R> {
    input: R,
    kept: String,
    place: Place,
}

impl<R: BufRead> Lines<R> {
    pub(crate) fn new(input: R) -> Self {
        Self { input, kept: String::new(), place: Place::default() }
    }

    /// Moves to the next line, if there is one.
    pub(crate) fn advance(&mut self) -> Result<bool, Error> {
        let line = self.place.line + 1;
        let start = self.place.line_end;
        let length = match self.kept[start..].split_inclusive('\n').next() {
            Some(seen_before) => seen_before.len(),
            None => (self.input.read_line(&mut self.kept))
                .map_err(|error| Error::new(line, ErrorKind::Io(error)))?,
        };
        if length > 0 {
            self.place = Place { line, line_start: start, line_end: start + length, cursor: start };
        }
        Ok(length > 0)
    }

    /// [`advance`](Self::advance), giving up every earlier [`Place`].
    pub(crate) fn forget_and_advance(&mut self) -> Result<bool, Error> {
        if self.place.line_end == self.kept.len() {
            self.kept.clear();
            self.place = Place { line: self.place.line, ..Place::default() };
        }
        self.advance()
    }

    /// The number of the current line, from 1.
    pub(crate) fn number(&self) -> usize {
        self.place.line
    }

    /// The unread part of the current line.
    pub(crate) fn rest(&self) -> &str {
        &self.kept[self.place.cursor..self.place.line_end]
    }

    /// Marks the current line as read but for its last `unread` bytes.
    pub(crate) fn leave(&mut self, unread: usize) {
        self.place.cursor = self.place.line_end - unread;
    }

    /// The text from `start` to the end of the current line, and how much of it has been read.
    pub(crate) fn since(&self, start: Place) -> (&str, usize) {
        (&self.kept[start.cursor..self.place.line_end], self.place.cursor - start.cursor)
    }

    /// The width of the current line's indentation, and the text after it.
    pub(crate) fn indented(&self) -> (usize, &str) {
        let line = &self.kept[self.place.line_start..self.place.line_end];
        let line = line.trim_start_matches('\u{feff}');
        let text = line.trim_start();
        (line.len() - text.len(), text)
    }

    pub(crate) fn place(&self) -> Place {
        self.place
    }

    pub(crate) fn go_back(&mut self, place: Place) {
        self.place = place;
    }
}
