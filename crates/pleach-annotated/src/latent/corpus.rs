//! The training trees as lists of rule applications.

use pleach_grammar::{Binarization, BinaryTree};
use pleach_tree::{HeadRules, Tree};
use rayon::prelude::*;

use super::tensors::Rule;
use crate::Error;
use crate::categories::{Categories, Category, cleaned, is_within_chain};
use crate::interner::Interner;
use crate::lexicon::{Route, StoredWord, Vocabulary, tokens};

/// Threads take shards of about this many words. Their results are added in order, so the model
/// does not depend on the number of threads.
const SHARD_WORDS: usize = 40_000;

pub(super) struct Corpus {
    pub(super) categories: Vec<Category>,
    pub(super) vocabulary: Vocabulary,
    pub(super) routes: Vec<Route>,
    pub(super) rules: Vec<Rule>,
    pub(super) rule_counts: Vec<u32>,
    pub(super) shards: Vec<Shard>,
    pub(super) words: usize,
}

/// Some trees. Their words come first, then the other nodes by height and rule, which puts children
/// before parents and keeps a rule's weights in the cache for all its uses.
#[derive(Hash)]
pub(super) struct Shard {
    pub(super) nodes: Vec<Node>,
    pub(super) words: usize,
}

#[derive(Clone, Copy, Hash)]
pub(super) struct Node {
    pub(super) category: u32,
    /// The rule, or for a word its entry in the vocabulary.
    pub(super) rule: u32,
    pub(super) left: u32,
    pub(super) right: Option<u32>,
    pub(super) is_root: bool,
    height: u32,
}

impl Corpus {
    pub(super) fn new(trees: &[Tree], binarization: Binarization) -> Result<Self, Error> {
        let trees = cleaned(trees)?;
        let words: usize = trees.iter().map(|tree| tree.words().len()).sum();
        let trees_per_shard = trees.len().div_ceil(words.div_ceil(SHARD_WORDS).next_multiple_of(2));
        let heads = HeadRules::default();
        let (mut categories, mut rules) = (Categories::default(), Interner::default());
        let mut shards = Vec::new();
        for trees in trees.chunks(trees_per_shard) {
            let mut nodes = Vec::new();
            let binary = trees.par_iter().map(|tree| BinaryTree::new(tree, binarization, &heads));
            for tree in &binary.collect::<Vec<_>>() {
                add_tree(tree, &mut categories, &mut rules, &mut nodes);
            }
            shards.push(nodes);
        }

        let categories = categories.finish()?;
        let is_word = |node: &&mut Node| node.height == 0;
        let tags = shards.iter_mut().flatten().filter(is_word).map(|node| node.category);
        let (stored, entries) =
            StoredWord::count(trees.iter().flat_map(|tree| tokens(tree.words())).zip(tags));
        shards
            .iter_mut()
            .flatten()
            .filter(is_word)
            .zip(entries)
            .for_each(|(node, entry)| node.rule = entry);
        let mut rule_counts = vec![0; rules.values().len()];
        let phrases = shards.iter().flatten().filter(|node| node.height > 0);
        phrases.for_each(|node| rule_counts[node.rule as usize] += 1);

        let lexicon = || {
            let vocabulary = Vocabulary::new(stored, categories.len());
            (vocabulary.routes(), vocabulary)
        };
        let ((routes, vocabulary), shards) =
            rayon::join(lexicon, || shards.into_par_iter().map(Shard::new).collect());
        Ok(Self {
            categories,
            vocabulary,
            routes,
            rules: rules.values().to_vec(),
            rule_counts,
            shards,
            words,
        })
    }
}

/// Appends a tree's nodes in pre-order, with each unary chain as one node.
fn add_tree<'t>(
    tree: &BinaryTree<'t>,
    categories: &mut Categories<'t>,
    rules: &mut Interner<Rule>,
    nodes: &mut Vec<Node>,
) {
    let category: Vec<u32> = tree.nodes().iter().map(|node| categories.id(node.role())).collect();
    let children = |place: usize| tree.nodes()[place].children();
    let kept: Vec<usize> =
        (0..category.len()).filter(|&place| !is_within_chain(tree, place)).collect();
    let first = nodes.len();
    let mut number = vec![0; category.len()];
    (first as u32..).zip(&kept).for_each(|(node, &place)| number[place] = node);

    for (at, &place) in kept.iter().enumerate() {
        let mut node = Node {
            category: category[place],
            rule: 0,
            left: 0,
            right: None,
            is_root: place == 0,
            height: 0,
        };
        if !children(place).is_empty() {
            let (left, right) = (kept[at + 1], children(place).get(1));
            node.rule = rules.id(Rule {
                parent: category[place],
                left: category[left],
                right: right.map(|&right| category[right]),
                via: category[place + 1..left].to_vec(),
            });
            (node.left, node.right, node.height) =
                (number[left], right.map(|&right| number[right]), 1);
        }
        nodes.push(node);
    }
    for at in (first..nodes.len()).rev() {
        if let Node { left, right, height: 1, .. } = nodes[at] {
            nodes[at].height +=
                nodes[left as usize].height.max(nodes[right.unwrap_or(left) as usize].height);
        }
    }
}

impl Shard {
    fn new(nodes: Vec<Node>) -> Self {
        let mut order: Vec<usize> = (0..nodes.len()).collect();
        order.sort_by_key(|&at| (nodes[at].height, nodes[at].rule));
        let mut moved = vec![0; nodes.len()];
        (0..).zip(&order).for_each(|(place, &at)| moved[at] = place);
        let relink = |node: Node| Node {
            left: moved[node.left as usize],
            right: node.right.map(|right| moved[right as usize]),
            ..node
        };
        let words = nodes.iter().filter(|node| node.height == 0).count();
        Self { nodes: order.into_iter().map(|at| relink(nodes[at])).collect(), words }
    }
}
