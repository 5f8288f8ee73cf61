//! The loss.

/// A class this far below the best has no effect on a sum of floats. To skip it saves an
/// exponential, and keeps slow subnormal numbers out of the gradient.
const NEGLIGIBLE: f32 = -17.0;

/// The cross-entropy of `class` under a softmax over the allowed classes. `scores` becomes its
/// gradient.
pub(crate) fn cross_entropy(scores: &mut [f32], allowed: &[bool], class: usize) -> f32 {
    let candidates = scores.iter().zip(allowed).filter(|&(_, &allowed)| allowed);
    let most = candidates.fold(f32::NEG_INFINITY, |most, (&score, _)| most.max(score));
    let shortfall = most - scores[class];
    for (score, &allowed) in scores.iter_mut().zip(allowed) {
        *score = if allowed && *score - most > NEGLIGIBLE { (*score - most).exp() } else { 0.0 };
    }
    let total: f32 = scores.iter().sum();
    scores.iter_mut().for_each(|score| *score /= total);
    scores[class] -= 1.0;
    total.ln() + shortfall
}
