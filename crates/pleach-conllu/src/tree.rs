//! Checks on a slice of heads, in which `heads[i]` is the head of word `i + 1` and 0 is the root.

use std::fmt;

/// A reason why some heads are not a tree with one root. Words are numbered from 1.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Fault {
    /// These words have `_` for their head.
    MissingHeads(Vec<usize>),
    /// A head is past the last word.
    HeadOutOfRange {
        /// The dependent.
        word: usize,
        /// Its head.
        head: usize,
    },
    /// Each of these words depends on the next, and the last on the first.
    Cycle(Vec<usize>),
    /// No word has head 0.
    NoRoot,
    /// All of these words have head 0.
    SeveralRoots(Vec<usize>),
}

impl Fault {
    /// The word whose line an error points to.
    pub(crate) fn word(&self) -> usize {
        match self {
            Self::MissingHeads(words) | Self::Cycle(words) => words[0],
            Self::HeadOutOfRange { word, .. } => *word,
            Self::NoRoot => 1,
            Self::SeveralRoots(words) => words[1],
        }
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::MissingHeads(words) => write!(f, "HEAD is missing (`_`) for {}", name(words)),
            Self::HeadOutOfRange { word, head } => {
                write!(f, "word {word} has head {head}, which is past the last word")
            }
            Self::Cycle(words) if words.len() == 1 => write!(f, "{} is its own head", name(words)),
            Self::Cycle(words) => write!(f, "{} form a cycle", name(words)),
            Self::NoRoot => write!(f, "no word has head 0, so there is no root"),
            Self::SeveralRoots(words) => {
                write!(f, "{} have head 0, but a tree has one root", name(words))
            }
        }
    }
}

fn name(words: &[usize]) -> String {
    const MOST: usize = 20;
    let listed: Vec<String> = words.iter().take(MOST).map(usize::to_string).collect();
    let listed = listed.join(", ");
    match words.len() {
        1 => format!("word {listed}"),
        count if count > MOST => format!("words {listed} and {} more", count - MOST),
        _ => format!("words {listed}"),
    }
}

/// Every reason why `heads` is not a tree with one root, in linear time. No words, no faults.
///
/// ```
/// use pleach_conllu::{Fault, faults};
///
/// assert_eq!(faults(&[2, 0, 2]), []);
/// assert_eq!(faults(&[0, 3, 2]), [Fault::Cycle(vec![2, 3])]);
/// ```
pub fn faults(heads: &[usize]) -> Vec<Fault> {
    let arcs = || (1..).zip(heads.iter().copied());
    let mut faults: Vec<Fault> = arcs()
        .filter(|&(_, head)| head > heads.len())
        .map(|(word, head)| Fault::HeadOutOfRange { word, head })
        .collect();

    // Climb from each word, marking the way. To meet a mark of the same climb is to close a cycle.
    let mut climbed_from = vec![0; heads.len() + 1];
    for start in 1..=heads.len() {
        let mut word = start;
        while word > 0 && climbed_from.get(word) == Some(&0) {
            climbed_from[word] = start;
            word = heads[word - 1];
        }
        if climbed_from.get(word) == Some(&start) {
            let next = |&member: &usize| Some(heads[member - 1]).filter(|&head| head != word);
            faults.push(Fault::Cycle(std::iter::successors(Some(word), next).collect()));
        }
    }

    let roots: Vec<usize> = arcs().filter(|&(_, head)| head == 0).map(|(word, _)| word).collect();
    match roots.len() {
        0 if !heads.is_empty() => faults.push(Fault::NoRoot),
        0 | 1 => {}
        _ => faults.push(Fault::SeveralRoots(roots)),
    }
    faults
}

/// The words, in order, whose arc passes over a word that their head does not dominate.
///
/// Words that are not connected to the root are never listed.
///
/// ```
/// assert_eq!(pleach_conllu::non_projective_arcs(&[3, 4, 0, 3]), [2]);
/// ```
pub fn non_projective_arcs(heads: &[usize]) -> Vec<usize> {
    let order = preorder(heads);
    let mut rank = vec![usize::MAX; heads.len() + 2];
    for (place, &word) in order.iter().enumerate() {
        rank[word] = place;
    }
    // The unbroken run of descendants around each word, grown from those of the descendants.
    let mut runs: Vec<(usize, usize)> = (0..=heads.len()).map(|word| (word, word)).collect();
    runs[0] = (0, heads.len());
    let mut size = vec![1; heads.len() + 1];
    for &word in order[1..].iter().rev() {
        let descendants = rank[word]..rank[word] + size[word];
        let (mut first, mut last) = runs[word];
        while descendants.contains(&rank[first - 1]) {
            first = runs[first - 1].0;
        }
        while descendants.contains(&rank[last + 1]) {
            last = runs[last + 1].1;
        }
        runs[word] = (first, last);
        size[heads[word - 1]] += size[word];
    }
    let outside_run = |&word: &usize| {
        let (first, last) = runs[heads[word - 1]];
        !(first..=last).contains(&word)
    };
    (1..=heads.len()).filter(|&word| rank[word] != usize::MAX).filter(outside_run).collect()
}

/// Whether the tree can be drawn above its words, root arc included, with no arcs crossing.
pub fn is_projective(heads: &[usize]) -> bool {
    non_projective_arcs(heads).is_empty()
}

/// The root and all that it dominates, each word before its descendants.
pub(crate) fn preorder(heads: &[usize]) -> Vec<usize> {
    let mut first_child = vec![None; heads.len() + 1];
    let mut next_sibling = vec![None; heads.len() + 1];
    for (word, &head) in (1..).zip(heads) {
        if let Some(first) = first_child.get_mut(head) {
            next_sibling[word] = first.replace(word);
        }
    }
    let mut order = Vec::with_capacity(heads.len() + 1);
    let mut pending = vec![0];
    while let Some(word) = pending.pop() {
        order.push(word);
        pending.extend(next_sibling[word]);
        pending.extend(first_child[word]);
    }
    order
}
