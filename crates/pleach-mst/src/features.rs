//! The features of an arc, and of the relation on an arc of a whole tree.

use pleach_learn::{Atoms, Feature, Templates, hash};

use crate::atoms::{ARC, ARC_START, PROPERTIES, Participant};
use crate::description::Description;

pub(crate) const ROUGH_TEMPLATES: &str = include_str!("rough.templates");
pub(crate) const ARC_TEMPLATES: &str = include_str!("arcs.templates");
pub(crate) const RELATION_TEMPLATES: &str = include_str!("relations.templates");

// These features come once for each of several words, so no template can state them.
const BETWEEN: Feature = Feature::new(hash("between"));
const CHILD: Feature = Feature::new(hash("child"));
const SIBLING: Feature = Feature::new(hash("sibling"));

/// A word's dependents past this many say nothing new about it.
const MOST_RELATIVES: usize = 16;

/// Memory for the features of one arc at a time.
pub(crate) struct Extractor {
    atoms: Atoms,
    features: Vec<Feature>,
}

/// A tree, with each word's dependents in order.
pub(crate) struct Tree {
    pub(crate) heads: Vec<usize>,
    dependents: Vec<Vec<usize>>,
}

impl Tree {
    pub(crate) fn new(heads: Vec<usize>) -> Self {
        let mut dependents = vec![Vec::new(); heads.len() + 1];
        (1..).zip(&heads).for_each(|(word, &head)| dependents[head].push(word));
        Self { heads, dependents }
    }
}

impl Extractor {
    pub(crate) fn new() -> Self {
        Self { atoms: [0; 256], features: Vec::new() }
    }

    /// The features of the templates alone.
    pub(crate) fn rough(
        &mut self,
        templates: &Templates,
        sentence: &Description,
        head: usize,
        dependent: usize,
    ) -> &[Feature] {
        self.extract(templates, sentence, head, dependent);
        self.directed(head, dependent)
    }

    /// Those of the templates, and one for each tag between the ends.
    pub(crate) fn arc(
        &mut self,
        templates: &Templates,
        sentence: &Description,
        head: usize,
        dependent: usize,
    ) -> &[Feature] {
        self.extract(templates, sentence, head, dependent);
        let ends = BETWEEN.and(sentence.tokens[head].upos).and(sentence.tokens[dependent].upos);
        self.features.extend(sentence.tags_between(head, dependent).map(|tag| ends.and(tag)));
        self.directed(head, dependent)
    }

    /// `relations` holds those of the words before `dependent`.
    pub(crate) fn relation(
        &mut self,
        templates: &Templates,
        sentence: &Description,
        tree: &Tree,
        relations: &[usize],
    ) -> &[Feature] {
        let dependent = relations.len() + 1;
        let head = tree.heads[dependent - 1];
        let (children, family) = (&tree.dependents[dependent], &tree.dependents[head]);
        let (elder, younger) = family.split_at(family.partition_point(|&word| word < dependent));
        for (participant, word) in [
            (Participant::Grandparent, head.checked_sub(1).map(|index| &tree.heads[index])),
            (Participant::FirstChild, children.first()),
            (Participant::LastChild, children.last()),
            (Participant::LeftSibling, elder.last()),
            (Participant::RightSibling, younger.get(1)),
        ] {
            self.place(participant, sentence, word.copied());
        }
        let known =
            |word: usize| relations.get(word - 1).map_or(0, |&relation| relation as u32 + 1);
        self.atoms[ARC_START + ARC.len() - 1] = elder.last().map_or(0, |&word| known(word));
        self.extract(templates, sentence, head, dependent);

        let (own, above) = (sentence.tokens[dependent], sentence.tokens[head]);
        let mut relative = |role: Feature, word: usize, parent: usize| {
            let (other, role) = (sentence.tokens[word], role.and(u32::from(word < parent)));
            let near = role.and(u32::from(word < dependent)).and(own.upos);
            self.features.extend([
                role.and(1).and(other.xpos).and(above.xpos),
                near.and(2).and(other.lemma),
                near.and(3).and(other.kind).and(above.upos),
                near.and(4).and(other.upos).and(known(word)),
                role.and(5).and(known(word)).and(own.xpos).and(above.xpos),
                role.and(6).and(other.kind).and(above.lemma),
            ]);
        };
        children.iter().take(MOST_RELATIVES).for_each(|&word| relative(CHILD, word, dependent));
        let siblings = family.iter().filter(|&&word| word != dependent);
        siblings.take(MOST_RELATIVES).for_each(|&word| relative(SIBLING, word, head));

        self.directed(head, dependent)
    }

    /// Every feature is conjoined with the arc's direction.
    fn directed(&mut self, head: usize, dependent: usize) -> &[Feature] {
        let direction = u32::from(head < dependent);
        self.features.iter_mut().for_each(|feature| *feature = feature.and(direction));
        &self.features
    }

    fn extract(&mut self, templates: &Templates, sentence: &Description, head: usize, word: usize) {
        self.place(Participant::Head, sentence, Some(head));
        self.place(Participant::Dependent, sentence, Some(word));
        self.atoms[ARC_START..][..ARC.len() - 1].copy_from_slice(&sentence.arc(head, word));
        templates.extract(&self.atoms, &mut self.features);
    }

    fn place(&mut self, participant: Participant, sentence: &Description, word: Option<usize>) {
        let properties = word.map_or(&[0; PROPERTIES.len()], |word| &sentence.properties[word]);
        self.atoms[participant.start()..][..PROPERTIES.len()].copy_from_slice(properties);
    }
}
