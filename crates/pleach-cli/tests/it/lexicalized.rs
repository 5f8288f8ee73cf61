//! `pleach train lexicalized`, `pleach train reranker` and the oracle of a k-best list.

use serde_json::Value;

use crate::harness::Sandbox;

const RERANKER: &str = "train reranker fixtures/trees/tiny.mrg --cycles 1 --folds 2 --out model";

fn json(sandbox: &Sandbox, command: &str) -> Value {
    serde_json::from_str(&sandbox.run(command, "").success()).unwrap()
}

#[test]
fn function_tags_choose_model_2_unless_a_flag_says_otherwise() {
    let sandbox = Sandbox::new();
    sandbox.run("tree clean fixtures/trees/tiny.mrg --out clean", "").success();
    for (arguments, model) in [
        ("fixtures/trees/tiny.mrg", "2"),
        ("fixtures/trees/tiny.mrg --collins 1", "1"),
        ("clean", "1"),
        ("clean --collins 2", "2"),
    ] {
        sandbox.run(&format!("train lexicalized {arguments} --out model"), "").success();
        assert_eq!(json(&sandbox, "info --json model")["settings"]["collins"], model);
        let parsed = sandbox.run("parse --model model --input lines", "We eat sushi with tuna.");
        assert!(parsed.success().contains("(NP (NP (NN sushi)) (PP"), "{arguments}");
    }
}

#[test]
fn a_fault_in_the_head_rules_names_its_file_and_line() {
    let sandbox = Sandbox::new();
    sandbox.write("heads", "S left VP\nNP upwards");
    let run =
        sandbox.run("train lexicalized fixtures/trees/tiny.mrg --heads heads --out model", "");
    assert!(run.status == 1 && run.stderr.starts_with("error: heads:2: "), "{run}");
}

#[test]
fn a_reranker_resumes_from_its_folds_to_the_same_model() {
    let sandbox = Sandbox::new();
    sandbox.run(&format!("{RERANKER} --keep-checkpoint --threads 1"), "").success();
    let first = sandbox.read("model");
    sandbox.write("model.fold-2", "damaged");
    let again = sandbox.run(&format!("{RERANKER} --threads 3"), "");
    assert!(again.stderr.contains("fold 1: resumed") && again.stderr.contains("afresh"), "{again}");
    assert!(sandbox.read("model") == first);
    assert!(!sandbox.path("model.fold-1").exists());
    let parsed = sandbox.run("parse --model model --input lines", "We eat sushi.").success();
    assert!(parsed.starts_with("(ROOT (S (NP (PRP We))"), "{parsed}");
}

#[test]
fn a_reranker_refuses_bad_settings_and_a_first_stage_of_another_kind() {
    let sandbox = Sandbox::with_model();
    let train = |flags: &str| {
        sandbox.run(&format!("train reranker fixtures/trees/tiny.mrg --out new {flags}"), "")
    };
    for flags in ["--folds 1", "--candidates 1", "--l2 nan", "--epochs 0", "--cycles 9"] {
        assert_eq!(train(flags).status, 2, "{flags}");
    }
    assert!(train("--folds 61").stderr.contains("there are 60"));
    assert!(train("--first-stage model").stderr.contains("this is `pcfg`"));
}

#[test]
fn the_oracle_takes_the_best_tree_of_each_list() {
    let (right, wrong) = ("(S (A (N a) (N b)) (N c))\n", "(S (N a) (A (N b) (N c)))\n");
    let sandbox = Sandbox::new();
    sandbox.write("gold", right.repeat(2));
    sandbox.write("lists", format!("{wrong}{right}{wrong}\n{wrong}\n"));
    // Two brackets of two, and then one of two.
    assert_eq!(json(&sandbox, "eval gold lists --oracle --json")["f1"], 75.0);
}
