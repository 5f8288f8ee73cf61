use pleach_conllu::{Fault, Relations, faults, is_projective, non_projective_arcs};

use crate::{read, with_heads};

#[test]
fn faults_name_their_words_and_lines() {
    for (heads, expected) in [
        ("2 0 2", &[][..]),
        ("0 3 2", &["line 2: words 2, 3 form a cycle"]),
        (
            "1",
            &["line 1: word 1 is its own head", "line 1: no word has head 0, so there is no root"],
        ),
        ("0 1 0", &["line 3: words 1, 3 have head 0, but a tree has one root"]),
        ("0 9", &["line 2: word 2 has head 9, which is past the last word"]),
        ("_ _ _", &["line 1: HEAD is missing (`_`) for words 1, 2, 3"]),
    ] {
        let faults = read(&with_heads(heads))[0].faults();
        assert_eq!(faults.iter().map(ToString::to_string).collect::<Vec<_>>(), expected);
    }
}

fn dominates(heads: &[usize], ancestor: usize, word: usize) -> bool {
    let up = |&word: &usize| heads.get(word.checked_sub(1)?).copied();
    std::iter::successors(Some(word), up).take(heads.len() + 1).any(|word| word == ancestor)
}

#[test]
fn checks_agree_with_their_definitions_on_every_short_slice() {
    const WORDS: usize = 6;
    let (mut trees, mut projective) = (0, 0);
    for code in 0..(WORDS + 2).pow(WORDS as u32) {
        let heads: Vec<usize> =
            (0..WORDS as u32).map(|place| code / (WORDS + 2).pow(place) % (WORDS + 2)).collect();
        let connected = (1..=WORDS).all(|word| dominates(&heads, 0, word));
        let is_tree = connected && heads.iter().filter(|&&head| head == 0).count() == 1;
        assert_eq!(faults(&heads).is_empty(), is_tree);
        let found = non_projective_arcs(&heads);
        if connected {
            let crosses = |&word: &usize| {
                let head = heads[word - 1];
                (word.min(head) + 1..word.max(head)).any(|other| !dominates(&heads, head, other))
            };
            assert_eq!(found, (1..=WORDS).filter(crosses).collect::<Vec<_>>(), "{heads:?}");
        }
        trees += usize::from(is_tree);
        projective += usize::from(is_tree && is_projective(&heads));
    }
    // Cayley's n^(n-1), and C(3n-2, n-1) / n.
    assert_eq!((trees, projective), (7776, 728));
}

#[test]
fn a_very_deep_tree_needs_no_stack() {
    let mut heads: Vec<usize> = (0..200_000).collect();
    assert!(faults(&heads).is_empty() && is_projective(&heads));
    heads[0] = heads.len();
    assert!(
        matches!(&faults(&heads)[..], [Fault::Cycle(all), Fault::NoRoot] if all.len() == 200_000)
    );
}

#[cfg(feature = "petgraph")]
#[test]
fn the_graph_has_an_edge_from_each_head() {
    let sentence = &read(crate::TINY)[0];
    let graph = sentence.to_graph().unwrap();
    assert_eq!(graph.edge_count(), sentence.words().len());
    for edge in graph.raw_edges() {
        let word = graph[edge.target()].unwrap();
        assert_eq!((Some(edge.source().index()), edge.weight), (word.head(), word.deprel()));
    }
    assert!(read(&with_heads("0 3 2"))[0].to_graph().is_err());
}

#[test]
fn relations_under_the_root_are_kept_apart() {
    let sentences = read(&crate::TINY.replace("\troot\t", "\ttop\t"));
    let relations = Relations::of(sentences[0].words().iter());
    assert_eq!(relations.names(), ["top", "det", "nsubj", "obj", "punct"]);
    assert_eq!((relations.ids(0), relations.ids(3)), (0..1, 1..5));
    assert_eq!((relations.id(3, "obj"), relations.id(3, "top")), (Some(3), None));
    assert_eq!(Relations::new([], []).names(), ["root", "dep"]);
}
