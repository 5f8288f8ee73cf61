//! Static oracles: the one canonical sequence of moves for a gold tree.

use pleach_conllu::{faults, non_projective_arcs};

use crate::{Configuration, Error, ErrorKind, Move, System, dynamic_oracle};

/// Knows one gold tree, and which moves of one system lead to it.
///
/// Its methods expect a configuration of the same system and the same number of words.
///
/// ```
/// use pleach_transition::{Configuration, Oracle, System};
///
/// let heads = [0, 1, 5, 5, 1]; // book me the morning flight
/// let oracle = Oracle::new(System::ArcStandard, &heads)?;
/// let mut configuration = Configuration::new(System::ArcStandard, heads.len());
/// while let Some(next) = oracle.next_move(&configuration) {
///     configuration.apply(next);
/// }
/// assert_eq!(configuration.heads(), Some(heads.to_vec()));
/// # Ok::<(), pleach_transition::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Oracle {
    system: System,
    /// By word number, as are the other tables. The root's entry is no word.
    heads: Vec<usize>,
    dependents: Vec<usize>,
    left_dependents: Vec<usize>,
    /// For swap: each word's place in an order in which the tree is projective.
    projective_rank: Vec<usize>,
    /// For swap: the top of the largest subtree around each word that is built without a swap.
    component: Vec<usize>,
}

impl Oracle {
    /// Fails unless `heads` is a tree with one root that `system` can build.
    pub fn new(system: System, heads: &[usize]) -> Result<Self, Error> {
        if let Some(fault) = faults(heads).into_iter().next() {
            return Err(ErrorKind::NotATree(fault).into());
        }
        if system.is_projective()
            && let Some(&word) = non_projective_arcs(heads).first()
        {
            return Err(ErrorKind::NotProjective { word, system }.into());
        }
        let mut oracle = Self {
            system,
            heads: [&[usize::MAX], heads].concat(),
            dependents: vec![0; heads.len() + 1],
            left_dependents: vec![0; heads.len() + 1],
            projective_rank: Vec::new(),
            component: Vec::new(),
        };
        for (word, &head) in (1..).zip(heads) {
            oracle.dependents[head] += 1;
            oracle.left_dependents[head] += usize::from(word < head);
        }
        if system == System::Swap {
            oracle.projective_rank = projective_rank(heads);
            oracle.component = oracle.components();
        }
        Ok(oracle)
    }

    /// The static oracle: the next move, given that all moves so far were this oracle's. `None`
    /// when the tree is finished.
    pub fn next_move(&self, configuration: &Configuration) -> Option<Move> {
        let next = match self.system {
            System::ArcStandard => self.arc_standard(configuration),
            System::ArcEager => self.arc_eager(configuration),
            System::Swap => self.swap(configuration),
        };
        configuration.allows(next).then_some(next)
    }

    /// The dynamic oracle: the fewest wrong heads in any tree that `configuration` can still
    /// become. A move is optimal if it leaves this unchanged, whatever mistakes came before.
    ///
    /// `None` for swap, for which no efficient exact oracle is known.
    pub fn loss(&self, configuration: &Configuration) -> Option<usize> {
        let to_come = match self.system {
            System::ArcStandard => dynamic_oracle::arc_standard(&self.heads, configuration),
            System::ArcEager => dynamic_oracle::arc_eager(&self.heads, configuration),
            System::Swap => return None,
        };
        let wrong = |&word: &usize| configuration.head(word).is_some_and(|h| h != self.heads[word]);
        Some((1..self.heads.len()).filter(wrong).count() + to_come)
    }

    /// LeftArc or RightArc if that arc is gold and its dependent is complete; otherwise Shift.
    fn arc_standard(&self, configuration: &Configuration) -> Move {
        let complete = |word| configuration.dependent_count(word) == self.dependents[word];
        match configuration.pair() {
            Some((left, right)) if self.heads[left] == right && complete(left) => Move::LeftArc,
            Some((left, right)) if self.heads[right] == left && complete(right) => Move::RightArc,
            _ => Move::Shift,
        }
    }

    /// A gold arc at once; Reduce if the front of the buffer has an arc to a word deeper in the
    /// stack; otherwise Shift.
    fn arc_eager(&self, configuration: &Configuration) -> Move {
        let Some((top, front)) = configuration.pair() else { return Move::Reduce };
        if self.heads[top] == front {
            Move::LeftArc
        } else if self.heads[front] == top {
            Move::RightArc
        } else if self.heads[front] < top
            || configuration.dependent_count(front) < self.left_dependents[front]
        {
            Move::Reduce
        } else {
            Move::Shift
        }
    }

    /// As arc-standard, but Swap if the pair is out of projective order. The swap waits until the
    /// top word's component is whole, which saves most swaps (Nivre, Kuhlmann and Hall 2009).
    fn swap(&self, configuration: &Configuration) -> Move {
        let next = self.arc_standard(configuration);
        let Some((left, right)) = configuration.pair() else { return next };
        let front = configuration.buffer().next();
        let whole = front.is_none_or(|front| self.component[front] != self.component[right]);
        let out_of_order = self.projective_rank[right] < self.projective_rank[left];
        if next == Move::Shift && out_of_order && whole { Move::Swap } else { next }
    }

    /// Runs arc-standard as far as it goes. What it leaves on the stack are the components' tops.
    fn components(&self) -> Vec<usize> {
        let mut configuration = Configuration::new(System::ArcStandard, self.heads.len() - 1);
        let mut arcs = Vec::new();
        while configuration.allows(self.arc_standard(&configuration)) {
            arcs.extend(configuration.apply(self.arc_standard(&configuration)));
        }
        let mut component: Vec<usize> = (0..self.heads.len()).collect();
        for arc in arcs.iter().rev() {
            component[arc.dependent] = component[arc.head];
        }
        component
    }
}

/// Each word's place in an in-order walk of the tree.
fn projective_rank(heads: &[usize]) -> Vec<usize> {
    // Each word's family: itself and its dependents, in the order of the sentence.
    let mut families = vec![Vec::new(); heads.len() + 1];
    for (word, &head) in (1..).zip(heads) {
        families[word].push(word);
        families[head].push(word);
    }
    let (mut rank, mut placed) = (vec![0; heads.len() + 1], 0);
    let mut path = vec![(0, families[0].iter())];
    while let Some((head, family)) = path.last_mut() {
        match family.next() {
            Some(&word) if word == *head => {
                placed += 1;
                rank[word] = placed;
            }
            Some(&word) => path.push((word, families[word].iter())),
            None => drop(path.pop()),
        }
    }
    rank
}
