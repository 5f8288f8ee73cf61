//! The best tree without crossing arcs.

use crate::ArcScores;

/// The heads of the highest-scoring projective tree that has exactly one root, in O(n³) time.
///
/// After Eisner (1996). `complete(h, e)` is the best half-tree of head `h` that reaches to `e`, on
/// either side, and `incomplete(h, d)` is the best span under the arc `h → d`. With `l` and `r`
/// the left and right of `h` and `d`:
///
/// ```text
/// incomplete(h, d) = score(h → d) + max over l ≤ k < r of  complete(l, k) + complete(r, k + 1)
/// complete(h, e)   = max over d past h, up to e, of  incomplete(h, d) + complete(d, e)
/// best             = max over h of  score(0 → h) + complete(h, 1) + complete(h, n)
/// ```
pub fn eisner(scores: &ArcScores) -> Vec<usize> {
    let words = scores.words();
    let mut heads = vec![0; words];
    if words == 0 {
        return heads;
    }
    let mut chart = Chart::new(words);
    for width in 1..words {
        for (left, right) in (1..).zip(1 + width..=words) {
            let (_, inside) = chart.best_split(left, right);
            for (head, other) in [(left, right), (right, left)] {
                let cell = chart.cell(head, other);
                chart.incomplete[cell] = inside + f64::from(scores.get(head, other));
                chart.complete[cell] = chart.best_last_dependent(head, other).1;
            }
        }
    }
    let (root, _) = best(1..words + 1, |head| {
        f64::from(scores.get(0, head)) + chart.complete(head, 1) + chart.complete(head, words)
    });

    // The best path has O(n) cells, so finding their choices again is cheaper than storing all.
    let mut halves = vec![(root, 1), (root, words)];
    while let Some((head, end)) = halves.pop() {
        if head != end {
            let (dependent, _) = chart.best_last_dependent(head, end);
            heads[dependent - 1] = head;
            let (left, right) = (head.min(dependent), head.max(dependent));
            let (split, _) = chart.best_split(left, right);
            halves.extend([(dependent, end), (left, split), (right, split + 1)]);
        }
    }
    heads
}

struct Chart {
    side: usize,
    complete: Vec<f64>,
    incomplete: Vec<f64>,
}

impl Chart {
    fn new(words: usize) -> Self {
        let side = words + 1;
        Self { side, complete: vec![0.0; side * side], incomplete: vec![0.0; side * side] }
    }

    fn cell(&self, head: usize, other: usize) -> usize {
        head * self.side + other
    }

    fn complete(&self, head: usize, end: usize) -> f64 {
        self.complete[self.cell(head, end)]
    }

    fn best_split(&self, left: usize, right: usize) -> (usize, f64) {
        best(left..right, |split| self.complete(left, split) + self.complete(right, split + 1))
    }

    fn best_last_dependent(&self, head: usize, end: usize) -> (usize, f64) {
        let dependents = if head < end { head + 1..end + 1 } else { end..head };
        best(dependents, |word| self.incomplete[self.cell(head, word)] + self.complete(word, end))
    }
}

/// The first choice with the highest score, and that score.
fn best(choices: std::ops::Range<usize>, score: impl Fn(usize) -> f64) -> (usize, f64) {
    let worst = (choices.start, f64::NEG_INFINITY);
    let scored = choices.map(|choice| (choice, score(choice)));
    scored.fold(worst, |best, next| if next.1 > best.1 { next } else { best })
}
