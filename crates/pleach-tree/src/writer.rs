//! Writing trees so that they read back.

use std::fmt;

use crate::token::is_blank;
use crate::{Brackets, Node, Step, Tree};

/// Deeper phrases are indented no further, or output would grow as the square of the depth.
const MAX_INDENTED_DEPTH: usize = 60;

/// How a tree is laid out on the page.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Layout {
    /// All on one line.
    #[default]
    OneLine,
    /// Each phrase on a line of its own, indented by its depth.
    Indented,
}

/// How [`Tree::display`] writes. The default is what `Display` gives: one line of round brackets.
///
/// Whatever the options, the text reads back with the same shape. In words and labels `(` and `)`
/// become `-LRB-` and `-RRB-`, and in square notation `[` and `]` become `-LSB-` and `-RSB-`. A
/// space, tab or line end becomes `_`, and so does a word that would otherwise vanish.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct WriteOptions {
    /// One line, or indented.
    pub layout: Layout,
    /// Round or square.
    pub brackets: Brackets,
}

impl Tree {
    /// The tree as text, without a final line end. `{:#}` is short for [`Layout::Indented`].
    pub fn display(&self, options: &WriteOptions) -> impl fmt::Display + use<'_> {
        self.root().display(options)
    }
}

impl<'t> Node<'t> {
    /// The subtree as text, as [`Tree::display`] writes it.
    pub fn display(self, options: &WriteOptions) -> impl fmt::Display + use<'t> {
        Written { top: self, options: *options }
    }
}

struct Written<'t> {
    top: Node<'t>,
    options: WriteOptions,
}

impl fmt::Display for Written<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // One call to the formatter costs far less than one for each token.
        let mut text = String::with_capacity(self.top.subtree().len() * 8);
        self.write(&mut text);
        f.write_str(&text)
    }
}

impl Written<'_> {
    fn write(&self, out: &mut String) {
        let (open, close) = self.options.brackets.pair();
        let indented = self.options.layout == Layout::Indented;
        let mut depth = 0;
        let mut after_phrase = false;
        for step in self.top.walk() {
            let (Step::Open(node) | Step::Word(node) | Step::Close(node)) = step;
            if matches!(step, Step::Close(_)) {
                out.push(close);
                depth -= 1;
                after_phrase = indented && node.is_phrase();
                continue;
            }
            if depth == 0 || is_bare_pair(node) {
                // A failed parse is written `(())`, and `(-LRB- ())` would read as a word.
            } else if after_phrase || indented && node.is_phrase() {
                out.push('\n');
                out.extend(std::iter::repeat_n("  ", depth.min(MAX_INDENTED_DEPTH)));
            } else {
                out.push(' ');
            }
            after_phrase = false;
            if matches!(step, Step::Word(_)) {
                self.write_word(node, out);
            } else {
                out.push(open);
                self.write_label(node, out);
                depth += 1;
            }
        }
    }

    fn write_word(&self, word: Node<'_>, out: &mut String) {
        let text = word.label();
        if is_blank(text) && (text.is_empty() || !word.parent().is_some_and(Node::is_tag)) {
            out.push('_');
        } else {
            self.write_escaped(text, out);
        }
    }

    fn write_label(&self, node: Node<'_>, out: &mut String) {
        let label = node.label();
        if label.is_empty() && node.children().next().is_some_and(Node::is_word) {
            // The word would be read as the label.
            out.push('_');
        } else if label.is_ascii() {
            self.write_escaped(label, out);
        } else {
            self.write_escaped(&label.replace(char::is_whitespace, "_"), out);
        }
    }

    #[inline]
    fn write_escaped(&self, text: &str, out: &mut String) {
        let (round, own) = (Brackets::Round.delimiters(), self.options.brackets.delimiters());
        let mut written = 0;
        for (at, byte) in text.bytes().enumerate() {
            if round[usize::from(byte)] | own[usize::from(byte)] {
                out.push_str(&text[written..at]);
                out.push_str(match byte {
                    b'(' => "-LRB-",
                    b')' => "-RRB-",
                    b'[' => "-LSB-",
                    b']' => "-RSB-",
                    _ => "_",
                });
                written = at + 1;
            }
        }
        out.push_str(&text[written..]);
    }
}

fn is_bare_pair(node: Node<'_>) -> bool {
    node.is_phrase() && node.label().is_empty() && node.children().next().is_none()
}

impl fmt::Display for Node<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let layout = if f.alternate() { Layout::Indented } else { Layout::OneLine };
        self.display(&WriteOptions { layout, ..WriteOptions::default() }).fmt(f)
    }
}

impl fmt::Display for Tree {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.root(), f)
    }
}

impl fmt::Debug for Node<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl fmt::Debug for Tree {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
