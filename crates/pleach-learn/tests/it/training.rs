use pleach_learn::{
    Classifier, Feature, Gradient, Model, Query, Scores, TrainOptions, Trainer, Verdict,
};

fn plain_perceptron() -> TrainOptions {
    let mut options = TrainOptions::new(Classifier::Perceptron);
    (options.rate, options.prune) = (1.0, 0.0);
    options
}

fn scores_of(model: &Model, features: &[Feature]) -> Vec<f32> {
    let mut scores = Scores::new();
    model.score(features, &mut scores);
    scores.to_vec()
}

#[test]
fn every_row_layout_equals_a_plain_matrix_and_so_does_its_average() {
    const FEATURES: usize = 3000;
    const STEPS: usize = 200;
    let mut random = fastrand::Rng::with_seed(1);
    for classes in [1, 3, 4, 9, 16, 17, 40, 130] {
        let mut trainer = Trainer::new(classes, &plain_perceptron());
        let (mut matrix, mut scores) = (vec![vec![0.0; classes]; FEATURES], Scores::new());
        let mut average = matrix.clone();
        for step in 0..STEPS {
            let skewed = |_| (random.f32().powi(3) * FEATURES as f32) as usize;
            let ids: Vec<usize> = (0..step).map(skewed).collect();
            let features: Vec<_> = ids.iter().map(|&id| Feature::new(id as u32)).collect();
            trainer.score(&features, &mut scores);
            let sum = |class: usize| ids.iter().map(|&id| matrix[id][class]).sum::<f32>();
            assert_eq!(scores.to_vec(), (0..classes).map(sum).collect::<Vec<_>>());

            let (class, amount) = (random.usize(..classes), random.i8(-3..4) as f32);
            if random.bool() {
                trainer.update(&features, &[(class, amount)]);
            } else {
                let mut gradient = Gradient::new();
                gradient.add(&features, class, amount);
                trainer.apply(&mut gradient);
            }
            trainer.tick();
            for id in ids {
                matrix[id][class] += amount;
                average[id][class] += amount * (STEPS - step) as f32 / STEPS as f32;
            }
        }

        let model = trainer.model();
        let bytes = postcard::to_stdvec(&model).unwrap();
        let loaded: Model = postcard::from_bytes(&bytes).unwrap();
        assert_eq!(postcard::to_stdvec(&loaded).unwrap(), bytes);
        let all: Vec<_> = (0..FEATURES as u32).map(Feature::new).collect();
        let each: Vec<_> = all.iter().map(|&feature| scores_of(&model, &[feature])).collect();
        let sums = (0..classes).map(|class| each.iter().map(|row| row[class]).sum::<f32>());
        assert_eq!(scores_of(&loaded, &all), sums.collect::<Vec<_>>());
        for (id, expected) in average.iter().enumerate() {
            let found = scores_of(&model, &[Feature::new(id as u32)]);
            assert_eq!(found, scores_of(&loaded, &[Feature::new(id as u32)]));
            // The unit is an eighth, so rounding moves a weight by a sixteenth at most.
            assert!(found.iter().zip(expected).all(|(a, b)| (a - b).abs() < 0.064));
        }
    }
}

/// One feature gives the class away, and four are noise.
fn example(random: &mut fastrand::Rng) -> (Vec<Feature>, usize) {
    let class = random.usize(..20);
    let mut features: Vec<_> = (1..5).map(|n| Feature::new(n).and(random.u32(..3))).collect();
    features.push(Feature::new(0).and(class as u32));
    (features, class)
}

fn trained(classifier: Classifier) -> Model {
    let mut random = fastrand::Rng::with_seed(2);
    let (mut trainer, mut scores) =
        (Trainer::new(20, &TrainOptions::new(classifier)), Scores::new());
    for _ in 0..4 {
        for (features, class) in (0..500).map(|_| example(&mut random)) {
            trainer.learn(&features, &mut scores, |other| Verdict::from(other == class));
        }
        trainer.end_epoch();
    }
    trainer.model()
}

#[test]
fn every_classifier_learns_a_separable_problem() {
    let (mut random, mut scores) = (fastrand::Rng::with_seed(3), Scores::new());
    for &classifier in Classifier::ALL {
        assert_eq!(classifier.name().parse::<Classifier>().unwrap(), classifier);
        let model = trained(classifier);
        for (features, class) in (0..100).map(|_| example(&mut random)) {
            model.score(&features, &mut scores);
            assert_eq!(scores.best(|_| true), Some(class), "{classifier}");
        }
    }
}

#[test]
fn probabilistic_classifiers_recover_a_three_to_one_split() {
    for classifier in [Classifier::Logistic, Classifier::NaiveBayes] {
        let mut trainer = Trainer::new(3, &TrainOptions::new(classifier));
        let (features, mut scores) = ([Feature::new(0)], Scores::new());
        for step in 0..8000 {
            trainer.learn(&features, &mut scores, |class| match class {
                2 => Verdict::Illegal,
                _ => Verdict::from(class == usize::from(step % 4 == 0)),
            });
        }
        trainer.model().score(&features, &mut scores);
        scores.normalize(|class| class < 2);
        assert!((scores[0].exp() - 0.75).abs() < 0.03, "{classifier}: {scores:?}");
        assert_eq!(scores[2], f32::NEG_INFINITY);
    }
}

#[test]
fn what_two_structures_share_takes_no_room() {
    let (mut trainer, mut gradient) = (Trainer::new(1, &plain_perceptron()), Gradient::new());
    let [shared, gold, guess] = [0, 1, 2].map(Feature::new);
    gradient.add(&[shared, gold], 0, 1.0);
    gradient.add(&[guess, shared], 0, -1.0);
    trainer.apply(&mut gradient);
    trainer.tick();
    let model = trainer.model();
    assert_eq!((model.features(), model.sum(&[shared, gold]), model.sum(&[guess])), (2, 1.0, -1.0));
}

#[test]
fn a_damaged_model_is_refused_or_usable() {
    let bytes = postcard::to_stdvec(&trained(Classifier::NaiveBayes)).unwrap();
    let (features, _) = example(&mut fastrand::Rng::with_seed(4));
    let mut refused = 0;
    for at in 0..bytes.len() {
        let mut damaged = bytes.clone();
        damaged[at] ^= 0x55;
        match postcard::from_bytes::<Model>(&damaged) {
            Ok(model) => assert!(scores_of(&model, &features).iter().all(|s| s.is_finite())),
            Err(_) => refused += 1,
        }
    }
    assert!(refused > 0);
}

#[test]
fn scoring_some_classes_gives_what_scoring_all_does() {
    let (mut trainer, mut random) =
        (Trainer::new(130, &plain_perceptron()), fastrand::Rng::with_seed(1));
    let features: Vec<_> = (0..100).map(Feature::new).collect();
    for _ in 0..100 {
        trainer.update(&features[..random.usize(..100)], &[(random.usize(..130), 3.0)]);
        trainer.tick();
    }
    let (model, mut scores) = (trainer.model(), Scores::new());
    let all = scores_of(&model, &features);
    for classes in [0..1, 31..33, 50..100, 96..130] {
        model.score_among(classes.clone(), &features, &mut scores);
        assert_eq!(scores[classes.clone()], all[classes]);
    }
}

#[test]
fn queries_together_get_the_scores_that_they_get_alone() {
    let mut random = fastrand::Rng::with_seed(1);
    for classes in [1, 3, 20, 130] {
        let mut trainer = Trainer::new(classes, &plain_perceptron());
        for feature in (0..300).map(Feature::new) {
            let count = random.usize(1..=classes);
            let changes = Vec::from_iter((0..count).map(|_| (random.usize(..classes), 1.0)));
            trainer.update(&[feature], &changes);
        }
        let (model, mut alone) = (trainer.model(), Scores::new());
        let mut queries = vec![Query::default(); 12];
        for count in 0..=queries.len() {
            for query in &mut queries {
                query.features =
                    (0..random.usize(..150)).map(|_| Feature::new(random.u32(..400))).collect();
                let start = random.usize(..classes);
                query.classes = start..random.usize(start + 1..=classes);
            }
            model.score_all(&mut queries[..count]);
            for Query { features, classes, scores, .. } in &queries[..count] {
                model.score(features, &mut alone);
                assert_eq!(scores[classes.clone()], alone[classes.clone()]);
            }
        }
    }
}

#[test]
fn with_patience_a_late_feature_must_recur_to_get_weights() {
    let mut options = plain_perceptron();
    options.patience = 2;
    let (mut trainer, mut scores) = (Trainer::new(2, &options), Scores::new());
    trainer.update(&Vec::from_iter((0..20_000).map(Feature::new)), &[(0, 1.0)]);
    let late = [Feature::new(20_000)];
    for expected in [0.0, 0.0, 1.0, 2.0] {
        trainer.update(&late, &[(1, 1.0)]);
        trainer.score(&late, &mut scores);
        assert_eq!(scores[1], expected);
    }
}
