use std::fs::File;
use std::io::BufReader;
use std::path::Path;

use pleach_conllu::{Reader, faults, is_projective};
use pleach_transition::{Configuration, ErrorKind, Move, Oracle, System, projectivize};

/// The oracle's moves, after checking that they rebuild the tree.
fn replay(system: System, heads: &[usize]) -> Vec<Move> {
    let oracle = Oracle::new(system, heads).unwrap();
    let (mut configuration, mut moves) = (Configuration::new(system, heads.len()), Vec::new());
    while let Some(next) = oracle.next_move(&configuration) {
        configuration.apply(next);
        moves.push(next);
    }
    assert!(configuration.is_final(), "{system} is stuck on {heads:?}");
    assert_eq!(configuration.heads().unwrap(), heads, "{system}");
    moves
}

fn replay_in_every_system(heads: &[usize]) {
    let mut lifted = heads.to_vec();
    assert_eq!(projectivize(&mut lifted), !is_projective(heads));
    assert_eq!(replay(System::Swap, heads).contains(&Move::Swap), !is_projective(heads));
    for system in [System::ArcStandard, System::ArcEager] {
        assert_eq!(Oracle::new(system, heads).is_ok(), is_projective(heads));
        assert_eq!(replay(system, &lifted).len(), 2 * heads.len());
    }
}

fn all_trees(words: usize) -> impl Iterator<Item = Vec<usize>> {
    let heads = move |code: usize| {
        (0..words as u32).map(|place| code / (words + 1).pow(place) % (words + 1)).collect()
    };
    (0..(words + 1).pow(words as u32)).map(heads).filter(|heads: &Vec<_>| faults(heads).is_empty())
}

fn random_tree(words: usize, random: &mut fastrand::Rng) -> Vec<usize> {
    let (mut order, mut heads) = (Vec::from_iter(1..=words), vec![0; words]);
    random.shuffle(&mut order);
    for placed in 1..words {
        heads[order[placed] - 1] = order[random.usize(..placed)];
    }
    heads
}

#[test]
fn the_textbook_sentence_takes_the_textbook_moves() {
    use Move::{LeftArc, Reduce, RightArc, Shift};
    assert_eq!(
        replay(System::ArcStandard, &[0, 1, 5, 5, 1]),
        [Shift, Shift, RightArc, Shift, Shift, Shift, LeftArc, LeftArc, RightArc, RightArc]
    );
    assert_eq!(
        replay(System::ArcEager, &[0, 1, 5, 5, 1]),
        [RightArc, RightArc, Shift, Shift, LeftArc, LeftArc, Reduce, RightArc, Reduce, Reduce]
    );
}

#[test]
fn oracles_rebuild_every_small_tree_and_random_large_ones() {
    (0..=6).flat_map(all_trees).for_each(|heads| replay_in_every_system(&heads));
    let mut random = fastrand::Rng::with_seed(1);
    (7..80).for_each(|words| replay_in_every_system(&random_tree(words, &mut random)));
}

#[test]
fn oracles_rebuild_a_very_deep_tree() {
    replay_in_every_system(&Vec::from_iter(0..100_000));
}

#[test]
fn oracles_rebuild_the_treebanks() {
    let Some(shared) = std::env::var_os("PLEACH_DATA") else {
        return eprintln!("skipped: PLEACH_DATA is not set");
    };
    for name in ["ewt/train", "ud-other/la_perseus-ud-train", "ud-other/wo_wtb-ud-train"] {
        let file = File::open(Path::new(&shared).join(format!("data/{name}.conllu"))).unwrap();
        for sentence in Reader::new(BufReader::new(file)) {
            replay_in_every_system(&sentence.unwrap().tree().unwrap());
        }
    }
}

#[test]
fn an_oracle_says_why_it_cannot_reach_a_tree() {
    let crossing = Oracle::new(System::ArcEager, &[3, 4, 0, 3]).unwrap_err();
    assert!(matches!(crossing.kind(), ErrorKind::NotProjective { word: 2, .. }));
    let cycle = Oracle::new(System::Swap, &[0, 3, 2]).unwrap_err();
    assert_eq!(cycle.to_string(), "words 2, 3 form a cycle");
}

#[test]
fn any_allowed_moves_end_in_a_tree_with_one_root() {
    let mut random = fastrand::Rng::with_seed(2);
    for (&system, words) in System::ALL.iter().cycle().zip((0..3000).map(|run| run % 13)) {
        let mut configuration = Configuration::new(system, words);
        while !configuration.is_final() {
            let mut allowed = system.moves().to_vec();
            allowed.retain(|&next| configuration.allows(next));
            configuration.apply(random.choice(allowed).unwrap());
        }
        let heads = configuration.heads().unwrap();
        assert_eq!(faults(&heads), []);
        assert!(is_projective(&heads) || !system.is_projective());
        for head in 0..=words {
            let (left, right) =
                (configuration.left_dependents(head), configuration.right_dependents(head));
            let mut listed: Vec<_> = left.chain(right).collect();
            listed.sort_unstable();
            assert!(listed.into_iter().eq((1..=words).filter(|word| heads[word - 1] == head)));
        }
    }
}

/// Tries every continuation, and holds the oracle to the result in each configuration on the way.
fn least_loss(system: System, oracle: &Oracle, gold: &[usize], from: &Configuration) -> usize {
    let continuations = system.moves().iter().filter(|&&next| from.allows(next)).map(|&next| {
        let mut after = from.clone();
        after.apply(next);
        least_loss(system, oracle, gold, &after)
    });
    let wrong = || from.heads().unwrap().iter().zip(gold).filter(|(a, b)| a != b).count();
    let least = continuations.min().unwrap_or_else(wrong);
    assert_eq!(oracle.loss(from), Some(least), "{system} {gold:?} {from:?}");
    least
}

#[test]
fn dynamic_oracles_equal_brute_force_in_every_configuration() {
    let mut random = fastrand::Rng::with_seed(3);
    let larger = (0..30).map(|_| random_tree(7, &mut random));
    for mut gold in (0..=5).flat_map(all_trees).filter(|heads| is_projective(heads)).chain(larger) {
        projectivize(&mut gold);
        for system in [System::ArcStandard, System::ArcEager] {
            let (oracle, start) =
                (Oracle::new(system, &gold).unwrap(), Configuration::new(system, gold.len()));
            assert_eq!(least_loss(system, &oracle, &gold, &start), 0);
        }
    }
}
