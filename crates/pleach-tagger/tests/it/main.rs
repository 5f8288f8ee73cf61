//! Tests of training, tagging and storing.

mod accuracy;

use pleach_conllu::{Reader, Sentence};
use pleach_store::ModelFile;
use pleach_tagger::{ErrorKind, JackKnife, Model, Tag, Token, TrainOptions};

use crate::accuracy::Accuracy;

const TINY: &str = include_str!("../../../../fixtures/conllu/tiny.conllu");

fn sentences() -> Vec<Sentence> {
    Reader::new(TINY.as_bytes()).map(Result::unwrap).collect()
}

fn tokens(sentences: &[Sentence]) -> Vec<Vec<Token<'_>>> {
    sentences.iter().map(|sentence| sentence.words().iter().map(Token::from).collect()).collect()
}

fn train(data: &[Vec<Token<'_>>]) -> Model {
    Model::train(data, &TrainOptions::default(), |_| {}).unwrap()
}

fn retag<'a>(model: &'a Model, data: &[Vec<Token<'a>>]) -> Vec<Vec<Token<'a>>> {
    let mut tagger = model.tagger();
    data.iter().map(|tokens| tagger.tag(tokens.iter().map(|token| token.form))).collect()
}

#[test]
fn a_stored_model_tags_as_the_trained_one_did() {
    let sentences = sentences();
    let (data, mut file) = (tokens(&sentences), ModelFile::new("tagger"));
    let model = train(&data);
    let accuracy = Accuracy::of(&data, &retag(&model, &data));
    assert!(
        accuracy.upos > 95.0 && accuracy.feats > 90.0 && accuracy.lemmas > 95.0,
        "{accuracy:?}"
    );

    model.store(&mut file);
    assert_eq!(retag(&Model::load(&file).unwrap(), &data), retag(&model, &data));
}

#[test]
fn a_sentence_is_tagged_alike_in_a_batch_and_by_a_new_tagger() {
    let sentences = sentences();
    let data = tokens(&sentences);
    let (model, pool, mut random) = (train(&data), data.concat(), fastrand::Rng::with_seed(1));
    // These are more new words than a tagger remembers.
    let numbers = Vec::from_iter((0..8000).map(|number| format!("w{number}")));
    let mut salads = Vec::from_iter((0..40).map(|number| {
        let word = |_| {
            let token = random.choice(&pool).unwrap();
            (token.form, Some(token.tag.upos).filter(|_| random.u8(..5) == 0))
        };
        Vec::from_iter((0..number * 7 % 20).map(word))
    }));
    salads[5] = numbers.iter().map(|form| (form.as_str(), None)).collect();
    let alone = Vec::from_iter(salads.iter().map(|words| model.tagger().complete(words.clone())));
    assert_eq!(model.tagger().complete_batch(salads), alone);
}

/// An invented language in which nouns take `-us` as subjects and `-um` as objects, in any order.
#[test]
fn endings_give_the_case_and_the_lemma_of_new_words() {
    let tags = [
        ("us", "us", Tag::new("NOUN", "_", "Case=Nom")),
        ("um", "us", Tag::new("NOUN", "_", "Case=Acc")),
        ("at", "o", Tag::new("VERB", "_", "Person=3")),
    ];
    let mut random = fastrand::Rng::with_seed(1);
    let mut words = Vec::new();
    for _ in 0..600 {
        let stem: String = (0..5).map(|_| random.char('а'..='я')).collect();
        let (ending, cited, tag) = tags[random.usize(..3)];
        words.push((format!("{stem}{ending}"), format!("{stem}{cited}"), tag));
    }
    let all: Vec<_> =
        words.iter().map(|(form, lemma, tag)| Token::new(form, lemma, *tag)).collect();
    let data: Vec<_> = all.chunks(4).map(<[_]>::to_vec).collect();
    let (seen, unseen) = data.split_at(120);
    let accuracy = Accuracy::of(unseen, &retag(&train(seen), unseen));
    assert_eq!((accuracy.upos, accuracy.feats, accuracy.lemmas), (100.0, 100.0, 100.0));
}

#[test]
fn a_given_part_of_speech_is_kept_and_the_rest_fits_it() {
    let sentences = sentences();
    let model = train(&tokens(&sentences));
    let given = [("the", Some("VB")), ("of", Some("ZZ")), ("ran", Some("DET")), (".", None)];
    let tags: Vec<_> = model.tagger().complete(given).iter().map(|token| token.tag).collect();
    assert_eq!((tags[0].xpos, tags[2].upos, tags[3].upos), ("VB", "DET", "PUNCT"));
    assert!(model.has_tag("VB") && !model.has_tag("ZZ"));
    assert!(tags.iter().all(|&tag| model.tags().any(|known| known == tag)));
}

#[test]
fn spellings_of_one_word_are_tagged_alike() {
    let sentences = sentences();
    let model = train(&tokens(&sentences));
    let analyse = |line: &'static str| {
        let tokens = model.tagger().tag(line.split(' '));
        tokens.into_iter().map(|token| (token.lemma, token.tag)).collect::<Vec<_>>()
    };
    assert_eq!(analyse("“ Ann ’s dog ( Rex ) ”"), analyse("`` Ann 's dog -LRB- Rex -RRB- ''"));
}

#[test]
fn odd_forms_get_a_tag_and_a_lemma() {
    let long = "é".repeat(200);
    let forms = ["12 500", "_", &long, "🙂", "\u{301}", "İ", "-", ""];
    let data = [forms.map(|form| Token::new(form, form, Tag::new("X", "_", "_"))).to_vec()];
    let sentences = sentences();
    for model in [train(&data), train(&tokens(&sentences))] {
        let tokens = model.tagger().tag(forms);
        assert!(tokens.iter().map(|token| token.form).eq(forms));
        assert!(tokens.iter().all(|token| token.lemma.is_empty() == token.form.is_empty()));
        assert_eq!(model.tagger().tag([]), []);
    }
}

#[test]
fn data_without_lemmas_gives_none() {
    let model = train(&[vec![Token::new("dogs", "_", Tag::new("_", "NNS", "_"))]]);
    let tokens = model.tagger().tag(["dogs", "Cats"]);
    assert!(tokens.iter().all(|token| token.lemma == "_" && token.tag.xpos == "NNS"));
}

#[test]
fn jack_knifed_tags_have_errors_and_belong_to_their_data() {
    let sentences = sentences();
    let data = tokens(&sentences);
    let (model, mut file) = (train(&data), ModelFile::new("tagger"));
    assert!(JackKnife::load(&file).unwrap().is_none());
    let with_threads = |threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| JackKnife::new(&data, &TrainOptions::default(), |_| {}).unwrap())
    };
    with_threads(3).store(&mut file);
    let folds = JackKnife::load(&file).unwrap().unwrap();
    let tagged = folds.tokens(&model, &data).unwrap();
    assert_eq!(with_threads(1).tokens(&model, &data).unwrap(), tagged);
    assert!((60.0..95.0).contains(&Accuracy::of(&data, &tagged).upos));
    assert_eq!(folds.tokens(&model, &data[1..]), None);

    let one = &data[..1];
    let folds = JackKnife::new(one, &TrainOptions::default(), |_| {}).unwrap();
    assert_eq!(folds.tokens(&train(one), one).unwrap()[0].len(), one[0].len());
}

#[test]
fn no_words_and_bad_options_are_errors() {
    let mut options = TrainOptions::default();
    let error = Model::train(&[vec![]], &options, |_| {}).unwrap_err();
    assert!(matches!(error.kind(), ErrorKind::NoData));
    options.dropout = f32::NAN;
    let error = Model::train(&tokens(&sentences()), &options, |_| {}).unwrap_err();
    assert_eq!(error.to_string(), "dropout must be at least 0 and below 1");
}
