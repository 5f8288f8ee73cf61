//! Pairing gold words with system words, by the rules of the CoNLL 2018 shared task.
//!
//! Ordinary words pair up when their spans are equal. The words of a multiword token have no spans
//! of their own, so the smallest region that holds overlapping multiword tokens whole is aligned
//! by the longest common subsequence of its lower-cased forms.

use std::ops::Range;

use pleach_conllu::Word;

use crate::passage::{Node, without_spaces};

/// The nodes of a passage and their words.
#[derive(Clone, Copy)]
pub(crate) struct Words<'a> {
    pub(crate) nodes: &'a [Node],
    pub(crate) words: &'a [&'a Word],
}

/// For each system word, the gold word that it stands for.
pub(crate) fn align(gold: Words, system: Words) -> Vec<Option<usize>> {
    let mut partners = vec![None; system.nodes.len()];
    let (mut g, mut s) = (0, 0);
    while let (Some(gold_node), Some(system_node)) = (gold.nodes.get(g), system.nodes.get(s)) {
        if gold_node.in_multiword || system_node.in_multiword {
            let [golds, systems] = region([gold.nodes, system.nodes], [g, s]);
            let pairs = common_subsequence(&forms(gold, &golds), &forms(system, &systems));
            for (gold_offset, system_offset) in pairs {
                partners[systems.start + system_offset] = Some(golds.start + gold_offset);
            }
            (g, s) = (golds.end, systems.end);
        } else if gold_node.span == system_node.span {
            partners[s] = Some(g);
            (g, s) = (g + 1, s + 1);
        } else if gold_node.span.start <= system_node.span.start {
            g += 1;
        } else {
            s += 1;
        }
    }
    partners
}

/// The words of each side in the region that opens at `first`, where one is in a multiword token.
fn region(sides: [&[Node]; 2], mut first: [usize; 2]) -> [Range<usize>; 2] {
    let opener = usize::from(!sides[0][first[0]].in_multiword);
    let (token, other) = (&sides[opener][first[opener]], &sides[1 - opener][first[1 - opener]]);
    if !other.in_multiword && other.span.start < token.span.start {
        first[1 - opener] += 1;
    }
    let (mut next, mut end) = (first, token.span.end);
    loop {
        let waiting = [0, 1].map(|side| sides[side].get(next[side]));
        let inside = |node: &&Node| match node.in_multiword {
            true => node.span.start < end,
            false => node.span.end <= end,
        };
        if !waiting.iter().flatten().any(inside) {
            return [0, 1].map(|side| first[side]..next[side]);
        }
        let [gold, system] = waiting.map(|node| node.map_or(usize::MAX, |node| node.span.start));
        let earlier = usize::from(system < gold);
        let node = &sides[earlier][next[earlier]];
        if node.in_multiword {
            end = end.max(node.span.end);
        }
        next[earlier] += 1;
    }
}

fn forms(side: Words, range: &Range<usize>) -> Vec<String> {
    let form = |index: usize| match side.nodes[index].in_multiword {
        true => side.words[index].form().to_lowercase(),
        false => without_spaces(side.words[index].form()).collect::<String>().to_lowercase(),
    };
    range.clone().map(form).collect()
}

/// The index pairs of a longest common subsequence. Ties skip the gold word.
fn common_subsequence(gold: &[String], system: &[String]) -> Vec<(usize, usize)> {
    let mut longest = vec![vec![0_u32; system.len() + 1]; gold.len() + 1];
    for g in (0..gold.len()).rev() {
        for s in (0..system.len()).rev() {
            longest[g][s] = match gold[g] == system[s] {
                true => longest[g + 1][s + 1] + 1,
                false => longest[g + 1][s].max(longest[g][s + 1]),
            };
        }
    }
    let mut pairs = Vec::new();
    let (mut g, mut s) = (0, 0);
    while g < gold.len() && s < system.len() {
        if gold[g] == system[s] {
            pairs.push((g, s));
            (g, s) = (g + 1, s + 1);
        } else if longest[g][s] == longest[g + 1][s] {
            g += 1;
        } else {
            s += 1;
        }
    }
    pairs
}
