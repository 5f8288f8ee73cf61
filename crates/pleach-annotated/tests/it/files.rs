//! Models in files: old ones open, and wrong ones are refused.

use pleach_annotated::{Model, TrainOptions};
use pleach_store::ModelFile;

use crate::{cycles, fixture, latent, parse, stored, tiny};

#[test]
fn the_first_format_of_each_kind_opens_and_parses_as_it_did() {
    let line = |kind| {
        let model =
            Model::load(&ModelFile::open(fixture(&format!("models/{kind}-v1.pleach"))).unwrap())
                .unwrap();
        let found = parse(&model, "The gardener pruned a hedge with shears .");
        format!("{kind} {:.2} {}\n", found.log_probability, found.tree)
    };
    insta::assert_snapshot!(["pcfg", "annotated", "latent"].map(line).concat());
}

#[test]
fn a_model_is_the_same_after_storing_and_loading() {
    for model in
        [Model::train(&tiny(), &TrainOptions::annotated()).unwrap(), latent(&tiny(), &cycles(2))]
    {
        let loaded = Model::load(&stored(&model)).unwrap();
        assert!(stored(&loaded) == stored(&model));
        assert_eq!(parse(&loaded, "We eat rice ."), parse(&model, "We eat rice ."));
    }
}

#[test]
fn a_grammar_with_another_lexicon_is_refused() {
    // The stored form of categories, each a kind and a label, and of words with their tags.
    type Lexicon = (Vec<(u32, String)>, Vec<(String, bool, Vec<(u32, u32)>)>);
    let faults: [fn(&mut Lexicon); 5] = [
        |(categories, _)| categories.clear(),
        |(categories, _)| categories.push((0, "EXTRA".into())),
        |(_, words)| words.truncate(5),
        |(_, words)| words[0].2[0].0 = 9_999,
        |(_, words)| words[0].2.clear(),
    ];
    for model in
        [Model::train(&tiny(), &TrainOptions::plain()).unwrap(), latent(&tiny(), &cycles(1))]
    {
        for fault in faults {
            let mut file = stored(&model);
            let mut lexicon: Lexicon = file.get("treebank-lexicon", 1).unwrap();
            fault(&mut lexicon);
            file.put("treebank-lexicon", 1, &lexicon);
            assert!(matches!(
                Model::load(&file).unwrap_err().kind(),
                pleach_store::ErrorKind::Invalid(_)
            ));
        }
    }
}
