//! Small classifiers that settle the easy decisions of a greedy parser (after Strubell and others
//! 2015), so that most steps look up a few features instead of all.

use std::ops::Range;

use pleach_learn::Templates;

/// A classifier that answers only when it is sure.
#[derive(Clone, Debug)]
pub(crate) struct Shortcut {
    /// The text of `features`.
    pub(crate) templates: String,
    pub(crate) features: Templates,
    pub(crate) weights: pleach_learn::Model,
    /// By how much its best class has to lead the next.
    pub(crate) lead: f32,
}

/// The classes among which one decision is made.
#[derive(Clone, Debug)]
pub(crate) enum Offer {
    Moves([bool; 4]),
    Labels(Range<usize>),
}

impl Offer {
    /// The classes that have to be scored.
    pub(crate) fn classes(&self) -> Range<usize> {
        match self {
            Self::Moves(allowed) => 0..allowed.len(),
            Self::Labels(range) => range.clone(),
        }
    }

    /// The best class, the first of equals, and its lead over the next.
    pub(crate) fn leader(&self, scores: &[f32]) -> (usize, f32) {
        match self {
            Self::Moves(allowed) => {
                let score = |class: usize| scores.get(class).filter(|_| allowed[class]);
                leader(&std::array::from_fn::<_, 4, _>(|at| *score(at).unwrap_or(&f32::MIN)))
            }
            Self::Labels(range) => {
                let (best, lead) = leader(&scores[range.clone()]);
                (range.start + best, lead)
            }
        }
    }
}

#[inline]
fn leader(scores: &[f32]) -> (usize, f32) {
    let (mut best, mut most, mut next) = (0, f32::MIN, f32::MIN);
    // Which class leads cannot be predicted, so these are written to need no branch.
    for (class, &score) in scores.iter().enumerate() {
        let lower = if score > most { most } else { score };
        next = if lower > next { lower } else { next };
        best = if score > most { class } else { best };
        most = if score > most { score } else { most };
    }
    (best, most - next)
}
