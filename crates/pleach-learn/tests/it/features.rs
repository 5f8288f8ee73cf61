use std::collections::HashSet;

use pleach_learn::{Feature, Templates, drop_out, hash};

#[test]
fn hashes_are_those_in_released_model_files() {
    assert_eq!(hash(""), 0xab3e7c0b);
    assert_eq!(hash("tànk"), 0xefc9eb01);
    assert_eq!(Feature::new(7).and(hash("word")).and(3).bits(), 0x51108b9e);
}

#[test]
fn conjunctions_of_small_numbers_collide_no_more_than_chance() {
    let feature = |n: u32| Feature::new(n & 31).and(n >> 5 & 31).and(n >> 10 & 15).and(n >> 14);
    let distinct: HashSet<_> = (0..1 << 18).map(feature).collect();
    // Chance gives 2³⁶ / 2 / 2³² = 8 collisions.
    assert!((1 << 18) - distinct.len() < 40);
}

#[test]
fn a_template_depends_on_neither_its_place_nor_the_numbers_of_its_atoms() {
    let extract = |text: &str, a: u8, b: u8| {
        let (mut atoms, mut features) = ([0; 256], Vec::new());
        (atoms[usize::from(a)], atoms[usize::from(b)]) = (11, 22);
        let templates = Templates::parse(text, |name| Some(if name == "a" { a } else { b }));
        templates.unwrap().extract(&atoms, &mut features);
        features
    };
    let (first, second) = (extract("a a+b", 1, 2), extract("a+b\n b+a", 9, 200));
    assert_eq!(first[1], second[0]);
    assert_ne!(second[0], second[1]);
}

#[test]
fn bad_templates_are_named() {
    let error = |text| Templates::parse(text, |name| (name == "a").then_some(1)).unwrap_err();
    assert_eq!(error("a+z").to_string(), "a feature template names the unknown atom `z`");
    assert!(error("a+a+a+a+a+a").to_string().contains("more than five"));
}

#[test]
fn dropout_removes_its_share_and_keeps_the_order() {
    let mut random = fastrand::Rng::with_seed(1);
    let mut features: Vec<_> = (0..4000).map(Feature::new).collect();
    features.sort();
    drop_out(&mut features, 0.0, || random.u64(..));
    assert_eq!(features.len(), 4000);
    drop_out(&mut features, 0.25, || random.u64(..));
    assert!(features.is_sorted() && (2900..3100).contains(&features.len()));
}
