//! The network's classes: each move, with each relation if it makes an arc.

use pleach_conllu::Relations;

use crate::{Configuration, Move, System};

#[derive(Clone, Debug)]
pub(super) struct Classes {
    pub(super) system: System,
    pub(super) relations: Relations,
    actions: Vec<(Move, Option<usize>)>,
    /// Which classes are allowed, for each situation.
    masks: Vec<Vec<bool>>,
}

impl Classes {
    pub(super) fn new(system: System, relations: Relations) -> Self {
        let mut actions = Vec::new();
        for &next in system.moves() {
            match next {
                Move::LeftArc => actions.extend(relations.ids(1).map(|id| (next, Some(id)))),
                Move::RightArc => {
                    actions.extend((0..relations.names().len()).map(|id| (next, Some(id))));
                }
                _ => actions.push((next, None)),
            }
        }
        let moves = system.moves();
        let mask = |situation: usize| {
            let names = relations.ids(situation >> moves.len());
            let allows = |&(next, relation): &(Move, Option<usize>)| {
                (0..moves.len()).any(|bit| moves[bit] == next && situation >> bit & 1 == 1)
                    && relation.is_none_or(|id| names.contains(&id))
            };
            actions.iter().map(allows).collect()
        };
        let masks = (0..2 << moves.len()).map(mask).collect();
        Self { system, relations, actions, masks }
    }

    pub(super) fn len(&self) -> usize {
        self.actions.len()
    }

    pub(super) fn action(&self, class: usize) -> (Move, Option<usize>) {
        self.actions[class]
    }

    pub(super) fn class(&self, action: (Move, Option<usize>)) -> Option<usize> {
        self.actions.iter().position(|&known| known == action)
    }

    /// Which classes `configuration` allows.
    pub(super) fn allowed(&self, configuration: &Configuration) -> &[bool] {
        // A situation has a bit for each allowed move, under one for a head that is not the root.
        let under_word = usize::from(configuration.pair().is_some_and(|(left, _)| left > 0));
        let bits = self.system.moves().iter().rev().map(|&next| configuration.allows(next));
        &self.masks[bits.fold(under_word, |situation, bit| situation << 1 | usize::from(bit))]
    }
}
