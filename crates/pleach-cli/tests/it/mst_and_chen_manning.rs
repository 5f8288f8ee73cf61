use insta::assert_snapshot;

use crate::harness::{Sandbox, check};

const TINY: &str = "fixtures/conllu/tiny.conllu";
const KINDS: [&str; 2] = ["mst", "chen-manning"];

fn frozen(kind: &str) -> String {
    format!("--model fixtures/models/{kind}-v1.pleach")
}

#[test]
fn version_1_models_still_parse() {
    let text = "The old cat saw a bird in the garden .\nThey trim hedges 🌳\n";
    for kind in KINDS {
        assert_snapshot!(kind, check(&format!("parse --input tokens {}", frozen(kind)), text));
    }
}

#[test]
fn one_file_tags_and_parses_and_is_the_same_at_any_thread_count() {
    for (kind, settings) in
        [("mst", ""), ("chen-manning", "--embedding 16 --hidden 64 --epochs 60")]
    {
        let sandbox = Sandbox::new();
        for threads in [1, 3] {
            let files = format!("{TINY} --dev {TINY} --threads {threads} --out {threads}.pleach");
            sandbox.run(&format!("train {kind} {settings} {files}"), "").success();
        }
        assert!(sandbox.read("1.pleach") == sandbox.read("3.pleach"), "{kind}");
        let parsed =
            sandbox.run(&format!("parse --model 1.pleach --input conllu {TINY}"), "").success();
        let scores = sandbox.run(&format!("eval {TINY} - --json"), parsed).success();
        let scores: serde_json::Value = serde_json::from_str(&scores).unwrap();
        assert!(scores["las"].as_f64().unwrap() > 85.0, "{kind}: {scores}");
    }
}

#[test]
fn a_sentence_past_the_limit_is_flagged_and_still_a_tree() {
    for kind in KINDS {
        let command = format!("parse --input tokens --max-length 5 {}", frozen(kind));
        let run =
            Sandbox::new().run(&command, "Birds sing .\n".to_owned() + &"a dog and ".repeat(6));
        assert!(run.stderr.contains("<stdin>:2"), "{}", run.stderr);
        let report = check("conllu check --errors-only", &run.success());
        assert!(
            report.starts_with("sentences: 2\nwords: 21\nsentences with errors: 0\n"),
            "{report}"
        );
    }
}

#[test]
fn training_explains_what_it_cannot_use() {
    let sandbox = Sandbox::new();
    sandbox.write("short.txt", "dog 1 2 3\ncat 1 2\n").write("good.txt", "dog 1 2 3\n");
    let runs = [
        "mst --decoder eisner --epochs 1 --out m",
        "mst --dropout 1 --out m",
        "chen-manning --system arc-standard --vectors good.txt --epochs 1 --out m",
        "chen-manning --vectors short.txt --out m",
        "chen-manning --vectors good.txt --out good.txt",
        "chen-manning --hidden 0 --out m",
    ];
    let show = |args| format!("$ {args}\n{}", sandbox.run(&format!("train {args} {TINY}"), ""));
    assert_snapshot!(runs.map(show).concat());
}
