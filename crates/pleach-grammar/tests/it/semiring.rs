use pleach_grammar::semiring::{Count, Equations, Probability, Semiring, Viterbi};

#[test]
fn probabilities_add_and_multiply_at_any_scale() {
    let logs = [0.0, -0.7, -88.0, -89.0, -266.0, -266.5, -745.0, -1e6, 300.0];
    for (a, b) in logs.into_iter().flat_map(|a| logs.map(|b| (a, b))) {
        let (mut left, right) = (Probability::from_log_weight(a), Probability::from_log_weight(b));
        assert!((left.times(&right).ln() - (a + b)).abs() < 1e-9);
        left.add(&right);
        assert!((left.ln() - a.max(b) - (-(a - b).abs()).exp().ln_1p()).abs() < 1e-9);
    }
}

#[test]
fn zero_times_infinity_is_zero() {
    fn check<S: Semiring + std::fmt::Debug>() {
        let infinite = S::from_log_weight(1.0).star();
        assert_eq!(S::zero().times(&infinite), S::zero());
        assert_eq!(infinite.times(&infinite), infinite);
        assert_eq!(S::zero().star(), S::one());
    }
    check::<bool>();
    check::<Count>();
    check::<Probability>();
    check::<Viterbi>();
}

#[test]
fn counts_grow_past_a_machine_word() {
    let mut count = Count::from(u64::MAX);
    count.add(&Count::one());
    assert_eq!(count.times(&count).to_string(), "340282366920938463463374607431768211456");
    assert!(Count::from(u64::MAX) < count && count < Count::INFINITE);
}

#[test]
fn a_large_cycle_that_iteration_cannot_settle_is_eliminated() {
    // A ring that is left with 1e-9 at one place only, and so for certain.
    let mut equations = Equations::new(500);
    for i in 1..500 {
        equations.add_term(i - 1, Probability::one(), [i]);
    }
    equations.add_term(499, Probability::new(1.0 - 1e-9), [0]);
    equations.add_term(499, Probability::new(1e-9), []);
    let solution = equations.solve(&mut 10_000_000).unwrap();
    assert!(solution.iter().all(|x| (x.to_f64() - 1.0).abs() < 1e-6));
    assert!(equations.solve(&mut 1000).is_none());
}
