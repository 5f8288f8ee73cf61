//! Accuracy on the English Web Treebank, from its running text with paragraph breaks.

use std::collections::HashSet;
use std::ops::Range;
use std::{env, fs};

/// Spans in characters, not counting white space, as in the CoNLL 2018 shared task.
#[derive(Default)]
struct Spans {
    words: HashSet<Range<usize>>,
    sentences: HashSet<Range<usize>>,
    end: usize,
}

impl Spans {
    fn add<'a>(&mut self, sentence: impl IntoIterator<Item = &'a str>) {
        let start = self.end;
        for word in sentence {
            let length = word.chars().filter(|c| !c.is_whitespace()).count();
            self.words.insert(self.end..self.end + length);
            self.end += length;
        }
        self.sentences.insert(start..self.end);
    }
}

fn f1(gold: &HashSet<Range<usize>>, found: &HashSet<Range<usize>>) -> f64 {
    200.0 * gold.intersection(found).count() as f64 / (gold.len() + found.len()) as f64
}

#[test]
fn words_and_sentences_match_the_treebank() {
    let Ok(root) = env::var("PLEACH_DATA") else {
        return eprintln!("skipped: PLEACH_DATA is not set");
    };
    for part in ["dev", "test"] {
        let treebank = fs::read_to_string(format!("{root}/data/ewt/{part}.conllu")).unwrap();
        let (mut text, mut gold, mut found) = (String::new(), Spans::default(), Spans::default());
        for block in treebank.split_terminator("\n\n") {
            text += if block.contains("# newpar") { "\n\n" } else { " " };
            text += block.lines().find_map(|line| line.strip_prefix("# text = ")).unwrap();
            gold.add(block.lines().filter_map(|line| {
                let mut columns = line.split('\t');
                columns.next()?.parse::<u32>().ok().and(columns.next())
            }));
        }
        pleach_text::sentences(&text).iter().for_each(|sentence| found.add(sentence.words()));
        assert_eq!(gold.end, found.end);
        let words = f1(&gold.words, &found.words);
        let sentences = f1(&gold.sentences, &found.sentences);
        eprintln!("EWT {part}: words F1 {words:.2}, sentences F1 {sentences:.2}");
        assert!(words > 98.5 && sentences > 82.0);
    }
}
