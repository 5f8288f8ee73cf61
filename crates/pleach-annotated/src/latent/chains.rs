//! The chains of unary rules between each two categories.

use super::StoredLatent;

/// A chain before refinement.
#[derive(Clone, Copy, Debug)]
pub(super) struct Chain {
    pub(super) rule: u32,
    /// Its share of all that its parent is rewritten as.
    pub(super) probability: f32,
}

#[derive(Clone, Debug)]
pub(super) struct Chains {
    categories: usize,
    /// By parent and child, where their chains begin.
    starts: Vec<u32>,
    chains: Vec<Chain>,
}

impl Chains {
    pub(super) fn new(stored: &StoredLatent, categories: usize) -> Self {
        let counted = || stored.rules.iter().zip(&stored.rule_counts);
        let mut totals = vec![0.0; categories];
        counted().for_each(|(rule, &count)| totals[rule.parent as usize] += f64::from(count));
        let unary = (0..).zip(counted()).filter(|(_, (rule, _))| rule.right.is_none());
        let mut keyed = Vec::from_iter(unary.map(|(number, (rule, &count))| {
            let probability = (f64::from(count) / totals[rule.parent as usize]) as f32;
            (
                rule.parent as usize * categories + rule.left as usize,
                Chain { rule: number, probability },
            )
        }));
        keyed.sort_by(|a, b| a.0.cmp(&b.0).then(b.1.probability.total_cmp(&a.1.probability)));
        let mut starts = Vec::new();
        (0..).zip(&keyed).for_each(|(at, &(key, _))| starts.resize(key + 1, at));
        starts.resize(categories * categories + 1, keyed.len() as u32);
        Self { categories, starts, chains: keyed.into_iter().map(|(_, chain)| chain).collect() }
    }

    /// The likeliest comes first.
    #[inline]
    pub(super) fn between(&self, parent: u32, child: u32) -> &[Chain] {
        let key = parent as usize * self.categories + child as usize;
        &self.chains[self.starts[key] as usize..self.starts[key + 1] as usize]
    }
}
