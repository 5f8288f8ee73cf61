use pleach_conllu::{Reader, Sentence, faults};
use pleach_store::ModelFile;
use pleach_tagger::{Tag, Token};
use pleach_transition::{Classifier, ErrorKind, Example, Model, Progress, System, TrainOptions};

const TINY: &str = include_str!("../../../../fixtures/conllu/tiny.conllu");

fn read(text: &str) -> Vec<Sentence> {
    Reader::new(text.as_bytes()).map(Result::unwrap).collect()
}

fn examples(sentences: &[Sentence]) -> Vec<Example<'_>> {
    sentences.iter().map(|sentence| Example::new(sentence).unwrap()).collect()
}

fn tokens(sentence: &Sentence) -> Vec<Token<'_>> {
    sentence.words().iter().map(Token::from).collect()
}

fn options(system: System, classifier: Classifier, beam: usize) -> TrainOptions {
    let mut options = TrainOptions::default();
    (options.system, options.classifier, options.beam) = (Some(system), classifier, beam);
    options
}

fn bytes(model: &Model) -> Vec<u8> {
    let (mut file, mut bytes) = (ModelFile::new("transition"), Vec::new());
    model.store(&mut file);
    file.write(&mut bytes).unwrap();
    bytes
}

#[test]
fn every_setting_learns_its_data_and_makes_a_tree_of_any_words() {
    let sentences = read(TINY);
    let (data, pool) =
        (examples(&sentences), sentences.iter().flat_map(tokens).collect::<Vec<_>>());
    let mut random = fastrand::Rng::with_seed(1);
    for &system in System::ALL {
        for (&classifier, beam) in Classifier::ALL.iter().flat_map(|it| [(it, 1), (it, 4)]) {
            let model =
                Model::train(&data, &[], &options(system, classifier, beam), |_| {}).unwrap();
            let least = if classifier == Classifier::NaiveBayes { 70.0 } else { 95.0 };
            let las = model.evaluate(&data).las;
            assert!(las > least, "{system}, {classifier}, beam {beam}: {las}");

            let mut parser = model.parser();
            let salad = |words| (0..words).map(|_| random.choice(&pool).unwrap().clone()).collect();
            let salads: Vec<Vec<_>> = (0..20).map(|number| number * 7 % 20).map(salad).collect();
            for (salad, parse) in salads.iter().zip(parser.parse_batch(&salads)) {
                assert_eq!(parse, parser.parse(salad));
                assert_eq!((parse.heads.len(), faults(&parse.heads)), (salad.len(), vec![]));
                let is_root = parse.relations.iter().map(|&relation| relation == "root");
                assert!(is_root.eq(parse.heads.iter().map(|&head| head == 0)));
            }
        }
    }
}

#[test]
fn swap_learns_crossing_arcs_and_a_projective_system_counts_what_it_changed() {
    let sentences = read(
        "1\ta\t_\tA\t_\t_\t3\tx\t_\t_\n2\tb\t_\tB\t_\t_\t4\ty\t_\t_\n\
         3\tc\t_\tC\t_\t_\t0\ttop\t_\t_\n4\td\t_\tD\t_\t_\t3\tz\t_\t_\n",
    );
    let run = |system, beam| {
        let (mut options, mut changed) = (TrainOptions::default(), 0);
        (options.system, options.beam) = (system, beam);
        let model = Model::train(&examples(&sentences), &[], &options, |progress| {
            if let Progress::Projectivized { trees, .. } = progress {
                changed = trees;
            }
        });
        let model = model.unwrap();
        let parse = model.parser().parse(&tokens(&sentences[0]));
        assert_eq!(parse.relations, ["x", "y", "top", "z"]);
        (model.system(), parse.heads, changed)
    };
    for beam in [1, 8] {
        assert_eq!(run(None, beam), (System::Swap, vec![3, 4, 0, 3], 0));
        assert_eq!(run(Some(System::ArcEager), beam), (System::ArcEager, vec![3, 3, 0, 3], 1));
    }
}

#[test]
fn training_is_seeded_and_a_stored_model_parses_as_the_trained_one_did() {
    let sentences = read(TINY);
    let (data, mut options) = (examples(&sentences), TrainOptions::default());
    let train = |options: &_| Model::train(&data[..15], &data[15..], options, |_| {}).unwrap();
    let model = train(&options);
    assert_eq!(bytes(&train(&options)), bytes(&model));
    options.seed += 1;
    assert_ne!(bytes(&train(&options)), bytes(&model));

    let loaded = Model::load(&ModelFile::read(&*bytes(&model)).unwrap()).unwrap();
    for tokens in sentences.iter().map(tokens) {
        assert_eq!(loaded.parser().parse(&tokens), model.parser().parse(&tokens));
    }
}

#[test]
fn a_very_long_sentence_gets_a_tree() {
    let sentences = read(TINY);
    let options = options(System::Swap, Classifier::Svm, 2);
    let model = Model::train(&examples(&sentences), &[], &options, |_| {}).unwrap();
    let long: Vec<_> = sentences.iter().flat_map(tokens).cycle().take(20_000).collect();
    let parse = model.parser().parse(&long);
    assert_eq!((parse.heads.len(), faults(&parse.heads)), (long.len(), vec![]));
}

#[test]
fn a_treebank_of_single_words_still_gives_relations() {
    let sentences = read("1\tGo\t_\t_\t_\t_\t0\tROOT\t_\t_\n");
    let model = Model::train(&examples(&sentences), &[], &TrainOptions::default(), |_| {}).unwrap();
    let mut relations =
        model.parser().parse(&vec![Token::new("_", "_", Tag::new("_", "_", "_")); 2]).relations;
    relations.sort_unstable();
    assert_eq!(relations, ["ROOT", "dep"]);
}

#[test]
fn no_trees_and_bad_options_are_errors() {
    let mut options = TrainOptions::default();
    assert!(matches!(
        Model::train(&[], &[], &options, |_| {}).unwrap_err().kind(),
        ErrorKind::NoData
    ));
    options.beam = 0;
    assert_eq!(options.check().unwrap_err().to_string(), "the beam must be from 1 to 1024 wide");
}
