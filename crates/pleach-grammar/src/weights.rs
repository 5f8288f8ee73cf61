//! Sums of weights: over a symbol's rules, and over all its trees.

use pleach_tree::Tree;

use crate::analysis::Relation;
use crate::semiring::{Equations, Probability, Semiring};
use crate::{Error, ErrorKind, Grammar, Nonterminal, Rule, Symbol};

/// The steps allowed for all the equations of one grammar: some tens of seconds.
pub(crate) const SOLVER_BUDGET: u64 = 2_000_000_000;

pub(crate) fn too_many_equations(symbols: usize) -> Error {
    let message =
        format!("the equations of {symbols} mutually recursive symbols are too slow to solve");
    ErrorKind::TooLarge(message).into()
}

/// # Weights
impl Grammar {
    /// The symbols whose weights miss a sum of one by more than `tolerance`, with their sums.
    pub fn unnormalized(&self, tolerance: f64) -> Vec<(Nonterminal, f64)> {
        let sums = self.weight_sums();
        let defined = self.defined().map(|symbol| (symbol, sums[symbol.index()]));
        defined.filter(|(_, sum)| self.weighted && (sum - 1.0).abs() > tolerance).collect()
    }

    /// Scales each symbol's weights to sum to one. Where there are none, or all are zero, the
    /// symbol's rules become equally likely.
    pub fn normalize(&mut self) {
        // Where a sum overflows, a power of two brings it into range and changes no ratio.
        let sums = self.weight_sums();
        for rule in self.rules.iter_mut().filter(|rule| sums[rule.lhs.index()].is_infinite()) {
            rule.weight *= f64::EPSILON;
        }
        let (sums, alternatives) = (self.weight_sums(), self.alternatives());
        self.weighted = true;
        for rule in &mut self.rules {
            rule.weight = match sums[rule.lhs.index()] {
                0.0 => 1.0 / alternatives[rule.lhs.index()].len() as f64,
                sum => rule.weight / sum,
            };
        }
    }

    /// Gives the rule at `place` a weight, which makes the grammar a weighted one.
    ///
    /// # Panics
    ///
    /// If there is no such rule, or the weight is negative or not finite.
    pub fn set_weight(&mut self, place: usize, weight: f64) {
        assert!((0.0..f64::INFINITY).contains(&weight), "a weight is finite and not negative");
        self.weighted = true;
        self.rules[place].weight = weight;
    }

    /// The total probability of all finite trees. A normalised grammar is consistent when this is
    /// one; otherwise the rest goes to derivations that never end.
    pub fn finite_mass(&self) -> Result<f64, Error> {
        Ok(self.tree_masses(|_| true)?[self.start().index()].to_f64())
    }

    /// The natural log of the product of the weights of the tree's rules. The tree's top label
    /// need not be the start symbol.
    pub fn tree_log_probability(&self, tree: &Tree) -> Result<f64, Error> {
        let symbol = |node: pleach_tree::Node<'_>| match node.is_word() {
            true => self.match_token(node.label()).map(Symbol::from),
            false => self.match_label(node.label()).map(Symbol::from),
        };
        let mut total = 0.0;
        for node in tree.nodes().filter(|node| !node.is_word()) {
            let rhs: Option<Vec<Symbol>> = node.children().map(symbol).collect();
            let sides = self.match_label(node.label()).zip(rhs);
            let Some(place) = sides.and_then(|(lhs, rhs)| self.find_rule(lhs, &rhs)) else {
                let mut missing = Self::new(node.label());
                missing.add_rule_of(node);
                let rule = missing.display_rule(&missing.rules[0]).to_string();
                return Err(ErrorKind::UnknownRule(rule).into());
            };
            total += self.rules[place].weight.ln();
        }
        Ok(total)
    }

    pub(crate) fn weight_sums(&self) -> Vec<f64> {
        let mut sums = self.per_nonterminal(0.0);
        for rule in &self.rules {
            sums[rule.lhs.index()] += rule.weight;
        }
        sums
    }

    /// For each symbol, the total weight of its trees that use only `allowed` rules: the least
    /// solution of `Z(A) = Σ weight(A → α) · Π Z(B) over B in α`, one recursive group at a time.
    pub(crate) fn tree_masses(
        &self,
        allowed: impl Fn(&Rule) -> bool,
    ) -> Result<Vec<Probability>, Error> {
        let allowed = |rule: &Rule| rule.weight > 0.0 && allowed(rule);
        let uses = Relation::new(self, |rule| {
            allowed(rule).then(|| rule.children()).into_iter().flatten()
        });
        let alternatives = self.alternatives();
        let mut masses = self.per_nonterminal(Probability::zero());
        let mut budget = SOLVER_BUDGET;
        for component in uses.components() {
            let variable = |symbol: Nonterminal| component.binary_search(&symbol).ok();
            let mut equations = Equations::new(component.len());
            for (target, member) in component.iter().enumerate() {
                let rules = alternatives[member.index()].iter().map(|&place| &self.rules[place]);
                for rule in rules.filter(|rule| allowed(rule)) {
                    let known = rule.children().filter(|&child| variable(child).is_none());
                    let coefficient = known
                        .fold(Probability::new(rule.weight), |product, child| {
                            product.times(&masses[child.index()])
                        });
                    equations.add_term(target, coefficient, rule.children().filter_map(variable));
                }
            }
            let solution =
                equations.solve(&mut budget).ok_or_else(|| too_many_equations(component.len()))?;
            for (member, mass) in component.iter().zip(solution) {
                masses[member.index()] = mass;
            }
        }
        Ok(masses)
    }
}
