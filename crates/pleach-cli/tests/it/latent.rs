//! `pleach train latent`, and the flags of `parse` and `info` that go with it.

use crate::harness::{Sandbox, check};

const TRAIN: &str = "train latent fixtures/trees/tiny.mrg";
const FROZEN: &str = "fixtures/models/latent-v1.pleach";

#[test]
fn training_goes_on_from_its_checkpoint_to_the_same_model() {
    let sandbox = Sandbox::new();
    sandbox.run(&format!("{TRAIN} --cycles 2 --out whole"), "").success();
    sandbox.run(&format!("{TRAIN} --cycles 1 --keep-checkpoint --out model"), "").success();
    insta::assert_snapshot!(sandbox.run(&format!("{TRAIN} --cycles 2 --out model"), ""));
    assert!(sandbox.read("model") == sandbox.read("whole"));
    assert!(!sandbox.path("model.checkpoint").exists());
}

#[test]
fn a_checkpoint_of_another_run_is_not_used() {
    let sandbox = Sandbox::new();
    sandbox.run(&format!("{TRAIN} --cycles 1 --keep-checkpoint --out model"), "").success();
    insta::assert_snapshot!(sandbox.run(&format!("{TRAIN} --cycles 1 --seed 2 --out model"), ""));
}

#[test]
fn too_many_cycles_are_wrong_usage() {
    insta::assert_snapshot!(check(&format!("{TRAIN} --cycles 9 --out model"), ""));
}

#[test]
fn both_decoders_list_trees() {
    let parse =
        |flag| check(&format!("parse -m {FROZEN} --k-best 2{flag}"), "She eats rice with a fork.");
    insta::assert_snapshot!(["", " --viterbi"].map(parse).concat());
}

#[test]
fn info_shows_what_subsymbols_learnt() {
    let all = check(&format!("info {FROZEN} --subsymbols=2"), "");
    let is_wanted = |line: &&str| line.starts_with("IN-") || line.starts_with("PP-");
    insta::assert_snapshot!(all.lines().filter(is_wanted).collect::<Vec<_>>().join("\n"));
    insta::assert_snapshot!(check("info fixtures/models/pcfg-v1.pleach --subsymbols", ""));
}
