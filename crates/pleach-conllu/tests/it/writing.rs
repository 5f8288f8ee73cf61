use pleach_conllu::{Sentence, Word};
use proptest::prelude::*;

use crate::read;

#[test]
fn a_built_sentence_prints_as_conllu() {
    let mut sentence = Sentence::from_forms(["Go", "!"]);
    sentence.set_metadata("sent_id", "0");
    sentence.set_metadata("text", "Go\n!");
    sentence.set_metadata("sent_id", "1");
    let word = &mut sentence.words_mut()[0];
    word.set_lemma("go");
    word.set_upos("VERB");
    word.set_xpos("VB");
    word.set_feats("Mood=Imp");
    word.set_head(Some(0));
    word.set_deprel("root");
    word.set_deps("0:root");
    word.set_misc("");
    let mut bytes = Vec::new();
    sentence.write(&mut bytes).unwrap();
    assert_eq!(
        String::from_utf8(bytes).unwrap(),
        "# sent_id = 1\n# text = Go !\n\
         1\tGo\tgo\tVERB\tVB\tMood=Imp\t0\troot\t0:root\t_\n\
         2\t!\t_\t_\t_\t_\t_\t_\t_\t_\n\n"
    );
}

#[test]
fn a_multiword_token_goes_between_the_comments_and_its_words() {
    let mut sentence = Sentence::from_forms(["do", "n't", "!"]);
    sentence.add_multiword(0..2, "don't", "SpaceAfter=No");
    sentence.set_metadata("text", "don't!");
    let text = sentence.to_string();
    assert!(
        text.starts_with("# text = don't!\n1-2\tdon't\t_\t_\t_\t_\t_\t_\t_\tSpaceAfter=No\n1\t")
    );
    assert!(read(&text)[0].tokens().map(|token| token.form).eq(["don't", "!"]));
}

proptest! {
    #[test]
    fn setting_an_analysis_is_setting_each_of_its_columns(
        tags in prop::array::uniform4(prop::option::of("[a猫\t_]{0,3}")),
        arc in prop::option::of((0..2000_usize, "[a猫\n]{0,3}")),
    ) {
        let sentence = read("1\tgo\tgoing\tVERB\tVB\tMood=Imp\t0\troot\t0:root\tA=b\n").remove(0);
        let (mut together, mut apart) = (sentence.words()[0].clone(), sentence.words()[0].clone());
        let arc = arc.as_ref().map(|(head, deprel)| (*head, deprel.as_str()));
        together.set_analysis(tags.each_ref().map(Option::as_deref), arc);

        let setters = [Word::set_lemma, Word::set_upos, Word::set_xpos, Word::set_feats];
        for (set, value) in setters.into_iter().zip(&tags) {
            value.iter().for_each(|value| set(&mut apart, value));
        }
        if let Some((head, deprel)) = arc {
            apart.set_head(Some(head));
            apart.set_deprel(deprel);
        }
        prop_assert_eq!(&together, &apart);
        let getters = [Word::form, Word::lemma, Word::upos, Word::xpos, Word::feats, Word::deprel, Word::deps, Word::misc];
        prop_assert_eq!(getters.map(|get| get(&together)), getters.map(|get| get(&apart)));
    }

    #[test]
    fn any_value_reads_back(values in prop::array::uniform4("[a猫 \t\r\n#_]{0,5}"), head: Option<usize>) {
        let mut sentence = Sentence::from_forms([&values[0]]);
        sentence.set_metadata("text", &values[1]);
        let word = &mut sentence.words_mut()[0];
        // Spaces at the end of a line are no part of its last column.
        word.set_misc(values[2].trim_end());
        word.set_head(head);
        word.set_lemma(&values[3]);
        prop_assert_eq!((word.head(), word.upos(), word.deps()), (head, "_", "_"));
        prop_assert_eq!(read(&sentence.to_string()), [sentence]);
    }
}
