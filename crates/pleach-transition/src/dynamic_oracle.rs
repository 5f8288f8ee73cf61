//! Dynamic oracles: how many of the words that have no head yet must get a wrong one.
//!
//! `gold` is a projective tree, by word number. Without swap, the buffer is always the end of the
//! sentence.

use crate::Configuration;

/// Goldberg and Nivre (2012): count the gold arcs that are out of reach, since all the others can
/// be built together. Demanding one tree can cost one arc more.
pub(crate) fn arc_eager(gold: &[usize], configuration: &Configuration) -> usize {
    let Some(front) = configuration.buffer().next() else { return 0 };
    let headless = |&word: &usize| word != 0 && configuration.head(word).is_none();
    let can_take_dependent = |head: usize| match head {
        0 => configuration.dependent_count(0) == 0,
        _ => head >= front || configuration.stack().any(|word| word == head),
    };
    let in_stack = configuration.stack().filter(headless).filter(|&word| gold[word] < front);
    let in_buffer = configuration.buffer().filter(|&word| !can_take_dependent(gold[word]));

    // If the last word is to descend from a stack word, nothing from there down can be popped in
    // time to get a head from the buffer.
    let mut ancestor = gold.len() - 1;
    while ancestor >= front {
        ancestor = gold[ancestor];
    }
    let stranded = configuration.stack().skip_while(|&word| word != ancestor).any(|w| headless(&w));
    in_stack.count() + in_buffer.count() + usize::from(stranded)
}

/// Goldberg, Sartorio and Satta (2014). The buffer shrinks to the words that do not simply attach
/// within it. One tree then grows from the top of the stack, joining the next word on its left or
/// its right as dependent or as head. With `i` words from the left and `j` from the right, and `w`
/// the last to join,
///
/// ```text
/// loss[i, j, h] = before[h] + wrong(h → w)
/// loss[i, j, w] = min over h of before[h] + wrong(w → h)
/// ```
///
/// where `before` is `loss[i − 1, j]` or `loss[i, j − 1]`, whichever side `w` came from.
pub(crate) fn arc_standard(gold: &[usize], configuration: &Configuration) -> usize {
    const NEVER: usize = usize::MAX / 2;
    let front = configuration.buffer().next().unwrap_or(gold.len());
    let mut words: Vec<usize> = configuration.stack().take_while(|&word| word != 0).collect();
    let stacked = words.len();
    for word in front..gold.len() {
        if gold[word] < front || words.iter().any(|&kept| gold[kept] == word) {
            words.push(word);
        }
    }
    if words.is_empty() {
        return 0;
    }
    // With an empty stack, the tree grows from the first word of the buffer.
    let left = stacked.max(1);
    let (right, count) = (words.len() - left, words.len());

    let wrong = |head: usize, dependent: usize| usize::from(gold[words[dependent]] != words[head]);
    let cell = |i: usize, j: usize| ((i - 1) * (right + 1) + j) * count;
    let mut loss = vec![NEVER; left * (right + 1) * count];
    loss[0] = 0;
    for i in 1..=left {
        for j in 0..=right {
            let from_left = (i < left).then(|| (i, cell(i + 1, j)));
            let from_right = (j < right).then(|| (left + j, cell(i, j + 1)));
            for (joining, next) in from_left.into_iter().chain(from_right) {
                for head in (0..i).chain(left..left + j) {
                    let before = loss[cell(i, j) + head];
                    loss[next + head] = loss[next + head].min(before + wrong(head, joining));
                    loss[next + joining] = loss[next + joining].min(before + wrong(joining, head));
                }
            }
        }
    }
    let with_root = |head| loss[cell(left, right) + head] + usize::from(gold[words[head]] != 0);
    (0..count).map(with_root).min().unwrap_or(0)
}
