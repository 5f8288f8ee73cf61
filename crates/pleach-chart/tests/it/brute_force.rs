//! Slow answers that share no code with the chart: they work on the written rules directly.

use pleach_grammar::{Grammar, Rule, Symbol};

/// A value for each nonterminal, start and end.
type Table = Vec<Vec<Vec<f64>>>;

/// The sum over trees of height at most `rounds`, or fewer if nothing changes any more.
fn sums(grammar: &Grammar, words: &[&str], rounds: usize, weight: &dyn Fn(&Rule) -> f64) -> Table {
    let blank =
        vec![vec![vec![0.0; words.len() + 1]; words.len() + 1]; grammar.nonterminals().len()];
    let mut table: Table = blank.clone();
    for _ in 0..rounds {
        let mut next = blank.clone();
        for rule in grammar.rules() {
            for (start, row) in next[rule.lhs().index()].iter_mut().enumerate() {
                for (end, sum) in row.iter_mut().enumerate().skip(start) {
                    let below = cover(grammar, &table, words, rule.rhs(), start, end);
                    *sum += weight(rule) * below;
                }
            }
        }
        if next == table {
            break;
        }
        table = next;
    }
    table
}

fn cover(
    grammar: &Grammar,
    table: &Table,
    words: &[&str],
    rhs: &[Symbol],
    start: usize,
    end: usize,
) -> f64 {
    let Some((&first, rest)) = rhs.split_first() else { return f64::from(start == end) };
    let part = |split: usize| {
        let left = match first {
            Symbol::Terminal(word) => f64::from(words[start..split] == [grammar.name(word)]),
            Symbol::Nonterminal(symbol) => table[symbol.index()][start][split],
        };
        let right = if left == 0.0 { 0.0 } else { cover(grammar, table, words, rest, split, end) };
        if right == 0.0 { 0.0 } else { left * right }
    };
    (start..=end).map(part).sum()
}

pub(crate) fn probability(grammar: &Grammar, words: &[&str]) -> f64 {
    sums(grammar, words, 2000, &Rule::weight)[grammar.start().index()][0][words.len()]
}

/// A path from the root meets `words + 1` spans at most, so a taller tree than this repeats a
/// symbol over one span, and can be pumped.
pub(crate) fn count(grammar: &Grammar, words: &[&str]) -> f64 {
    let height = grammar.nonterminals().len() * (words.len() + 1) + 1;
    let up_to =
        |height| sums(grammar, words, height, &|_| 1.0)[grammar.start().index()][0][words.len()];
    let count = up_to(height);
    if count == up_to(3 * height) && count < 1e15 { count } else { f64::INFINITY }
}

/// Each leftmost derivation of `words` that has at least probability `floor`, as that probability.
pub(crate) fn derivations(
    grammar: &Grammar,
    form: &[Symbol],
    words: &[&str],
    weight: f64,
    floor: f64,
) -> Vec<f64> {
    let placed = form.iter().filter(|symbol| symbol.nonterminal().is_none()).count();
    match form.split_first() {
        _ if weight < floor || placed > words.len() => Vec::new(),
        None => words.is_empty().then_some(weight).into_iter().collect(),
        Some((&Symbol::Terminal(word), rest)) if words[0] == grammar.name(word) => {
            derivations(grammar, rest, &words[1..], weight, floor)
        }
        Some((&first, rest)) => (grammar.rules().iter())
            .filter(|rule| first == rule.lhs().into())
            .flat_map(|rule| {
                let form = [rule.rhs(), rest].concat();
                derivations(grammar, &form, words, weight * rule.weight(), floor)
            })
            .collect(),
    }
}
