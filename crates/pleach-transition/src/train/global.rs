//! Learning from whole sequences under beam search, with max-violation updates (Huang, Fayong and
//! Guo 2012).
//!
//! The gold sequence runs beside the beam. The update is made at the step where the best item leads
//! it by most: up for the gold prefix's features, and down for that item's. Soon after the gold
//! item falls off the beam, the search resumes from it, so that all of a long sentence is learnt
//! from (Björkelund and Kuhn 2014).

use pleach_learn::Gradient;

use super::{Learner, Lesson};
use crate::Configuration;
use crate::beam::{Gold, Scorer};
use crate::state::NO_LABEL;

/// Steps that the beam goes on without the gold item, before it starts again from there.
const PATIENCE: usize = 2;

impl Learner {
    /// Searches one sentence, and updates if the gold sequence ever fails to lead.
    pub(super) fn learn_sequence(&mut self, lesson: &Lesson, width: usize) {
        let (moves, labels) = (&self.moves, &self.labels);
        let scorer = Scorer { features: &self.features, moves, labels, local: false };
        let mut configuration = Configuration::new(self.beam.arena.system(), lesson.heads.len());
        self.beam.start(&lesson.words);
        let (mut gold, mut worst, mut mistakes, mut lost) = (0, None, Vec::new(), 0);

        while !self.beam.is_finished()
            && let Some(kind) = lesson.oracle.next_move(&configuration)
        {
            let action = lesson.action(kind, configuration.apply(kind));
            let truth = Gold { heads: &lesson.heads, labels: &lesson.labels, item: gold, action };
            gold = self.beam.advance(&scorer, &lesson.words, width, Some(truth)).unwrap_or(gold);

            let best = self.beam.live[0];
            let violation = self.beam.item(best).score - self.beam.item(gold).score;
            if best != gold && violation >= worst.map_or(0.0, |(most, _, _)| most) {
                worst = Some((violation, gold, best));
            }
            lost = if self.beam.live.contains(&gold) { 0 } else { lost + 1 };
            if lost > PATIENCE || (self.beam.is_finished() && !configuration.is_final()) {
                mistakes.extend(worst.take());
                self.beam.live.clear();
                self.beam.live.push(gold);
            }
        }
        for (_, gold, best) in mistakes.into_iter().chain(worst) {
            self.update(lesson, gold, best);
        }
        self.moves.tick();
        self.labels.tick();
    }

    fn update(&mut self, lesson: &Lesson, mut gold: u32, mut wrong: u32) {
        let (mut moves, mut labels) = (Gradient::new(), Gradient::new());
        let beam = &mut self.beam;
        // An item comes after the one it grew from, so stepping back the later of the two reaches
        // the point where they parted.
        while gold != wrong {
            let (later, amount) = if gold > wrong { (&mut gold, 1.0) } else { (&mut wrong, -1.0) };
            let (before, action) = beam.item(*later).from.expect("only item 0 has none before it");
            *later = before;

            beam.extractor.observe(&lesson.words, &beam.arena, &beam.items[before as usize].state);
            let class = beam.arena.system().class(action.kind);
            moves.add(beam.extractor.extract(&self.features.moves), class, amount);
            if action.label != NO_LABEL {
                let class = beam.classes.class(action);
                labels.add(beam.extractor.extract(&self.features.labels), class, amount);
            }
        }
        self.moves.apply(&mut moves);
        self.labels.apply(&mut labels);
    }
}
