use pleach_conllu::{faults, is_projective};
use pleach_mst::{ArcScores, chu_liu_edmonds, eisner};

/// Every tree with one root over `words` words.
fn all_trees(words: usize) -> Vec<Vec<usize>> {
    let places = || (0..words as u32).map(|place| (words + 1).pow(place));
    (0..(words + 1).pow(words as u32))
        .map(|code| places().map(|place| code / place % (words + 1)).collect::<Vec<_>>())
        .filter(|heads| faults(heads).is_empty())
        .collect()
}

fn check_against_brute_force(mut draw: impl FnMut(&mut fastrand::Rng) -> f32) {
    let mut rng = fastrand::Rng::with_seed(1);
    for words in 0..=6 {
        let trees = all_trees(words);
        let projective: Vec<_> =
            trees.iter().filter(|heads| is_projective(heads)).cloned().collect();
        for _ in 0..200 {
            let scores = ArcScores::from_fn(words, |_, _| draw(&mut rng));
            for (found, rivals) in
                [(chu_liu_edmonds(&scores), &trees), (eisner(&scores), &projective)]
            {
                assert!(rivals.contains(&found), "{found:?} for {scores:?}");
                let total = scores.total(&found);
                assert!(rivals.iter().all(|rival| scores.total(rival) <= total), "{scores:?}");
            }
        }
    }
}

#[test]
fn both_find_the_best_tree() {
    check_against_brute_force(|rng| rng.i16(..).into());
}

#[test]
fn ties_do_no_harm() {
    check_against_brute_force(|rng| rng.i8(-1..=1).into());
}

#[test]
fn forbidden_arcs_are_avoided_whenever_a_tree_can() {
    check_against_brute_force(|rng| match rng.u8(..10) {
        0..5 => f32::NEG_INFINITY,
        5 => f32::NAN,
        _ => rng.i8(..).into(),
    });
}

#[test]
fn extreme_scores_still_give_trees() {
    let mut rng = fastrand::Rng::with_seed(1);
    let extremes = [f32::INFINITY, f32::NEG_INFINITY, f32::NAN, f32::MAX, f32::MIN, 0.0];
    for words in 1..60 {
        let scores = ArcScores::from_fn(words, |_, _| extremes[rng.usize(..extremes.len())]);
        let (free, projective) = (chu_liu_edmonds(&scores), eisner(&scores));
        assert!(faults(&free).is_empty() && faults(&projective).is_empty());
        assert!(is_projective(&projective));
    }
}

#[test]
fn when_two_words_prefer_the_root_the_best_single_root_wins() {
    // Word 1 has the better root arc, but 0→3→2→1 totals 9 + 4 + 8 and 0→1→2→3 only 10 + 5 + 1.
    let scores = ArcScores::from_fn(3, |head, dependent| match (head, dependent) {
        (0, 1) => 10.0,
        (0, 3) => 9.0,
        (1, 2) => 5.0,
        (3, 2) => 4.0,
        (2, 1) => 8.0,
        (2, 3) => 1.0,
        _ => 0.0,
    });
    assert_eq!(chu_liu_edmonds(&scores), [2, 3, 0]);
    assert_eq!(eisner(&scores), [2, 3, 0]);
}

#[test]
fn a_thousand_nested_cycles_unwind() {
    // Each word prefers its left neighbour, and word 1 the nearest word outside its cycle.
    let scores = ArcScores::from_fn(1000, |head, dependent| match (head, dependent) {
        (0, 1) => 0.0,
        (1.., 1) => -(head as f32),
        _ if head + 1 == dependent => 0.0,
        _ => -1e6,
    });
    assert!(chu_liu_edmonds(&scores).into_iter().eq(0..1000));
}
