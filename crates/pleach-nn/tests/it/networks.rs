use pleach_nn::{Example, Network, Predictor, Scratch, Shape, TrainOptions, Trainer};

const SHAPE: Shape = Shape { slots: 14, embedding: 6, hidden: 37, classes: 3 };

fn inputs(seed: u64) -> Vec<[u32; SHAPE.slots]> {
    let mut rng = fastrand::Rng::with_seed(seed);
    (0..400).map(|_| std::array::from_fn(|_| rng.u32(..3))).collect()
}

/// Neither slot says anything alone, and the other twelve are noise.
fn class(tokens: &[u32]) -> usize {
    ((tokens[0] + tokens[13]) % 3) as usize
}

/// Token 3 is never seen, but is made of the same part as token 2.
fn train(epochs: usize) -> Network {
    let parts = vec![vec![0], vec![0, 1], vec![2], vec![2]];
    let mut trainer = Trainer::new(SHAPE, parts, &TrainOptions::default());
    for epoch in 0..epochs {
        let inputs = inputs(epoch as u64);
        let examples: Vec<_> =
            inputs.iter().map(|x| Example::new(x, &[true; 3], class(x))).collect();
        for batch in examples.chunks(32) {
            trainer.learn(batch);
        }
    }
    trainer.network()
}

#[test]
fn a_conjunction_is_learnt_and_carries_over_to_tokens_with_the_same_parts() {
    let predictor = Predictor::new(train(60), |_| 0..2);
    let mut scratch = Scratch::default();
    for input in inputs(1000) {
        let scores = predictor.score(&input.map(|token| token + token / 2), &mut scratch);
        assert!(scores.iter().all(|&score| score <= scores[class(&input)]), "{scores:?}");
    }
}

#[test]
fn precomputing_changes_no_bit() {
    let network = train(2);
    let [none, some, all]: [Vec<Vec<f32>>; 3] = [0..0, 1..3, 0..4].map(|range| {
        let predictor = Predictor::new(network.clone(), |_| range.clone());
        let mut scratch = Scratch::default();
        inputs(0).iter().map(|input| predictor.score(input, &mut scratch).to_vec()).collect()
    });
    assert!(none == some && none == all);
}

#[test]
fn any_thread_count_trains_the_same_network() {
    let [one, three] = [1, 3].map(|threads| {
        rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap().install(|| train(3))
    });
    assert_eq!(one, three);
}

#[test]
fn a_stored_network_comes_back_exactly_and_a_wrong_one_is_refused() {
    let network = train(3);
    let bytes = postcard::to_stdvec(&network).unwrap();
    assert_eq!(postcard::from_bytes::<Network>(&bytes).unwrap(), network);
    // The five sizes come first, a byte each, then the count of exponents and the exponents.
    for (at, byte) in (0..5).flat_map(|at| [(at, 0), (at, 100)]).chain([(10, 127)]) {
        let mut wrong = bytes.clone();
        wrong[at] = byte;
        assert!(postcard::from_bytes::<Network>(&wrong).is_err());
    }
}

#[test]
fn the_first_steps_all_reach_the_network() {
    let mut trainer = Trainer::new(SHAPE, vec![vec![0]], &TrainOptions::default());
    let [first, second] = [(); 2].map(|()| {
        trainer.learn(&[Example::new(&[0; SHAPE.slots], &[true; 3], 0)]);
        trainer.network()
    });
    assert_ne!(first, second);
}
