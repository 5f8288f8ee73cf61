//! Configurations for search, which share their stacks and buffers instead of copying them.
//!
//! A stack or a buffer is a linked list of immutable [`Node`]s in one [`Arena`], and a node sums up
//! its word's subtree as far as features care. A move adds at most two nodes, so a beam of
//! configurations costs constant time and space a move (Goldberg, Zhao and Huang 2013).

use crate::system::Outline;
use crate::{Arc, Move, System};

/// Swaps allowed for each word. Real trees need few, and a limit keeps parsing linear.
const SWAPS_A_WORD: usize = 8;

/// A relation's place in the model's list.
pub(crate) type Label = u16;
pub(crate) const NO_LABEL: Label = Label::MAX;

/// A move with its relation, which is [`NO_LABEL`] unless it adds an arc.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Action {
    pub(crate) kind: Move,
    pub(crate) label: Label,
}

/// A word on the stack or in the buffer, with the dependents that it has so far.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Node {
    pub(crate) word: u32,
    /// The next node down the stack or along the buffer.
    pub(crate) next: u32,
    /// The relation to its head, which only arc-eager gives it while it is on the stack.
    pub(crate) label: Label,
    pub(crate) left: Side,
    pub(crate) right: Side,
    /// Its latest preposition or conjunction.
    pub(crate) marker: u32,
}

/// The dependents on one side of a word.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Side {
    /// The outermost two.
    pub(crate) words: [u32; 2],
    pub(crate) labels: [Label; 2],
    /// A bit for each of their relations, modulo 64.
    pub(crate) label_set: u64,
    pub(crate) count: u32,
    /// The outermost word of the whole subtree.
    pub(crate) edge: u32,
}

impl Side {
    /// A hash of the set of their relations.
    #[inline]
    pub(crate) fn relations(&self) -> u32 {
        (self.label_set.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 32) as u32
    }

    fn add(&mut self, word: u32, label: Label, edge: u32) {
        self.words = [word, self.words[0]];
        self.labels = [label, self.labels[0]];
        self.label_set |= 1 << (label % 64);
        self.count += 1;
        self.edge = edge;
    }
}

/// A configuration, as the heads of two lists in an [`Arena`].
#[derive(Clone, Copy, Debug)]
pub(crate) struct State {
    top: u32,
    front: u32,
    stacked: u32,
    headless: u32,
    buffered: u32,
    swaps_left: u32,
    pub(crate) last_move: Move,
}

impl State {
    pub(crate) fn is_final(&self) -> bool {
        self.stacked == 0 && self.buffered == 0
    }

    pub(crate) fn stacked(&self) -> u32 {
        self.stacked
    }
}

/// The nodes of all the configurations of one sentence.
#[derive(Debug)]
pub(crate) struct Arena {
    system: System,
    /// By label: whether such a dependent is a [`Node::marker`].
    markers: Vec<bool>,
    nodes: Vec<Node>,
}

impl Arena {
    pub(crate) fn new(system: System, relations: &[String]) -> Self {
        let is_marker =
            |name: &String| matches!(name.split(':').next(), Some("case" | "mark" | "cc"));
        Self { system, markers: relations.iter().map(is_marker).collect(), nodes: Vec::new() }
    }

    pub(crate) fn system(&self) -> System {
        self.system
    }

    /// Forgets every state, and returns the first for a sentence of this length.
    ///
    /// Number `words + 1` stands for no word. Its node ends both lists and is its own successor.
    pub(crate) fn start(&mut self, words: usize) -> State {
        let none = words as u32 + 1;
        self.nodes.clear();
        self.nodes.extend((0..=none).map(|word| {
            let (words, labels) = ([none; 2], [NO_LABEL; 2]);
            let side = Side { words, labels, label_set: 0, count: 0, edge: word };
            let next = if word == 0 { none } else { none.min(word + 1) };
            Node { word, next, label: NO_LABEL, left: side, right: side, marker: none }
        }));
        State {
            top: 0,
            front: 1,
            stacked: 0,
            headless: 0,
            buffered: words as u32,
            swaps_left: (words * SWAPS_A_WORD).try_into().unwrap_or(u32::MAX),
            last_move: Move::Shift,
        }
    }

    #[inline]
    pub(crate) fn next(&self, node: &Node) -> &Node {
        &self.nodes[node.next as usize]
    }

    /// The two nodes that an arc would join, and the first in the buffer after them.
    #[inline]
    pub(crate) fn focus(&self, state: &State) -> [&Node; 3] {
        let (top, front) = (&self.nodes[state.top as usize], &self.nodes[state.front as usize]);
        match self.system {
            System::ArcEager => [top, front, self.next(front)],
            System::ArcStandard | System::Swap => [self.next(top), top, front],
        }
    }

    /// Whether each of the system's moves is allowed, in the order of [`System::moves`].
    #[inline]
    pub(crate) fn allowed(&self, state: &State) -> [bool; 4] {
        let top = &self.nodes[state.top as usize];
        let outline = Outline {
            stacked: state.stacked as usize,
            headless: state.headless as usize,
            buffered: state.buffered as usize,
            top_has_head: top.label != NO_LABEL,
            top_in_order: self.next(top).word < top.word && state.swaps_left > 0,
        };
        let moves = self.system.moves();
        std::array::from_fn(|at| moves.get(at).is_some_and(|&m| self.system.allows(m, outline)))
    }

    /// The arc that a move would add.
    pub(crate) fn arc(&self, state: &State, kind: Move) -> Option<Arc> {
        let [left, right, _] = self.focus(state).map(|node| node.word as usize);
        match kind {
            Move::LeftArc => Some(Arc { head: right, dependent: left }),
            Move::RightArc => Some(Arc { head: left, dependent: right }),
            _ => None,
        }
    }

    /// The state after an allowed action. `state` stays valid.
    pub(crate) fn apply(&mut self, state: &State, Action { kind, label }: Action) -> State {
        let [mut left, mut right, _] = self.focus(state).map(|node| *node);
        let mut after = State { last_move: kind, ..*state };
        let is_marker = self.markers.get(usize::from(label)) == Some(&true);
        if kind == Move::LeftArc {
            right.left.add(left.word, label, left.left.edge);
            right.marker = if is_marker { left.word } else { right.marker };
        } else if kind == Move::RightArc {
            left.right.add(right.word, label, right.right.edge);
            left.marker = if is_marker { right.word } else { left.marker };
        }

        match (kind, self.system) {
            (Move::Shift, _) => {
                let front = self.nodes[state.front as usize];
                (after.top, after.front) = (self.link(front, state.top), front.next);
                after.stacked += 1;
                after.headless += 1;
                after.buffered -= 1;
            }
            (Move::LeftArc, System::ArcEager) => {
                (after.top, after.front) = (left.next, self.link(right, right.next));
                after.stacked -= 1;
                after.headless -= 1;
            }
            (Move::RightArc, System::ArcEager) => {
                let head = self.link(left, left.next);
                (after.top, after.front) = (self.link(Node { label, ..right }, head), right.next);
                after.stacked += 1;
                after.buffered -= 1;
            }
            (Move::Reduce, _) => {
                let mut head = *self.next(&left);
                head.right.edge = left.right.edge;
                after.top = self.link(head, head.next);
                after.stacked -= 1;
            }
            (Move::LeftArc | Move::RightArc, _) => {
                after.top = self.link(if kind == Move::LeftArc { right } else { left }, left.next);
                after.stacked -= 1;
                after.headless -= 1;
            }
            (Move::Swap, _) => {
                (after.top, after.front) =
                    (self.link(right, left.next), self.link(left, state.front));
                after.stacked -= 1;
                after.headless -= 1;
                after.buffered += 1;
                after.swaps_left = state.swaps_left.saturating_sub(1);
            }
        }
        after
    }

    fn link(&mut self, node: Node, next: u32) -> u32 {
        self.nodes.push(Node { next, ..node });
        self.nodes.len() as u32 - 1
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Configuration;

    #[test]
    fn states_behave_as_the_plain_configuration_does() {
        let mut random = fastrand::Rng::with_seed(1);
        for (&system, words) in System::ALL.iter().cycle().zip((0..2000).map(|run| run % 13)) {
            let (mut plain, mut arena) =
                (Configuration::new(system, words), Arena::new(system, &[]));
            let mut state = arena.start(words);
            while !plain.is_final() {
                let allowed = system.moves().iter().zip(arena.allowed(&state));
                let allowed: Vec<Move> = allowed.filter(|m| m.1).map(|m| *m.0).collect();
                assert!(allowed.iter().eq(system.moves().iter().filter(|&&m| plain.allows(m))));
                for node in arena.focus(&state) {
                    let word = node.word as usize;
                    let outermost = |side: Side| side.words.into_iter().take(side.count as usize);
                    let number = |word: usize| word as u32;
                    assert!(
                        outermost(node.left).eq(plain.left_dependents(word).take(2).map(number))
                    );
                    assert!(
                        outermost(node.right).eq(plain.right_dependents(word).take(2).map(number))
                    );
                }

                let kind = random.choice(allowed).unwrap();
                let arc = plain.apply(kind);
                assert_eq!(arena.arc(&state, kind), arc);
                state = arena.apply(&state, Action { kind, label: arc.map_or(NO_LABEL, |_| 0) });
                assert_eq!(state.is_final(), plain.is_final());
            }
        }
    }
}
