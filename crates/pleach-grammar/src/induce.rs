//! The grammar of a treebank.

use pleach_tree::{Node, Tree};

use crate::{Error, ErrorKind, Grammar, Nonterminal, Symbol};

/// Counts the rules of trees, for the PCFG under which those trees are most likely.
///
/// ```
/// let mut inducer = pleach_grammar::Inducer::new();
/// inducer.add(&"(NP (N salt) and (N oil))".parse().unwrap());
/// let text = "NP -> N 'and' N [1.0]\nN -> 'salt' [0.5]\nN -> 'oil' [0.5]\n";
/// assert_eq!(inducer.finish()?.to_string(), text);
/// # Ok::<(), pleach_grammar::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Inducer {
    counts: Option<Grammar>,
    roots: Vec<Nonterminal>,
}

impl Inducer {
    /// An inducer that has seen no tree.
    pub fn new() -> Self {
        Self::default()
    }

    /// Counts the rules of `tree`, with its labels as they are.
    pub fn add(&mut self, tree: &Tree) {
        let counts = self.counts.get_or_insert_with(|| Grammar::new(tree.root().label()));
        counts.weighted = true;
        self.roots.push(counts.add_nonterminal(tree.root().label()));
        for node in tree.nodes().filter(|node| !node.is_word()) {
            counts.add_rule_of(node);
        }
    }

    /// The grammar of relative frequencies, with each symbol's rules together, commonest first.
    ///
    /// The start symbol is the label on top of the trees. If they differ, it is a new one above.
    pub fn finish(self) -> Result<Grammar, Error> {
        let mut counts = self.counts.ok_or(ErrorKind::NoRules)?;
        if self.roots.iter().any(|&root| root != counts.start()) {
            let top = counts.add_fresh_nonterminal("ROOT");
            counts.set_start(top);
            for root in self.roots {
                counts.add_rule(top, &[root.into()]);
            }
        }
        let mut grammar = counts.without_rules();
        let group = |lhs: Nonterminal| (lhs != grammar.start(), lhs);
        let mut rules = counts.rules;
        rules.sort_by(|a, b| group(a.lhs).cmp(&group(b.lhs)).then(b.weight.total_cmp(&a.weight)));
        for rule in rules {
            grammar.push_rule(rule);
        }
        grammar.normalize();
        Ok(grammar)
    }
}

impl Grammar {
    /// Adds the rule that joins a bracket to its children.
    pub(crate) fn add_rule_of(&mut self, node: Node<'_>) {
        let lhs = self.add_nonterminal(node.label());
        let symbol = |child: Node<'_>| match child.is_word() {
            true => Symbol::from(self.add_terminal(child.label())),
            false => Symbol::from(self.add_nonterminal(child.label())),
        };
        let rhs = node.children().map(symbol).collect();
        self.merge_rule(lhs, rhs, 1.0);
    }
}
