use pleach_conllu::{Reader, Sentence, faults};
use pleach_store::ModelFile;
use pleach_tagger::{Tag, Token};
use pleach_transition::chen_manning::{Model, TrainOptions};
use pleach_transition::{Example, Progress, System};

fn tiny() -> Vec<Sentence> {
    let text = include_str!("../../../../fixtures/conllu/tiny.conllu");
    Reader::new(text.as_bytes()).collect::<Result<_, _>>().unwrap()
}

fn examples(sentences: &[Sentence]) -> Vec<Example<'_>> {
    sentences.iter().map(|sentence| Example::new(sentence).unwrap()).collect()
}

fn options(system: System, epochs: usize) -> TrainOptions {
    let mut options = TrainOptions::default();
    (options.system, options.epochs) = (Some(system), epochs);
    (options.embedding, options.hidden) = (16, 64);
    options
}

fn train(options: &TrainOptions) -> Model {
    Model::train(&examples(&tiny()), &[], options, |_| {}).unwrap()
}

fn bytes(model: &Model) -> Vec<u8> {
    let (mut file, mut bytes) = (ModelFile::new("chen-manning"), Vec::new());
    model.store(&mut file);
    file.write(&mut bytes).unwrap();
    bytes
}

#[test]
fn each_system_learns_every_arc_that_it_can_build() {
    let sentences = tiny();
    let data = examples(&sentences);
    for &system in System::ALL {
        let mut lifted = 0;
        let model = Model::train(&data, &[], &options(system, 100), |progress| {
            if let Progress::Projectivized { trees, .. } = progress {
                lifted = trees;
            }
        });
        // Three trees have one crossing arc each, among 163 words.
        assert_eq!(lifted, if system.is_projective() { 3 } else { 0 });
        let las = model.unwrap().evaluate(&data).las;
        assert!((las - 100.0 * (163 - lifted) as f64 / 163.0).abs() < 1e-9, "{system}: {las}");
    }
}

#[test]
fn a_barely_trained_model_gives_trees_for_anything_and_the_same_after_storing() {
    let sentences = tiny();
    let mut tokens: Vec<Token> =
        sentences.iter().flat_map(Sentence::words).map(Token::from).collect();
    tokens[1] = Token::new("🌳", "_", Tag::new("NEW", "_", "_"));
    for &system in System::ALL {
        let model = train(&options(system, 1));
        let loaded = Model::load(&ModelFile::read(&bytes(&model)[..]).unwrap()).unwrap();
        for length in [0, 1, 2, 3, 20, tokens.len()] {
            let parse = model.parser().parse(&tokens[..length]);
            assert!(parse.heads.len() == length && faults(&parse.heads).is_empty());
            let mut arcs = parse.heads.iter().zip(&parse.relations);
            assert!(arcs.all(|(&head, &relation)| (head == 0) == (relation == "root")));
            assert_eq!(loaded.parser().parse(&tokens[..length]), parse);
        }
    }
}

#[test]
fn any_thread_count_trains_the_same_bytes() {
    let [one, three] = [1, 3].map(|threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| bytes(&train(&options(System::Swap, 3))))
    });
    assert!(one == three);
}

#[test]
fn words_outside_the_treebank_keep_their_pretrained_vectors() {
    let vectors =
        "Hound 1 0 2 0\ncur 2 0 4 0\nhound 9 9 9 9\nfir 0 -3 0 1\nelm 0 1 1 1\ndog 1 0 2 0\n";
    let mut options = options(System::ArcStandard, 5);
    options.read_vectors(vectors.as_bytes(), &tiny(), 3).unwrap();
    assert_eq!(options.embedding, 4);
    let model = train(&options);
    let score = |noun| {
        let tokens = [noun, "sleeps"].map(|form| Token::new(form, "_", Tag::new("NOUN", "_", "_")));
        model.parser().parse(&tokens).score
    };
    // Vectors count by direction, the first spelling wins, and `elm` comes too late to be kept.
    assert_eq!(score("hound"), score("cur"));
    assert_ne!(score("hound"), score("fir"));
    assert_ne!(score("fir"), score("unheard-of"));
    assert_eq!(score("elm"), score("unheard-of"));
}

#[test]
fn bad_options_and_empty_data_are_refused() {
    let mut options = options(System::Swap, 1);
    let error =
        |options: &TrainOptions| Model::train(&[], &[], options, |_| {}).unwrap_err().to_string();
    assert_eq!(error(&options), "there are no trees to learn from");
    options.hidden = 0;
    assert_eq!(error(&options), "the embedding and hidden sizes must be from 1 to 2048");
}

#[test]
fn one_sentence_is_fitted_in_the_default_epochs() {
    let line = |(id, (form, head))| format!("{id}\t{form}\t_\tX\t_\t_\t{head}\tdep\t_\t_\n");
    let text: String = (1..).zip("abcd".chars().zip([3, 4, 0, 3])).map(line).collect();
    let crossing = Reader::new(text.as_bytes()).next().unwrap().unwrap();
    for (system, sentence) in [(System::ArcStandard, &tiny()[0]), (System::Swap, &crossing)] {
        let data = [Example::new(sentence).unwrap()];
        let options = options(system, TrainOptions::default().epochs);
        let model = Model::train(&data, &[], &options, |_| {}).unwrap();
        assert_eq!(model.evaluate(&data).las, 100.0, "{system}");
    }
}
