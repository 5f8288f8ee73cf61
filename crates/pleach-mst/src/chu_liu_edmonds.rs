//! The best tree, with crossing arcs allowed.

use crate::ArcScores;

/// The heads of the highest-scoring tree that has exactly one root, in O(n²) time and space.
///
/// Each node takes its best incoming arc. Where those arcs close a cycle, the cycle becomes one
/// node, and an arc into it is worth what it gains over the arc that it would displace (Chu and
/// Liu, 1965; Edmonds, 1967):
///
/// ```text
/// score(h → cycle) = max over v in cycle of  score(h → v) − best(v)
/// ```
///
/// Following best arcs backwards along one path finds each cycle without a search (Tarjan, 1977).
/// Arcs from the root are held back until a single node is left, so exactly one is taken (Gabow
/// and Tarjan, 1984).
///
/// ```
/// use pleach_mst::{ArcScores, chu_liu_edmonds};
///
/// // Both words prefer the root, but word 2 loses less by giving it up.
/// let table = [[0.0, 9.0, 8.0], [0.0, 0.0, 5.0], [0.0, 1.0, 0.0]];
/// let scores = ArcScores::from_fn(2, |head, dependent| table[head][dependent]);
/// assert_eq!(chu_liu_edmonds(&scores), [0, 1]);
/// ```
pub fn chu_liu_edmonds(scores: &ArcScores) -> Vec<usize> {
    if scores.words() == 0 {
        return Vec::new();
    }
    let mut graph = Graph::new(scores);
    let mut path = vec![1];
    let mut node = 1;
    while let Some(head) = graph.best_head(node) {
        graph.choose(node, head);
        node = graph.node_of[head];
        if let Some(start) = path.iter().rposition(|&earlier| earlier == node) {
            node = graph.contract(&path[start..]);
            path.truncate(start);
        }
        path.push(node);
    }
    graph.choose(node, 0);
    graph.expand()
}

/// The best arc from some word into a node.
#[derive(Clone, Copy)]
struct Entry {
    score: f64,
    dependent: usize,
}

/// A word, or a contracted cycle.
#[derive(Default)]
struct Node {
    /// Indexed by head word. It is given up when the node joins a cycle.
    entries: Vec<Entry>,
    /// The head and dependent of the arc that it chose.
    arc: (usize, usize),
    cycle: Option<usize>,
}

struct Graph {
    /// The root, then the words, then the cycles in the order that they were found.
    nodes: Vec<Node>,
    /// The outermost node that holds each word.
    node_of: Vec<usize>,
}

impl Graph {
    fn new(scores: &ArcScores) -> Self {
        let words = scores.words();
        let mut nodes = Vec::with_capacity(2 * words);
        nodes.push(Node::default());
        nodes.extend((1..=words).map(|dependent| {
            let entry = |head| Entry { score: scores.get(head, dependent).into(), dependent };
            Node { entries: (0..=words).map(entry).collect(), ..Node::default() }
        }));
        Self { nodes, node_of: (0..=words).collect() }
    }

    /// The word outside `node` with the best arc into it.
    fn best_head(&self, node: usize) -> Option<usize> {
        let entries = &self.nodes[node].entries;
        let outside = (1..entries.len()).filter(|&head| self.node_of[head] != node);
        outside.reduce(
            |best, head| if entries[head].score > entries[best].score { head } else { best },
        )
    }

    /// Takes the arc from `head`, and rescores the others by what they gain over it.
    fn choose(&mut self, node: usize, head: usize) {
        let node = &mut self.nodes[node];
        let Entry { score: best, dependent } = node.entries[head];
        node.arc = (head, dependent);
        for entry in &mut node.entries {
            // One forbidden arc gains nothing over another, though ∞ − ∞ is undefined.
            entry.score = if entry.score == best { 0.0 } else { entry.score - best };
        }
    }

    fn contract(&mut self, members: &[usize]) -> usize {
        let cycle = self.nodes.len();
        let mut entries = std::mem::take(&mut self.nodes[members[0]].entries);
        for &member in members {
            self.nodes[member].cycle = Some(cycle);
            let rivals = std::mem::take(&mut self.nodes[member].entries);
            for (entry, rival) in entries.iter_mut().zip(rivals) {
                if rival.score > entry.score {
                    *entry = rival;
                }
            }
        }
        for node in &mut self.node_of {
            *node = self.nodes[*node].cycle.unwrap_or(*node);
        }
        self.nodes.push(Node { entries, ..Node::default() });
        cycle
    }

    /// Outermost first, an arc displaces the choice of every node that it enters on its way in.
    fn expand(&self) -> Vec<usize> {
        let mut heads = vec![0; self.node_of.len() - 1];
        let mut entered = vec![false; self.nodes.len()];
        for node in (1..self.nodes.len()).rev() {
            if entered[node] {
                continue;
            }
            let (head, dependent) = self.nodes[node].arc;
            heads[dependent - 1] = head;
            let enclosing =
                std::iter::successors(Some(dependent), |&inner| self.nodes[inner].cycle);
            enclosing.take_while(|&inner| inner != node).for_each(|inner| entered[inner] = true);
        }
        heads
    }
}
