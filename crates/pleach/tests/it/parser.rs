use pleach::{Fallback, Model, ModelFile, Parse, ParseOptions, Token, Tree};
use pleach_annotated::TrainOptions;

fn model() -> Model {
    let trees: [Tree; 2] = [
        "(S (NP (N Limes)) (VP (V shade) (NP (N paths))) (. .))".parse().unwrap(),
        "(S (NP (N Hedges)) (VP (V grow)) (. .))".parse().unwrap(),
    ];
    let mut file = ModelFile::new("pcfg");
    pleach_annotated::Model::train(&trees, &TrainOptions::plain()).unwrap().store(&mut file);
    let mut bytes = Vec::new();
    file.write(&mut bytes).unwrap();
    Model::read(bytes.as_slice()).unwrap()
}

#[test]
fn text_gives_tagged_tokens_that_index_it() {
    let text = "Cafés grow. Limes grow.";
    let parses = model().parser().parse_text(text);
    let limes = &parses[1].tokens[0];
    assert_eq!((&text[limes.bytes.clone().unwrap()], limes.chars.clone()), ("Limes", Some(12..17)));
    assert_eq!(limes.tag.as_deref(), Some("N"));
    assert_eq!(parses[1].text(), "Limes grow.");
    let tree = parses[1].tree.as_ref().unwrap();
    assert_eq!(tree.to_string(), "(ROOT (S (NP (N Limes)) (VP (V grow)) (. .)))");
}

#[test]
fn threads_share_a_model_and_agree() {
    let model = model();
    let parse = || model.parser().parse(["Limes", "grow", "."]);
    assert_eq!(std::thread::scope(|scope| scope.spawn(parse).join().unwrap()), parse());
}

#[test]
fn an_unknown_tag_is_kept_and_reported() {
    let parse =
        model().parser().parse([Token::new("Limes"), Token::tagged("grow", "ZZ"), ".".into()]);
    assert_eq!(parse.unusable_tags, [1]);
    assert_eq!(parse.tree.unwrap().to_string(), "(ROOT (S (NP (N Limes)) (VP (ZZ grow)) (. .)))");
}

#[test]
fn too_many_tokens_and_none_are_not_errors() {
    let model = model();
    let mut options = ParseOptions::default();
    options.max_length = Some(2);
    let mut parser = model.parser_with(&options);
    let parse = parser.parse(["Limes", "grow", "."]);
    assert_eq!((parse.fallback, parse.tree.unwrap().words().len()), (Some(Fallback::TooLong), 3));
    assert_eq!(parser.parse([""; 0]), Parse::default());
    assert_eq!(parser.k_best(["Limes"], 0), []);
}

#[test]
fn an_unknown_kind_is_named() {
    assert!(Model::load(&ModelFile::new("oracle")).unwrap_err().to_string().contains("`oracle`"));
}
