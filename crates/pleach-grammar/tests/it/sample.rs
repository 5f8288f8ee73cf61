use pleach_grammar::{Grammar, Sampler};

#[test]
fn samples_follow_the_distribution_up_to_the_limit() {
    // One word has 0.1 and two have 0.009, so 9 in 109 of the short sentences have two.
    let grammar: Grammar = "S -> S S [0.9] | 'w' [0.1]".parse().unwrap();
    let mut sampler = Sampler::new(&grammar, 1, 2);
    let pairs = (0..10_900).filter(|_| sampler.sample().unwrap().words().len() == 2).count();
    assert!((800..1000).contains(&pairs), "{pairs}");
}

#[test]
fn sampling_ends_when_no_sentence_can_be_drawn() {
    for text in ["S -> S 'a'", "S -> 'a' 'a' 'a'", "S -> S [1] | 'a' [0]", "S -> S S [1] | [0]"] {
        let grammar: Grammar = text.parse().unwrap();
        assert!(Sampler::new(&grammar, 1, 2).sample().is_err(), "{text}");
    }
}
