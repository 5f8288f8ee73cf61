//! The configurations that are counted in a candidate. The families are Charniak and Johnson's.
//!
//! Each template has a number that model files depend on.

use pleach_learn::{Feature, hash};
use pleach_tree::{Node, Tree};

use crate::grammar::{is_conjunction, is_punctuation};

/// Stands for the neighbour of what has none.
const EDGE: u32 = 0;

macro_rules! feature {
    ($template:literal $(, $value:expr)*) => {
        const { Feature::new($template) }$(.and(u32::from($value)))*
    };
}

/// What features see of a word, as hashes.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Token {
    word: u32,
    /// The word without the end that inflects, in many languages.
    stem: u32,
    ending: u32,
    /// What kind of character it starts with.
    shape: u32,
}

impl Token {
    pub(super) fn new(word: &str, folded: &str) -> Self {
        let stem = folded.char_indices().nth(4).map_or(folded, |(at, _)| &folded[..at]);
        let ending = folded.char_indices().nth_back(1).map_or(folded, |(at, _)| &folded[at..]);
        let kinds = [char::is_uppercase, char::is_alphabetic, char::is_numeric];
        let shape = kinds.iter().position(|&is_kind| word.starts_with(is_kind));
        let shape = shape.map_or_else(|| hash(folded), |kind| kind as u32 + 1);
        Self { word: hash(folded), stem: hash(stem), ending: hash(ending), shape }
    }
}

/// What features see of a tag or phrase.
#[derive(Clone, Copy, Debug, Default)]
struct Facts {
    label: u32,
    /// The position of the head word.
    head: usize,
    /// The same, but looking past prepositions, auxiliaries, complementisers and possessive endings.
    content_head: usize,
    /// The labels down to the head's tag, to the first word's and to the last word's.
    head_spine: u32,
    left_spine: u32,
    right_spine: u32,
    /// The label with those of the children.
    rule: u32,
    /// The label with the rules of the children.
    fragment: u32,
}

/// Finds the features of trees, and keeps its memory between them.
#[derive(Debug, Default)]
pub(super) struct Describer {
    facts: Vec<Facts>,
    tags: Vec<u32>,
}

impl Describer {
    /// Every word of `tree` must have a tag.
    pub(super) fn describe(
        &mut self,
        tree: &Tree,
        head_children: &[usize],
        tokens: &[Token],
        mut emit: impl FnMut(Feature),
    ) {
        self.gather(tree, head_children);
        let view = View { facts: &self.facts, tags: &self.tags, tokens };
        for node in tree.nodes() {
            if node.is_tag() {
                view.word(node, &mut emit);
            } else if node.is_phrase() {
                let head_child = tree.node(head_children[node.index()]);
                view.rule(node, &mut emit);
                view.heaviness(node, &mut emit);
                view.child_n_grams(node, head_child, &mut emit);
                view.heads(node, head_child, &mut emit);
                view.coordination(node, &mut emit);
            }
        }
        let mut leaves = tree.leaves().filter_map(Node::parent);
        let last = leaves.rfind(|tag| !is_punctuation(tag.label()));
        std::iter::successors(last, |node| node.parent()).for_each(|_| emit(feature!(1)));
    }

    fn gather(&mut self, tree: &Tree, head_children: &[usize]) {
        self.facts.resize(tree.nodes().len(), Facts::default());
        self.tags.resize(tree.leaves().len(), EDGE);
        for node in tree.nodes().rev().filter(|node| !node.is_word()) {
            let label = hash(node.label());
            let of = |node: Node<'_>| &self.facts[node.index()];
            let under = |below: u32| feature!(0, label, below).bits();
            let all = |part: fn(&Facts) -> u32| {
                node.children()
                    .fold(feature!(0, label), |sum, child| sum.and(part(of(child))))
                    .bits()
            };
            self.facts[node.index()] = if node.is_tag() {
                let head = node.span().start;
                self.tags[head] = label;
                let [head_spine, left_spine, right_spine, rule, fragment] = [label; 5];
                let content_head = head;
                Facts {
                    label,
                    head,
                    content_head,
                    head_spine,
                    left_spine,
                    right_spine,
                    rule,
                    fragment,
                }
            } else {
                let head_child = tree.node(head_children[node.index()]);
                Facts {
                    label,
                    head: of(head_child).head,
                    content_head: of(content_child(node, head_child)).content_head,
                    head_spine: under(of(head_child).head_spine),
                    left_spine: under(node.children().next().map_or(EDGE, |it| of(it).left_spine)),
                    right_spine: under(
                        node.children().last().map_or(EDGE, |it| of(it).right_spine),
                    ),
                    rule: all(|child| child.label),
                    fragment: all(|child| child.rule),
                }
            };
        }
    }
}

fn content_child<'t>(phrase: Node<'t>, head: Node<'t>) -> Node<'t> {
    let mut later = phrase.children().filter(|child| child.index() > head.index());
    let found = match phrase.label() {
        "PP" => later.find(|child| child.is_phrase()),
        "VP" | "SQ" if head.is_tag() => later.find(|child| child.label() == "VP"),
        "SBAR" => later.find(|child| child.label() == "S"),
        "NP" if head.label() == "POS" => {
            phrase.children().take_while(|&child| child != head).last()
        }
        _ => None,
    };
    found.unwrap_or(head)
}

fn binned(count: usize) -> u32 {
    [1, 2, 3, 5, 8, 13, 21].iter().filter(|&&least| count >= least).count() as u32
}

struct View<'a> {
    facts: &'a [Facts],
    tags: &'a [u32],
    tokens: &'a [Token],
}

impl View<'_> {
    fn of(&self, node: Node<'_>) -> &Facts {
        &self.facts[node.index()]
    }

    fn label(&self, node: Option<Node<'_>>) -> u32 {
        node.map_or(EDGE, |node| self.of(node).label)
    }

    /// The token and tag at a position, which may be off either end.
    fn at(&self, position: usize) -> (Token, u32) {
        self.tokens.get(position).map_or((Token::default(), EDGE), |&it| (it, self.tags[position]))
    }

    /// A word with what is above it and beside it.
    fn word(&self, node: Node<'_>, emit: &mut impl FnMut(Feature)) {
        let position = node.span().start;
        let (token, tag) = self.at(position);
        let ((before, tag_before), (after, tag_after)) =
            (self.at(position.wrapping_sub(1)), self.at(position + 1));
        let parent = self.label(node.parent());
        let grandparent = self.label(node.parent().and_then(Node::parent));
        emit(feature!(10, token.word, tag));
        emit(feature!(11, token.word, tag, parent));
        emit(feature!(12, token.word, parent, grandparent));
        emit(feature!(13, token.ending, token.shape, tag));
        emit(feature!(14, before.word, tag));
        emit(feature!(15, after.word, tag));
        emit(feature!(16, tag_before, tag, tag_after));
    }

    fn rule(&self, phrase: Node<'_>, emit: &mut impl FnMut(Feature)) {
        let Facts { label, rule, head, fragment, .. } = *self.of(phrase);
        let (token, tag) = self.at(head);
        let parent = self.label(phrase.parent());
        emit(feature!(20, label));
        emit(feature!(21, rule));
        emit(feature!(22, rule, parent));
        emit(feature!(23, rule, token.word));
        emit(feature!(24, rule, tag, parent));
        emit(feature!(25, fragment));
        emit(feature!(26, rule, phrase.parent().map_or(EDGE, |parent| self.of(parent).rule)));
    }

    /// How long a phrase is, how near the end, and what lies at its edges.
    fn heaviness(&self, phrase: Node<'_>, emit: &mut impl FnMut(Feature)) {
        let (Facts { label, rule, .. }, span) = (*self.of(phrase), phrase.span());
        let (length, rest) = (binned(span.len()), binned(self.tokens.len() - span.end));
        let [(before, tag_before), (first, first_tag), (last, last_tag), (after, tag_after)] =
            [span.start.wrapping_sub(1), span.start, span.end - 1, span.end].map(|at| self.at(at));
        emit(feature!(30, label, length, rest, after.shape));
        emit(feature!(31, rule, length));
        emit(feature!(32, label, length, tag_before, tag_after));
        emit(feature!(33, label, tag_before, first_tag));
        emit(feature!(34, label, last_tag, tag_after));
        emit(feature!(35, label, last_tag, tag_after, self.at(span.end + 1).1));
        emit(feature!(36, label, before.word));
        emit(feature!(37, label, first.word));
        emit(feature!(38, label, last.word));
        emit(feature!(39, label, after.word));
        emit(feature!(40, label, before.shape, first.shape, last.shape, after.shape));
        emit(feature!(41, label, first.word, length));
        emit(feature!(42, label, before.word, first.word));
        emit(feature!(43, label, last.word, after.word));
    }

    /// Runs of children, and the smallest fragment of tree that joins each two adjacent words.
    fn child_n_grams(&self, phrase: Node<'_>, head: Node<'_>, emit: &mut impl FnMut(Feature)) {
        let label = self.of(phrase).label;
        let (mut earlier, mut previous) = (EDGE, None);
        for child in phrase.children().map(Some).chain([None]) {
            let (left, right) = (self.label(previous), self.label(child));
            let is_past_head = child.is_none_or(|child| child.index() > head.index());
            emit(feature!(50, label, left, right, is_past_head));
            emit(feature!(51, label, earlier, left, right));
            if let (Some(previous), Some(child)) = (previous, child) {
                let (closed, opened) = (self.of(previous).right_spine, self.of(child).left_spine);
                let [last, first] = [1, 0].map(|back| self.tokens[child.span().start - back].word);
                emit(feature!(52, label, closed, opened));
                emit(feature!(53, label, left, opened, last));
                emit(feature!(54, label, closed, right, first));
                emit(feature!(55, label, left, opened, first));
                let [one, other] = [previous, child].map(|it| self.tokens[self.of(it).head].word);
                emit(feature!(56, label, left, right, one, other));
            }
            (earlier, previous) = (left, child);
        }
    }

    /// Each sister's head with the phrase's, as words, stems and tags.
    fn heads(&self, phrase: Node<'_>, head: Node<'_>, emit: &mut impl FnMut(Feature)) {
        let own = self.of(phrase);
        let ((token, tag), (content, _)) = (self.at(own.head), self.at(own.content_head));
        for child in phrase.children().filter(|&child| child != head) {
            let sister = self.of(child);
            let ((other, other_tag), (object, _)) =
                (self.at(sister.head), self.at(sister.content_head));
            let is_left = child.index() < head.index();
            let arc = feature!(0, own.label, self.of(head).label, sister.label, is_left).bits();
            let near_edge = if is_left { child.span().end - 1 } else { child.span().start };
            let distance = binned(near_edge.abs_diff(own.head));
            emit(feature!(60, arc, token.word, other.word));
            emit(feature!(61, arc, token.word, other_tag));
            emit(feature!(62, arc, tag, other.word));
            emit(feature!(63, arc, tag, other_tag, distance));
            emit(feature!(64, is_left, content.stem, object.stem));
            if child.is_phrase() {
                emit(feature!(65, sister.label, content.stem, other.word));
                emit(feature!(66, arc, other.word, distance));
                emit(feature!(67, arc, sister.head_spine));
                emit(feature!(68, sister.head_spine, other.word));
                emit(feature!(69, arc, sister.rule, token.stem));
            }
            if sister.content_head != sister.head {
                emit(feature!(70, own.label, other.word, object.stem));
                emit(feature!(71, content.stem, other.word, object.stem));
            }
        }
    }

    /// How alike each two adjacent conjuncts are, in structure, length and head.
    fn coordination(&self, phrase: Node<'_>, emit: &mut impl FnMut(Feature)) {
        if !phrase.children().skip(1).any(|child| is_conjunction(child.label())) {
            return;
        }
        let label = self.of(phrase).label;
        let is_conjunct =
            |it: &Node<'_>| !is_conjunction(it.label()) && !is_punctuation(it.label());
        let conjuncts = || phrase.children().filter(is_conjunct);
        for (left, right) in conjuncts().zip(conjuncts().skip(1)) {
            if left.span().end == right.span().start {
                continue;
            }
            let (one, other) = (self.of(left), self.of(right));
            let alike =
                [one.label == other.label, one.rule == other.rule, one.fragment == other.fragment];
            let (a, b) = (left.span().len(), right.span().len());
            let is_last = right.span().end == phrase.span().end;
            emit(feature!(80, alike[0], alike[1], alike[2]));
            emit(feature!(81, label, alike[0], alike[1], alike[2]));
            emit(feature!(82, binned(a.abs_diff(b)), a < b, is_last));
            let pairs = [[one.head, other.head], [left.span().start, right.span().start]];
            for (is_first, pair) in [false, true].into_iter().zip(pairs) {
                let [(x, x_tag), (y, y_tag)] = pair.map(|at| self.at(at));
                emit(feature!(83, is_first, label, x_tag, y_tag));
                emit(feature!(
                    84,
                    is_first,
                    x.word == y.word,
                    x.ending == y.ending,
                    x.shape == y.shape
                ));
            }
        }
    }
}
