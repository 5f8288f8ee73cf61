//! The least solution of `x = b + A x`.

use std::collections::BTreeMap;

use super::Semiring;

/// The nonzero entries of each row, as column and value. A column may occur twice.
pub(super) type Matrix<S> = Vec<Vec<(usize, S)>>;

/// Elimination is cubic at worst, so larger systems are iterated first.
const ALWAYS_ELIMINATE: usize = 32;
const MAX_SWEEPS: usize = 2000;
/// The steps charged for one update of a row's map.
const UPDATE_COST: u64 = 8;

pub(super) fn solve<S: Semiring>(a: &Matrix<S>, b: Vec<S>, budget: &mut u64) -> Option<Vec<S>> {
    if b.len() > ALWAYS_ELIMINATE {
        let entries = a.iter().map(|row| row.len() as u64 + 1).sum::<u64>();
        let mut x = b.clone();
        for _ in 0..MAX_SWEEPS.min(b.len().pow(3) / entries as usize) {
            *budget = budget.checked_sub(entries)?;
            if !sweep(a, &b, &mut x) {
                return Some(x);
            }
        }
    }
    eliminate(a, b, budget)
}

/// One round of Gauss-Seidel iteration. Returns whether anything changed.
fn sweep<S: Semiring>(a: &Matrix<S>, b: &[S], x: &mut [S]) -> bool {
    let mut changed = false;
    for (i, row) in a.iter().enumerate() {
        let mut value = b[i].clone();
        for (j, entry) in row {
            value.add(&entry.times(&x[*j]));
        }
        changed |= value != x[i];
        x[i] = value;
    }
    changed
}

/// Gaussian elimination, with `star` where a field would divide by `1 − a` (Lehmann 1977,
/// "Algebraic structures for transitive closure").
fn eliminate<S: Semiring>(a: &Matrix<S>, mut x: Vec<S>, budget: &mut u64) -> Option<Vec<S>> {
    // Row i of `upper` gives variable i in terms of later variables only.
    let mut upper: Matrix<S> = Vec::with_capacity(a.len());
    for (i, entries) in a.iter().enumerate() {
        let mut row = BTreeMap::new();
        for (j, entry) in entries {
            row.entry(*j).or_insert_with(S::zero).add(entry);
        }
        while let Some(earlier) = row.first_entry().filter(|entry| *entry.key() < i) {
            let (k, factor) = earlier.remove_entry();
            *budget = budget.checked_sub(UPDATE_COST * (upper[k].len() as u64 + 1))?;
            for (j, entry) in &upper[k] {
                row.entry(*j).or_insert_with(S::zero).add(&factor.times(entry));
            }
            let constant = factor.times(&x[k]);
            x[i].add(&constant);
        }
        let loops = row.remove(&i).map_or_else(S::one, |cycle| cycle.star());
        x[i] = loops.times(&x[i]);
        upper.push(row.into_iter().map(|(j, entry)| (j, loops.times(&entry))).collect());
    }
    for (i, row) in upper.iter().enumerate().rev() {
        for (j, entry) in row {
            let part = entry.times(&x[*j]);
            x[i].add(&part);
        }
    }
    Some(x)
}
