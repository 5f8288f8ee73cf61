//! What can be told from the rules alone.

use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};
use petgraph::visit::Dfs;

use crate::{Grammar, Nonterminal, Rule, Symbol};

/// A relation between nonterminals.
pub(crate) struct Relation(DiGraph<(), ()>);

impl Relation {
    /// Relates the left side of each rule to the symbols that `targets` picks from the rule.
    pub(crate) fn new<'g, I: IntoIterator<Item = Nonterminal>>(
        grammar: &'g Grammar,
        mut targets: impl FnMut(&'g Rule) -> I,
    ) -> Self {
        let mut graph = DiGraph::new();
        for _ in grammar.nonterminals() {
            graph.add_node(());
        }
        for rule in grammar.rules() {
            graph.extend_with_edges(targets(rule).into_iter().map(|to| (rule.lhs.0, to.0)));
        }
        Self(graph)
    }

    /// The strongly connected components, each sorted, and each after those that it leads to.
    pub(crate) fn components(&self) -> impl Iterator<Item = Vec<Nonterminal>> {
        kosaraju_scc(&self.0).into_iter().map(|mut members| {
            members.sort_unstable();
            members.into_iter().map(|member| Nonterminal(member.index() as u32)).collect()
        })
    }

    pub(crate) fn is_cycle(&self, component: &[Nonterminal]) -> bool {
        let first = NodeIndex::new(component[0].index());
        component.len() > 1 || self.0.contains_edge(first, first)
    }

    fn cycles(&self) -> Vec<Vec<Nonterminal>> {
        let mut cycles: Vec<_> = self.components().filter(|part| self.is_cycle(part)).collect();
        cycles.sort_unstable();
        cycles
    }

    pub(crate) fn reached_from(&self, source: Nonterminal) -> Vec<bool> {
        let mut reached = vec![false; self.0.node_count()];
        let mut search = Dfs::new(&self.0, NodeIndex::new(source.index()));
        while let Some(node) = search.next(&self.0) {
            reached[node.index()] = true;
        }
        reached
    }
}

/// # Analysis
impl Grammar {
    /// The symbols that are used and have no rule.
    pub fn undefined(&self) -> Vec<Nonterminal> {
        let mut undefined = self.per_nonterminal(false);
        undefined[self.start().index()] = true;
        for child in self.rules.iter().flat_map(Rule::children) {
            undefined[child.index()] = true;
        }
        for rule in &self.rules {
            undefined[rule.lhs.index()] = false;
        }
        self.nonterminals().filter(|symbol| undefined[symbol.index()]).collect()
    }

    /// The symbols that have rules, and that no derivation from the start symbol holds.
    pub fn unreachable(&self) -> Vec<Nonterminal> {
        let reached = Relation::new(self, Rule::children).reached_from(self.start());
        self.defined().filter(|symbol| !reached[symbol.index()]).collect()
    }

    /// The symbols that have rules, and derive no string of words.
    pub fn unproductive(&self) -> Vec<Nonterminal> {
        let shortest = self.shortest_yields();
        self.defined().filter(|symbol| shortest[symbol.index()].is_none()).collect()
    }

    /// The symbols that derive the empty string.
    pub fn nullable(&self) -> Vec<Nonterminal> {
        let nullable = self.nullable_table();
        self.nonterminals().filter(|symbol| nullable[symbol.index()]).collect()
    }

    /// The groups of symbols that derive each other and nothing else, by unary rules or beside
    /// nullable symbols. A sentence that uses one has infinitely many parses.
    pub fn unary_cycles(&self) -> Vec<Vec<Nonterminal>> {
        let nullable = &self.nullable_table();
        let is_nullable =
            |symbol: &Symbol| symbol.nonterminal().is_some_and(|s| nullable[s.index()]);
        let alone = |rule: &Rule| {
            let solid = rule.rhs.iter().filter(|symbol| !is_nullable(symbol)).count();
            let stands_alone = |child: &Nonterminal| solid == usize::from(!nullable[child.index()]);
            rule.children().filter(stands_alone).collect::<Vec<_>>()
        };
        Relation::new(self, alone).cycles()
    }

    /// The groups of symbols that can begin with each other, on which a top-down parser loops.
    pub fn left_recursion(&self) -> Vec<Vec<Nonterminal>> {
        let nullable = self.nullable_table();
        let left_corners = |rule: &Rule| {
            let mut corners: Vec<_> = rule.rhs.iter().map_while(|s| s.nonterminal()).collect();
            let vanishing = corners.iter().take_while(|corner| nullable[corner.index()]).count();
            corners.truncate(vanishing + 1);
            corners
        };
        Relation::new(self, left_corners).cycles()
    }

    /// The symbols that have rules.
    pub(crate) fn defined(&self) -> impl Iterator<Item = Nonterminal> + use<> {
        let mut defined = self.per_nonterminal(false);
        for rule in &self.rules {
            defined[rule.lhs.index()] = true;
        }
        self.nonterminals().filter(move |symbol| defined[symbol.index()])
    }

    pub(crate) fn nullable_table(&self) -> Vec<bool> {
        self.shortest_yields().into_iter().map(|length| length == Some(0)).collect()
    }
}
