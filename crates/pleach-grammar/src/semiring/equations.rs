//! Least solutions of polynomial equations, by Newton's method.

use std::iter;
use std::ops::Range;

use super::Semiring;
use super::linear::{self, Matrix};

/// Newton's method stops when no equation is further from holding than this.
const TOLERANCE: f64 = 1e-14;

/// A system `x = f(x)`, where each `fᵢ` is a sum of products of constants and variables.
///
/// Unary cycles give linear systems. The probability of deriving nothing, or of ending at all,
/// gives a system of higher degree.
///
/// ```
/// use pleach_grammar::semiring::{Equations, Probability};
///
/// // The trees of `S -> S S [0.9] | 'w' [0.1]` have total probability x = 0.9 x² + 0.1.
/// let mut equations = Equations::new(1);
/// equations.add_term(0, Probability::new(0.9), [0, 0]);
/// equations.add_term(0, Probability::new(0.1), []);
/// let solution = equations.solve(&mut 1_000_000).unwrap();
/// assert!((solution[0].to_f64() - 1.0 / 9.0).abs() < 1e-14);
/// ```
#[derive(Clone, Debug)]
pub struct Equations<S> {
    constants: Vec<S>,
    terms: Vec<Term<S>>,
    factors: Vec<usize>,
}

#[derive(Clone, Debug)]
struct Term<S> {
    target: usize,
    coefficient: S,
    factors: Range<usize>,
}

impl<S: Semiring> Equations<S> {
    /// A system in which each of `variables` equals zero.
    pub fn new(variables: usize) -> Self {
        Self { constants: vec![S::zero(); variables], terms: Vec::new(), factors: Vec::new() }
    }

    /// Adds `coefficient` times the variables in `factors` to the equation for `target`.
    pub fn add_term(
        &mut self,
        target: usize,
        coefficient: S,
        factors: impl IntoIterator<Item = usize>,
    ) {
        if coefficient == S::zero() {
            return;
        }
        let first = self.factors.len();
        self.factors.extend(factors);
        match first..self.factors.len() {
            factors if factors.is_empty() => self.constants[target].add(&coefficient),
            factors => self.terms.push(Term { target, coefficient, factors }),
        }
    }

    /// The least solution. The steps that it takes are subtracted from `budget`, and there is no
    /// result if they run out.
    ///
    /// Plain iteration needs about `1/ε` rounds on a critical grammar such as
    /// `S -> S S [0.5] | [0.5]`; Newton's method gains at least a bit a round (Etessami and
    /// Yannakakis 2009; over semirings, Esparza, Kiefer and Luttenberger 2010). Each round solves
    /// `Δ = δ + f′(x) Δ` and adds `Δ` to `x`. The residual `δ = f(x) − x` needs no subtraction,
    /// since it is the part of `f(x + Δ)` that is of second or higher order in `Δ`.
    pub fn solve(&self, budget: &mut u64) -> Option<Vec<S>> {
        let mut x = vec![S::zero(); self.constants.len()];
        let mut residual = self.constants.clone();
        let is_linear = self.factors.len() == self.terms.len();
        loop {
            *budget = budget.checked_sub(8 * (self.factors.len() + x.len()) as u64)?;
            let step = linear::solve(&self.derivative(&x), residual, budget)?;
            if is_linear {
                return Some(step);
            }
            residual = self.higher_orders(&x, &step);
            let moved = advance(&mut x, &step);
            if advance(&mut x.clone(), &residual) <= TOLERANCE {
                return Some(if self.tends_to_one(&x, moved) {
                    vec![S::one(); x.len()]
                } else {
                    x
                });
            }
        }
    }

    fn factors(&self, term: &Term<S>) -> &[usize] {
        &self.factors[term.factors.clone()]
    }

    /// The Jacobian matrix at `x`.
    fn derivative(&self, x: &[S]) -> Matrix<S> {
        let mut rows = vec![Vec::new(); x.len()];
        let mut after = Vec::new();
        for term in &self.terms {
            // Each factor is weighed by the product of those before it and those after it.
            let factors = self.factors(term);
            after.push(S::one());
            for &factor in factors[1..].iter().rev() {
                after.push(x[factor].times(&after[after.len() - 1]));
            }
            let mut before = term.coefficient.clone();
            for (&factor, after) in iter::zip(factors, after.drain(..).rev()) {
                let slope = before.times(&after);
                if slope != S::zero() {
                    rows[term.target].push((factor, slope));
                }
                before = before.times(&x[factor]);
            }
        }
        rows
    }

    /// The terms of `f(x + step)` that hold `step` at least twice.
    fn higher_orders(&self, x: &[S], step: &[S]) -> Vec<S> {
        let mut sums = vec![S::zero(); x.len()];
        for term in &self.terms {
            let (mut never, mut once, mut more) = (term.coefficient.clone(), S::zero(), S::zero());
            for &factor in self.factors(term) {
                let (x, step) = (&x[factor], &step[factor]);
                let mut stepped = more.times(step);
                stepped.add(&once.times(step));
                more = more.times(x);
                more.add(&stepped);
                once = once.times(x);
                once.add(&never.times(step));
                never = never.times(x);
            }
            sums[term.target].add(&more);
        }
        sums
    }

    /// Whether 1 is a solution that the last move, repeated a few times, would reach. A critical
    /// system yields only half the digits of its solution, and one built on it half of those, so
    /// this solution, the only critical one that a normalised grammar has, is made exact.
    fn tends_to_one(&self, x: &[S], moved: f64) -> bool {
        let within = |values: &[S], gap| values.iter().all(|x| x.distance(&S::one()) <= gap);
        let mut at_one = self.constants.clone();
        for term in &self.terms {
            at_one[term.target].add(&term.coefficient);
        }
        within(&at_one, 1e-12) && within(x, (4.0 * moved).min(1e-4) + 1e-12)
    }
}

/// Adds `step` to `x`, and returns the largest relative change.
fn advance<S: Semiring>(x: &mut [S], step: &[S]) -> f64 {
    let change = |(x, step): (&mut S, &S)| {
        let before = x.clone();
        x.add(step);
        before.distance(x)
    };
    iter::zip(x, step).map(change).fold(0.0, f64::max)
}
