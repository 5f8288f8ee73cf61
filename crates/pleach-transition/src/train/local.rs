//! Learning from one decision at a time, with exploration where there is a dynamic oracle
//! (Goldberg and Nivre 2012).

use pleach_learn::{Scores, Verdict};

use super::{Learner, Lesson};
use crate::state::{Action, NO_LABEL};
use crate::{Configuration, Move};

/// How often the parser's wrong move is made rather than corrected.
const EXPLORATION: f32 = 0.9;
/// Longer sentences get the static oracle, since the dynamic ones are not linear.
const LONGEST_EXPLORED: usize = 150;

impl Learner {
    /// Trains on each decision in one sentence. If `dynamic`, every optimal move counts as right,
    /// and if `stray` too, mistakes are mostly followed.
    pub(super) fn learn_decisions(&mut self, lesson: &Lesson, dynamic: bool, stray: bool) {
        let dynamic = dynamic && lesson.heads.len() <= LONGEST_EXPLORED;
        let (system, classes) = (self.beam.arena.system(), self.beam.classes);
        let (arena, extractor) = (&mut self.beam.arena, &mut self.beam.extractor);
        let mut configuration = Configuration::new(system, lesson.heads.len());
        let mut state = arena.start(lesson.heads.len());
        let mut scores = Scores::new();
        while !configuration.is_final() {
            let verdicts = verdicts(lesson, &configuration, system.moves(), dynamic);
            let is_legal = |class: usize| verdicts[class] != Verdict::Illegal;
            extractor.observe(&lesson.words, arena, &state);
            let mut class = (0..4).find(|&class| verdicts[class] == Verdict::Right);
            if (0..4).filter(|&class| is_legal(class)).count() > 1 {
                let features = extractor.extract(&self.features.moves);
                self.moves.learn(features, &mut scores, |class| verdicts[class]);
                class = match dynamic && stray && self.random.f32() < EXPLORATION {
                    true => scores.best(is_legal),
                    false => scores.best(|class| verdicts[class] == Verdict::Right),
                };
            }
            let kind = system.moves()[class.expect("some move is always optimal")];

            let mut label = NO_LABEL;
            if let Some(arc) = configuration.apply(kind) {
                let (range, gold) = (classes.range(kind, arc), lesson.action(kind, Some(arc)));
                let features = extractor.extract(&self.features.labels);
                if lesson.heads[arc.dependent - 1] == arc.head {
                    self.labels.learn(features, &mut scores, |class| {
                        match range.contains(&class) {
                            true => Verdict::from(class == classes.class(gold)),
                            false => Verdict::Illegal,
                        }
                    });
                } else {
                    self.labels.score(features, &mut scores);
                }
                let predicted = scores.best(|class| range.contains(&class));
                let predicted = predicted.filter(|_| dynamic && stray);
                label = predicted.map_or(gold.label, |class| classes.label(class));
            }
            state = arena.apply(&state, Action { kind, label });
        }
    }
}

/// The oracle's opinion of each of `moves`.
fn verdicts(
    lesson: &Lesson,
    configuration: &Configuration,
    moves: &[Move],
    dynamic: bool,
) -> [Verdict; 4] {
    let canonical = lesson.oracle.next_move(configuration);
    let cost = |class: usize| {
        let &next = moves.get(class).filter(|&&next| configuration.allows(next))?;
        if !dynamic {
            return Some(usize::from(Some(next) != canonical));
        }
        let mut after = configuration.clone();
        after.apply(next);
        lesson.oracle.loss(&after)
    };
    let costs: [Option<usize>; 4] = std::array::from_fn(cost);
    let least = costs.into_iter().flatten().min();
    costs.map(|cost| cost.map_or(Verdict::Illegal, |_| Verdict::from(cost == least)))
}
