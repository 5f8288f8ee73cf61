//! Greedy search: the best action at each step, and no way back.
//!
//! Several sentences are parsed in step, so that their look-ups overlap.

use pleach_learn::{Query, Templates};

use crate::beam::LabelClasses;
use crate::features::Extractor;
use crate::shortcut::{Offer, Shortcut};
use crate::state::{Action, Arena, Label, NO_LABEL, State};
use crate::words::Words;
use crate::{Arc, Model, Move};

/// How many sentences are worth parsing in step.
pub(crate) const LANES: usize = 16;

/// The memory of the search, for a model that was trained on single decisions.
#[derive(Debug)]
pub(crate) struct Greedy {
    lanes: Vec<(Arena, Extractor)>,
    classes: LabelClasses,
    queries: Vec<Query>,
}

/// A sentence that is being parsed.
struct Run<'a> {
    number: usize,
    arena: &'a mut Arena,
    extractor: &'a mut Extractor,
    state: State,
    /// The decision that is still open.
    offer: Option<Offer>,
    /// What was last decided.
    class: usize,
    /// The move of this step, and the arc that it makes.
    kind: Move,
    arc: Option<Arc>,
    total: &'a mut f64,
}

impl Greedy {
    pub(crate) fn new(model: &Model) -> Self {
        Self {
            lanes: Vec::new(),
            classes: LabelClasses::new(&model.relations),
            queries: Vec::new(),
        }
    }

    /// Tells `attach` of each arc with its sentence's number and its relation, and returns the sum
    /// of the scores of each sentence's actions.
    pub(crate) fn search(
        &mut self,
        model: &Model,
        sentences: &[Words],
        mut attach: impl FnMut(usize, Arc, Label),
    ) -> Vec<f64> {
        let Self { lanes, classes, queries } = self;
        let lane = || (Arena::new(model.system, model.relations.names()), Extractor::new());
        lanes.resize_with(lanes.len().max(sentences.len()), lane);
        queries.resize_with(lanes.len(), Query::default);
        let mut totals = vec![0.0; sentences.len()];
        let runs = lanes.iter_mut().zip(&mut totals).enumerate();
        let mut runs = Vec::from_iter(runs.map(|(number, ((arena, extractor), total))| {
            let (state, kind) = (arena.start(sentences[number].len()), Move::Shift);
            Run { number, arena, extractor, state, offer: None, class: 0, kind, arc: None, total }
        }));

        let shortcut = |which: usize| model.shortcuts.as_ref().map(|both| &both[which]);
        while !runs.is_empty() {
            runs.retain(|run| !run.state.is_final());
            for run in &mut runs {
                run.extractor.observe(&sentences[run.number], run.arena, &run.state);
                let allowed = run.arena.allowed(&run.state);
                run.class = allowed.iter().position(|&it| it).expect("some move is allowed");
                run.offer =
                    allowed[run.class + 1..].contains(&true).then_some(Offer::Moves(allowed));
            }
            decide(&mut runs, queries, shortcut(0), &model.features.moves, &model.moves);
            for run in &mut runs {
                run.kind = model.system.moves()[run.class];
                run.arc = run.arena.arc(&run.state, run.kind);
                run.offer = run.arc.map(|arc| Offer::Labels(classes.range(run.kind, arc)));
            }
            decide(&mut runs, queries, shortcut(1), &model.features.labels, &model.labels);
            for run in &mut runs {
                let label = run.arc.map_or(NO_LABEL, |arc| {
                    attach(run.number, arc, classes.label(run.class));
                    classes.label(run.class)
                });
                run.state = run.arena.apply(&run.state, Action { kind: run.kind, label });
            }
        }
        totals
    }
}

/// Settles each run's open decision: by the shortcut if that is sure, or else by all features.
fn decide(
    runs: &mut [Run<'_>],
    queries: &mut [Query],
    shortcut: Option<&Shortcut>,
    features: &Templates,
    weights: &pleach_learn::Model,
) {
    let easy = shortcut.map(|it| (&it.features, &it.weights, Some(it.lead)));
    for (features, weights, least_lead) in easy.into_iter().chain([(features, weights, None)]) {
        let mut asked = 0;
        for run in &*runs {
            let Some(offer) = &run.offer else { continue };
            run.extractor.extract_to(features, &mut queries[asked].features);
            queries[asked].classes = offer.classes();
            asked += 1;
        }
        weights.score_all(&mut queries[..asked]);
        let mut answers = queries.iter();
        for run in &mut *runs {
            let Some((offer, answer)) =
                run.offer.as_ref().and_then(|it| Some((it, answers.next()?)))
            else {
                continue;
            };
            let (best, lead) = offer.leader(&answer.scores);
            if least_lead.is_none_or(|least| lead > least) {
                (run.offer, run.class) = (None, best);
                *run.total += f64::from(answer.scores[best]);
            }
        }
    }
}
