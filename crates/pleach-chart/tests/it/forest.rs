use std::collections::BTreeSet;

use pleach_chart::{Derivation, Forest, NodeId};

/// Every derivation of `node` that costs at most `budget`, as its cost and its rules in pre-order.
fn enumerate(forest: &Forest, node: NodeId, budget: i64) -> Vec<(i64, Vec<u32>)> {
    let mut all = Vec::new();
    for edge in forest.edges(node) {
        let mut partial = vec![(-edge.log_weight() as i64, vec![edge.rule()])];
        partial.retain(|(cost, _)| *cost <= budget);
        for &child in edge.children() {
            let extend = |(cost, rules): (i64, Vec<u32>)| {
                let parts = enumerate(forest, child, budget - cost).into_iter();
                parts.map(move |(more, tail)| (cost + more, [rules.clone(), tail].concat()))
            };
            partial = partial.into_iter().flat_map(extend).collect();
        }
        all.extend(partial);
    }
    all
}

fn rules(derivation: &Derivation) -> Vec<u32> {
    derivation.steps().iter().map(|step| step.rule).collect()
}

#[test]
fn k_best_equals_enumeration_on_random_cyclic_forests() {
    const BUDGET: i64 = 9;
    let mut rng = fastrand::Rng::with_seed(1);
    let mut forest = Forest::new();
    let mut compared = 0;
    for _ in 0..500 {
        forest.clear();
        let nodes: Vec<_> = (0..5).map(|id| forest.add_node(id, 0..id as usize / 2)).collect();
        for rule in 0..12 {
            let head = rng.usize(..5);
            let narrow = &nodes[..(head / 2 * 2 + 2).min(5)];
            let children: Vec<_> =
                (0..rng.usize(..3)).map(|_| narrow[rng.usize(..narrow.len())]).collect();
            forest.add_edge(nodes[head], rule, -f64::from(rng.u8(1..4)), &children);
        }
        forest.set_root(nodes[4]);

        let found: Vec<_> = (forest.k_best())
            .map(|parse| (-parse.score() as i64, rules(&parse)))
            .take_while(|(cost, _)| *cost <= BUDGET)
            .collect();
        assert!(found.is_sorted_by_key(|(cost, rules)| (*cost, rules.len())));
        let expected = enumerate(&forest, nodes[4], BUDGET);
        assert_eq!(found.len(), expected.len());
        compared += found.len();
        assert_eq!(BTreeSet::from_iter(found), BTreeSet::from_iter(expected));
    }
    assert!(compared > 1000);
}

#[test]
fn a_free_cycle_starves_no_parse() {
    let mut forest = Forest::new();
    let node = forest.add_node(0, 0..1);
    forest.add_edge(node, 0, 0.0, &[node]);
    forest.add_edge(node, 1, 0.0, &[]);
    forest.add_edge(node, 2, 0.0, &[]);
    forest.set_root(node);
    let found: Vec<_> = forest.k_best().take(4).map(|parse| rules(&parse)).collect();
    assert_eq!(found, [vec![1], vec![2], vec![0, 1], vec![0, 2]]);
}

#[test]
fn a_deep_forest_needs_no_stack() {
    let mut forest = Forest::new();
    let mut node = forest.add_node(0, 0..1);
    forest.add_edge(node, 0, -1.0, &[]);
    forest.add_edge(node, 1, -2.0, &[]);
    for symbol in 1..100_000 {
        let parent = forest.add_node(symbol, 0..1);
        forest.add_edge(parent, 2, 0.0, &[node]);
        node = parent;
    }
    forest.set_root(node);
    let found: Vec<_> = forest.k_best().map(|parse| (parse.score(), parse.steps().len())).collect();
    assert_eq!(found, [(-1.0, 100_000), (-2.0, 100_000)]);
}
