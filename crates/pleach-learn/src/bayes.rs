//! Naive Bayes as a sparse linear model.
//!
//! Likelihoods are smoothed towards the feature's overall rate:
//!
//! ```text
//! P(f | c) = (1 − λ) n(f, c) / n(c) + λ n(f) / n
//! ```
//!
//! Dividing by the second term, which is the same for every class, leaves a weight that is zero
//! wherever the count is:
//!
//! ```text
//! w(f, c) = log(1 + (1 − λ) / λ · n(f, c) / n(f) · n / n(c))
//! ```

/// λ above.
const SMOOTHING: f64 = 0.05;

/// Turns one feature's counts n(f, c) into weights, given the counts n(c) and their sum.
pub(crate) fn weigh(row: &mut [(usize, f32)], class_counts: &[f64], total: f64) {
    let feature_count: f64 = row.iter().map(|&(_, count)| f64::from(count)).sum();
    for (class, value) in row {
        let lift = f64::from(*value) / feature_count * total / class_counts[*class].max(1.0);
        *value = ((1.0 - SMOOTHING) / SMOOTHING * lift).ln_1p() as f32;
    }
}

/// log P(c) for each class, with one added to each count.
pub(crate) fn log_priors(class_counts: &[f64], total: f64) -> impl Iterator<Item = f32> {
    let total = total + class_counts.len() as f64;
    class_counts.iter().map(move |count| ((count + 1.0) / total).ln() as f32)
}
