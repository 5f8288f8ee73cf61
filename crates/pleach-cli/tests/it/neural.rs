//! `pleach train neural`, self-training, and parsing with a network.
//!
//! Training's last bits vary with the processor, so snapshots are of the frozen model alone.

use std::io::{BufRead, BufReader, Write};

use crate::harness::{Sandbox, check};

const FROZEN: &str = "fixtures/models/neural-v1.pleach";
const BOTH: &str = "fixtures/trees/tiny.mrg fixtures/conllu/tiny.conllu";
const SMALL: &str = "--hidden 16 --embedding 16 --layers 1 --epochs 2";
const TEXT: &str = "She eats rice with a fork. The dogs didn't bark.\n";

#[test]
fn the_first_release_s_model_gives_both_kinds_of_tree() {
    let parse = |flags| check(&format!("parse -m {FROZEN} {flags}"), TEXT);
    let forms = ["", "--output conllu", "--output text", "--k-best 2 --scores", "--max-length 4"];
    insta::assert_snapshot!(forms.map(parse).concat());
}

#[test]
fn viterbi_gives_the_first_of_the_k_best() {
    let parse = |flags| check(&format!("parse -m {FROZEN} {flags}"), "with the of sushi , ate and");
    assert_eq!(parse("--viterbi") + "\n", parse("--k-best 1"));
}

#[test]
fn json_has_a_confidence_for_each_phrase_and_arc() {
    let json = check(&format!("parse -m {FROZEN} --output json"), "She eats rice.");
    // The last digits of a logarithm vary with the platform.
    let (before, after) = json.split_once("\"score\":").unwrap();
    insta::assert_snapshot!(format!("{before}\"score\":{:.4}…", after));
}

#[test]
fn every_instruction_set_and_thread_count_gives_the_same_bytes() {
    let sandbox = Sandbox::new();
    sandbox.write("text", TEXT.repeat(40));
    let sets = [
        ("avx512-vnni", "1"),
        ("avx512", "1"),
        ("avx2-vnni", "2"),
        ("avx2", "2"),
        ("neon-dotprod", "1"),
        ("neon", "2"),
        ("baseline", "3"),
    ];
    let outputs = sets.map(|(set, threads)| {
        let args = ["parse", "text", "-m", FROZEN, "--output", "json", "--threads", threads];
        sandbox.command(&args).env("PLEACH_SIMD", set).output().unwrap().stdout
    });
    assert!(!outputs[0].is_empty() && outputs.iter().all(|output| *output == outputs[0]));
}

#[test]
fn a_line_from_a_pipe_is_answered_without_waiting_for_a_batch() {
    let sandbox = Sandbox::new();
    let mut child = sandbox.command(&["parse", "-m", FROZEN, "--input", "tokens"]).spawn().unwrap();
    let mut answers = BufReader::new(child.stdout.take().unwrap()).lines();
    for word in ["rice", "sushi"] {
        writeln!(child.stdin.as_ref().unwrap(), "She eats {word} .").unwrap();
        assert!(answers.next().unwrap().unwrap().contains(word));
    }
    assert!(child.wait().unwrap().success());
}

#[test]
fn a_kept_checkpoint_is_resumed_and_another_run_s_is_set_aside() {
    let sandbox = Sandbox::new();
    let train =
        |flags| sandbox.run(&format!("train neural {BOTH} {SMALL} --out model {flags}"), "");
    train("--keep-checkpoint").success();
    let first = sandbox.read("model");
    assert_eq!(
        train("--keep-checkpoint").stderr,
        "resuming from model.checkpoint, after epoch 2\n"
    );
    assert!(sandbox.read("model") == first);
    assert!(train("--weights 1,2").stderr.contains("it is now model.checkpoint.old"));
    assert!(!sandbox.path("model.checkpoint").exists());
}

#[test]
fn a_teacher_labels_text_for_any_kind() {
    let sandbox = Sandbox::new();
    sandbox.write("text", "Zebras graze. Okapis browse.\n");
    let teacher = format!("--teacher {FROZEN} --unlabelled text --out model");
    for kind in [
        &format!("neural {BOTH} {SMALL}"),
        "pcfg fixtures/trees/tiny.mrg",
        "tagger fixtures/conllu/tiny.conllu",
        "chunker fixtures/trees/tiny.mrg",
    ] {
        sandbox.run(&format!("train {kind} {teacher}"), "").success();
        let info = sandbox.run("info model", "").success();
        assert!(info.contains("text (model-labelled)") && info.contains("2 sentences"), "{info}");
    }
}

#[test]
fn a_teacher_gives_each_treebank_the_other_kind_of_tree() {
    let sandbox = Sandbox::new();
    let train = |flags| {
        sandbox.run(&format!("train neural {BOTH} {SMALL} --out model {flags}"), "").success();
        sandbox.run("parse -m model --output json", TEXT).success()
    };
    assert_ne!(train(""), train(&format!("--teacher {FROZEN}")));
    assert!(sandbox.run("info model", "").success().contains("tiny.mrg (arcs model-labelled)"));
}

#[test]
fn another_corpus_s_tags_stay_out_of_the_trees() {
    let sandbox = Sandbox::new();
    sandbox.write("other", "1\tAve\tave\tINTJ\ti---\t_\t0\troot\t_\t_\n");
    for flags in [String::new(), format!("--teacher {FROZEN}")] {
        let train = format!("train neural fixtures/trees/tiny.mrg other {SMALL} -o model {flags}");
        sandbox.run(&train, "").success();
        assert!(!sandbox.run("info model", "").success().contains("i---"));
    }
}

#[test]
fn a_closed_pipe_ends_the_run_while_input_is_still_open() {
    let sandbox = Sandbox::new();
    let args = ["parse", "-m", FROZEN, "--input", "tokens", "--threads", "1"];
    let mut child = sandbox.command(&args).spawn().unwrap();
    let mut input = child.stdin.take().unwrap();
    drop(child.stdout.take());
    // Another test's child can hold the pipe open for a moment, between its fork and its exec.
    std::thread::sleep(std::time::Duration::from_millis(300));
    writeln!(input, "She eats .").unwrap();
    assert!(child.wait().unwrap().success());
}

#[test]
fn wrong_settings_are_named() {
    let train =
        |flags| check(&format!("train neural fixtures/trees/tiny.mrg --out model {flags}"), "");
    insta::assert_snapshot!(
        [
            "--hidden 0",
            "--hidden 4096",
            "--dropout 1",
            "--weights 1,2",
            "--teacher english",
            "--teacher fixtures/models/mst-v1.pleach --unlabelled fixtures/README.md",
            "--vectors fixtures/README.md",
            "--dev fixtures/conllu/tiny.conllu",
        ]
        .map(train)
        .concat()
    );
}
