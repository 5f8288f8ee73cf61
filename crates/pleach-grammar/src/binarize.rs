//! Binarising treebank trees, and its exact inverse.

use std::ops::Range;

use pleach_tree::{HeadRules, Node, Tree, TreeBuilder};

/// The child from which a phrase is built up, one sister at a time.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Binarization {
    /// The first child, so that the tree branches to the left.
    Left,
    /// The last child, so that the tree branches to the right.
    Right,
    /// The head child, which takes its right sisters and then its left ones.
    HeadOutward,
}

/// A tree in which no node has more than two children and every word has a node to itself.
///
/// ```
/// use pleach_grammar::{Binarization, BinaryTree, unbinarize};
/// use pleach_tree::{HeadRules, Tree};
///
/// let tree: Tree = "(NP (N salt) and (N oil))".parse()?;
/// let binary = BinaryTree::new(&tree, Binarization::Left, &HeadRules::default());
/// let outline = binary.nodes().iter().map(|node| (node.role().label(), node.children().len()));
/// assert_eq!(outline.len(), 5);
/// assert_eq!(unbinarize(outline, tree.words()), tree);
/// # Ok::<(), pleach_tree::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct BinaryTree<'t> {
    nodes: Vec<BinaryNode<'t>>,
}

/// A node of a [`BinaryTree`].
#[derive(Clone, Copy, Debug)]
pub struct BinaryNode<'t> {
    role: Role<'t>,
    children: [usize; 2],
    arity: usize,
}

/// What a [`BinaryNode`] stands for in the original tree.
#[derive(Clone, Copy, Debug)]
pub enum Role<'t> {
    /// A phrase.
    Phrase(Node<'t>),
    /// A tag with its word.
    Tag(Node<'t>),
    /// A word that has sisters, and so no tag of its own.
    Word(Node<'t>),
    /// Two or more neighbouring children of a phrase, but not all of them.
    Part {
        /// The phrase.
        phrase: Node<'t>,
        /// The child that the phrase is built up from.
        first: Node<'t>,
        /// The child that this part adds.
        newest: Node<'t>,
    },
}

impl<'t> Role<'t> {
    /// The label in the original tree; none for a node that binarising added.
    pub fn label(self) -> Option<&'t str> {
        match self {
            Self::Phrase(node) | Self::Tag(node) => Some(node.label()),
            Self::Word(_) | Self::Part { .. } => None,
        }
    }
}

impl<'t> BinaryNode<'t> {
    /// What the node stands for.
    pub fn role(&self) -> Role<'t> {
        self.role
    }

    /// The places of its children among the tree's nodes; none for a tag or word.
    pub fn children(&self) -> &[usize] {
        &self.children[..self.arity]
    }
}

/// Some of a phrase's children, as places in one shared list.
#[derive(Clone)]
struct Run<'t> {
    phrase: Node<'t>,
    first: usize,
    places: Range<usize>,
}

impl Run<'_> {
    fn grew_leftwards(&self) -> bool {
        self.places.start < self.first
    }

    /// Where the newest child is cut from the rest.
    fn cut(&self) -> usize {
        if self.grew_leftwards() { self.places.start + 1 } else { self.places.end - 1 }
    }
}

impl<'t> BinaryTree<'t> {
    /// Binarises `tree`, leaving out brackets that hold no word.
    pub fn new(tree: &'t Tree, binarization: Binarization, heads: &HeadRules) -> Self {
        let mut nodes: Vec<BinaryNode<'t>> = Vec::new();
        let mut sisters = vec![tree.root()];
        let whole = Run { phrase: tree.root(), first: 0, places: 0..1 };
        let mut pending = if tree.is_failed() { Vec::new() } else { vec![(None, whole)] };
        while let Some((parent, run)) = pending.pop() {
            let node = sisters[run.places.start];
            let (role, below) = if run.places.len() > 1 {
                let newest = sisters[run.cut() - usize::from(run.grew_leftwards())];
                (Role::Part { phrase: run.phrase, first: sisters[run.first], newest }, Some(run))
            } else if node.is_word() {
                (Role::Word(node), None)
            } else if node.is_tag() {
                (Role::Tag(node), None)
            } else {
                let start = sisters.len();
                sisters.extend(node.children().filter(|child| !child.span().is_empty()));
                let places = start..sisters.len();
                let first = match binarization {
                    Binarization::Left => start,
                    Binarization::Right => places.end - 1,
                    Binarization::HeadOutward => {
                        let head = heads.head_child(node).map(Node::index);
                        let is_head = |&place: &usize| Some(sisters[place].index()) == head;
                        places.clone().find(is_head).unwrap_or(start)
                    }
                };
                (Role::Phrase(node), Some(Run { phrase: node, first, places }))
            };

            let place = nodes.len();
            nodes.push(BinaryNode { role, children: [0; 2], arity: 0 });
            if let Some(parent) = parent.and_then(|parent: usize| nodes.get_mut(parent)) {
                parent.children[parent.arity] = place;
                parent.arity += 1;
            }
            if let Some(run) = below {
                for places in [run.cut()..run.places.end, run.places.start..run.cut()] {
                    if !places.is_empty() {
                        pending.push((Some(place), Run { places, ..run.clone() }));
                    }
                }
            }
        }
        Self { nodes }
    }

    /// The nodes, each before its children, and children from left to right.
    pub fn nodes(&self) -> &[BinaryNode<'t>] {
        &self.nodes
    }
}

/// Undoes binarising.
///
/// `outline` gives each node's label and number of children, in pre-order. A node without a label
/// is spliced out, and a node without children takes the next of `words`.
///
/// # Panics
///
/// If the outline is not that of one tree whose top has a label.
pub fn unbinarize<'a>(
    outline: impl IntoIterator<Item = (Option<&'a str>, usize)>,
    words: impl IntoIterator<Item = &'a str>,
) -> Tree {
    let mut words = words.into_iter();
    let mut builder = TreeBuilder::new();
    // For each open node, whether it has a bracket and how many children are still to come.
    let mut open: Vec<(bool, usize)> = Vec::new();
    for (label, children) in outline {
        if let Some((_, awaited)) = open.last_mut() {
            *awaited -= 1;
        }
        if let Some(label) = label {
            builder.open(label);
        }
        if let Some(word) = (children == 0).then(|| words.next()).flatten() {
            builder.word(word);
        }
        open.push((label.is_some(), children));
        while let Some((has_bracket, _)) = open.pop_if(|(_, awaited)| *awaited == 0) {
            if has_bracket {
                builder.close();
            }
        }
    }
    builder.finish()
}
