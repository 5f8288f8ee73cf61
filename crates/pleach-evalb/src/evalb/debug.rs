//! The extra output of `-d` and `-D`. Labels and words are written and padded as bytes.

use std::fmt::Arguments;
use std::iter::successors;
use std::ops::Range;

use super::sentence::{Bracket, Quote, Sentence};

/// `-d`: the words, then the brackets, of both sentences in two columns.
pub(super) fn side_by_side(out: &mut Vec<u8>, gold: &Sentence, test: &Sentence) {
    let title = |number: u8, sentence: &Sentence| {
        let (words, brackets) = (sentence.words.len(), sentence.brackets.len());
        format!("-<{number}>---(wn{number}={words:3}, bn{number}={brackets:3})-")
    };
    put(out, format_args!("{}{:11}{}\n", title(1, gold), "", title(2, test)));

    let rows = gold.words.len().max(test.words.len());
    columns(out, rows, 40, [gold, test], |out, sentence, index| {
        let word = sentence.words.get(index).filter(|word| !word.text.is_empty())?;
        put(out, format_args!("{index:3} : {} : ", word.verdict as u8));
        padded(out, sentence.text(&word.tag), 6);
        out.extend(b"  ");
        padded(out, sentence.text(&word.text), 16);
        Some(())
    });
    let rows = gold.brackets.len().max(test.brackets.len());
    columns(out, rows, 32, [gold, test], |out, sentence, index| {
        let Bracket { start, end, label, verdict, .. } = sentence.brackets.get(index)?;
        put(out, format_args!("{index:3} : {} : {start:3}  {end:3}  ", *verdict as u8));
        padded(out, sentence.text(label), 6);
        Some(())
    });
    out.extend(b"========\n");
}

/// `cell` writes one entry, or returns `None` if the sentence has none in that row.
fn columns(
    out: &mut Vec<u8>,
    rows: usize,
    blank_width: usize,
    [left, right]: [&Sentence; 2],
    cell: impl Fn(&mut Vec<u8>, &Sentence, usize) -> Option<()>,
) {
    for row in 0..rows {
        let gap = if cell(out, left, row).is_some() { 6 } else { blank_width };
        padded(out, b"", gap);
        cell(out, right, row);
        out.push(b'\n');
    }
    out.push(b'\n');
}

fn padded(out: &mut Vec<u8>, text: &[u8], width: usize) {
    out.extend(text);
    out.resize(out.len() + width.saturating_sub(text.len()), b' ');
}

fn put(out: &mut Vec<u8>, text: Arguments<'_>) {
    out.extend(text.to_string().as_bytes());
}

/// `-D`: a running commentary, or nothing if it is off.
pub(super) struct Trace<'a>(Option<&'a mut Vec<u8>>);

impl<'a> Trace<'a> {
    pub(super) fn new(out: Option<&'a mut Vec<u8>>) -> Self {
        Self(out)
    }

    #[inline]
    pub(super) fn is_on(&self) -> bool {
        self.0.is_some()
    }

    #[inline]
    fn write(&mut self, write: impl FnOnce(&mut Vec<u8>)) {
        if let Some(out) = &mut self.0 {
            write(out);
        }
    }

    pub(super) fn blank_line(&mut self) {
        self.write(|out| out.push(b'\n'));
    }

    #[inline]
    pub(super) fn label(&mut self, sentence: &Sentence, label: &Range<usize>, word: &Range<usize>) {
        self.write(|out| {
            out.extend([b"label=", sentence.text(label), b", word=", sentence.text(word)].concat());
            put(out, format_args!(", wid={}\n", sentence.words.len()));
        });
    }

    #[inline]
    pub(super) fn pair(&mut self, gold: &Bracket, test: &Bracket) {
        self.write(|out| {
            put(out, format_args!("1.res={}, 2.res={}, ", gold.verdict as u8, test.verdict as u8));
            put(out, format_args!("1.start={}, 2.start={}, ", gold.start, test.start));
            put(out, format_args!("1.end={}, 2.end={}\n", gold.end, test.end));
        });
    }

    #[inline]
    pub(super) fn fault(&mut self, kind: &str, sentence: &Sentence, bracket: &Bracket) {
        self.write(|out| {
            put(out, format_args!("  {kind}[{}-{}]: ", bracket.start, bracket.end - 1));
            out.extend(sentence.text(&bracket.contents));
            out.push(b'\n');
        });
    }

    pub(super) fn quotes(&mut self, gold: &Sentence, test: &Sentence) {
        self.write(|out| {
            for index in 0..gold.quotes.len().max(test.quotes.len()) {
                for sentence in [gold, test] {
                    if let Some(Quote { word, position, .. }) = sentence.quotes.get(index) {
                        put(out, format_args!("{position}: "));
                        let (tag, text) = (sentence.text(&word.tag), sentence.text(&word.text));
                        out.extend([tag, b" - ", text, b"\n"].concat());
                    }
                }
            }
        });
    }

    pub(super) fn restored_quote(&mut self, sentence: &Sentence, quote: &Quote) {
        self.write(|out| {
            put(out, format_args!("bra={}, ind={}\n", quote.next_bracket, quote.position));
            for (index, Bracket { start, end, .. }) in sentence.brackets.iter().enumerate() {
                put(out, format_args!("bracket[{index}]={{{start},{end}}}\n"));
            }
            let depth = successors(quote.parent, |&index| sentence.brackets[index].parent).count();
            put(out, format_args!("endslen={depth}\n"));
        });
    }
}
