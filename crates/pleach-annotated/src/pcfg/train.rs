//! Counting the rules of an annotated, binarised treebank.

use std::hash::Hash;

use pleach_grammar::{Binarization, BinaryTree, Role};
use pleach_tree::Tree;
use rustc_hash::FxHashMap;

use super::annotate::{Annotation, annotate};
use super::{StoredPcfg, TrainOptions};
use crate::categories::{Categories, Category, cleaned};
use crate::interner::Interner;
use crate::lexicon::{Smoothing, StoredWord, tokens};
use crate::{Error, ErrorKind};

const SMOOTHING: Smoothing = Smoothing { word: 2.0, signature: 20.0, spread: 0.0 };

#[derive(Clone, PartialEq, Eq, Hash)]
enum Symbol<'t> {
    Whole { category: u32, annotation: Annotation<'t> },
    Part { category: u32, phrase: u32, head: Option<(u32, bool)>, history: History },
}

/// The categories of a part's latest children, as a number for the list.
type History = Option<u32>;

/// Gives each node of the treebank its symbol.
struct Labeller<'t, 'o> {
    options: &'o TrainOptions,
    categories: Categories<'t>,
    symbols: Interner<Symbol<'t>>,
    /// A history is a shorter one with a category after it.
    histories: Interner<(History, u32)>,
    /// How often each part occurs with its full history, once that has been counted.
    uses: Vec<u32>,
}

impl<'t> Labeller<'t, '_> {
    fn label(&mut self, tree: &'t Tree, binary: &BinaryTree<'t>) -> Vec<u32> {
        let mut annotations = annotate(tree, self.options);
        let nodes = binary.nodes();
        let mut symbols = vec![0; nodes.len()];
        // By the index in `tree`: the category and symbol of each node.
        let mut wholes = vec![(0, 0); annotations.len()];
        for (place, node) in nodes.iter().enumerate() {
            let category = self.categories.id(node.role());
            if let Role::Phrase(whole) | Role::Tag(whole) | Role::Word(whole) = node.role() {
                let annotation = std::mem::take(&mut annotations[whole.index()]);
                symbols[place] = self.symbols.id(Symbol::Whole { category, annotation });
                wholes[whole.index()] = (category, symbols[place]);
            }
        }

        // By phrase: the categories of its children in the order they were added, and their number
        // as one history. Going backwards meets the parts of a phrase from the inside out.
        let mut added: FxHashMap<usize, (Vec<u32>, History)> = FxHashMap::default();
        for (place, node) in nodes.iter().enumerate().rev() {
            let Role::Part { phrase, first, newest } = node.role() else { continue };
            let (first_category, newest_category) =
                (wholes[first.index()].0, wholes[newest.index()].0);
            let (children, all) = added
                .entry(phrase.index())
                .or_insert_with(|| (vec![first_category], self.history(&[first_category])));
            children.push(newest_category);
            let is_headed = self.options.binarization == Binarization::HeadOutward;
            let head = is_headed.then_some((first_category, newest.index() < first.index()));
            let (category, phrase) = (self.categories.id(node.role()), wholes[phrase.index()].1);
            let part = |history| Symbol::Part { category, phrase, head, history };

            let Some(order) = self.options.horizontal else {
                *all = Some(self.histories.id((*all, newest_category)));
                symbols[place] = self.symbols.id(part(*all));
                continue;
            };
            let latest = &children[children.len().saturating_sub(order)..];
            let history = self.history(latest);
            symbols[place] = self.symbols.id(part(history));
            let uses = self.uses.get(symbols[place] as usize);
            if uses.is_some_and(|&uses| uses < self.options.rare_history) && !latest.is_empty() {
                let history = self.history(&latest[1..]);
                symbols[place] = self.symbols.id(part(history));
            }
        }
        symbols
    }

    fn history(&mut self, categories: &[u32]) -> History {
        categories.iter().fold(None, |history, &next| Some(self.histories.id((history, next))))
    }
}

pub(crate) fn train(
    trees: &[Tree],
    options: &TrainOptions,
) -> Result<(Vec<Category>, Vec<StoredWord>, StoredPcfg), Error> {
    if options.rare_history > 0 && options.horizontal.is_none() {
        let fault = "rare histories can be shortened only if the horizontal order is a number";
        return Err(ErrorKind::BadSetting(fault.into()).into());
    }
    let trees = cleaned(trees)?;
    let binarize = |tree| BinaryTree::new(tree, options.binarization, &options.heads);
    let mut labeller = Labeller {
        options,
        categories: Categories::default(),
        symbols: Interner::default(),
        histories: Interner::default(),
        uses: Vec::new(),
    };
    if options.rare_history > 0 {
        let seen: Vec<u32> =
            trees.iter().flat_map(|tree| labeller.label(tree, &binarize(tree))).collect();
        labeller.uses = vec![0; labeller.symbols.values().len()];
        seen.into_iter().for_each(|symbol| labeller.uses[symbol as usize] += 1);
    }

    let (mut binary, mut unary, mut tags) = (Vec::new(), Vec::new(), Vec::new());
    for tree in &trees {
        let binarized = binarize(tree);
        let symbols = labeller.label(tree, &binarized);
        for (node, &symbol) in binarized.nodes().iter().zip(&symbols) {
            match *node.children() {
                [left, right] => binary.push([symbol, symbols[left], symbols[right]]),
                [child] => unary.push([symbol, symbols[child]]),
                _ => tags.push(symbol),
            }
        }
    }

    let categories = labeller.categories.finish()?;
    let category_of = |symbol: u32| match labeller.symbols.values()[symbol as usize] {
        Symbol::Whole { category, .. } | Symbol::Part { category, .. } => category as usize,
    };
    // Only symbols that a rule uses are numbered, the root first.
    let mut widths = vec![0; categories.len()];
    let mut subs = vec![None; labeller.symbols.values().len()];
    for &symbol in [0].iter().chain(binary.as_flattened()).chain(unary.as_flattened()) {
        subs[symbol as usize].get_or_insert_with(|| {
            widths[category_of(symbol)] += 1;
            widths[category_of(symbol)] - 1
        });
    }
    let sub = |symbol: u32| subs[symbol as usize].unwrap_or(0);
    let firsts = super::grammar::first_symbols(&widths);
    let number = |symbol: u32| firsts[category_of(symbol)] + sub(symbol);

    let words = trees.iter().flat_map(|tree| tokens(tree.words()));
    let (words, entries) =
        StoredWord::count(words.zip(tags.iter().map(|&tag| category_of(tag) as u32)));
    let pcfg = StoredPcfg {
        binary: tally(binary.iter().map(|rule| rule.map(number))),
        unary: tally(unary.iter().map(|rule| rule.map(number))),
        lexical: tally(entries.iter().zip(&tags).map(|(&entry, &tag)| [entry, sub(tag)])),
        smoothing: SMOOTHING,
        widths,
    };
    Ok((categories, words, pcfg))
}

fn tally<T: Copy + Ord + Hash>(events: impl Iterator<Item = T>) -> Vec<(T, u32)> {
    let mut counts = FxHashMap::default();
    events.for_each(|event| *counts.entry(event).or_insert(0) += 1);
    let mut counts: Vec<_> = counts.into_iter().collect();
    counts.sort_unstable();
    counts
}
