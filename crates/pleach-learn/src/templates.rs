//! Feature templates as data, so that a model can carry the ones that it was trained with.

use crate::{Error, ErrorKind, Feature, hash};

const MOST_ATOMS: usize = 5;

/// The values that templates conjoin, by number.
pub type Atoms = [u32; 256];

/// A list of conjunctions of named atoms, such as `s0.tag+b0.word`.
///
/// A template's features depend on its text and its atoms' values, not on its place in the list or
/// on how the atoms are numbered.
#[derive(Clone, Debug, Default)]
pub struct Templates {
    /// Grouped by their number of atoms, so that each group is hashed by an unrolled loop.
    groups: [Vec<Template>; MOST_ATOMS],
}

#[derive(Clone, Copy, Debug)]
struct Template {
    seed: Feature,
    atoms: [u8; MOST_ATOMS],
}

impl Templates {
    /// Reads templates separated by white space, each being up to five names joined by `+`.
    /// `atom` gives a name's place in [`Atoms`].
    pub fn parse(text: &str, atom: impl Fn(&str) -> Option<u8>) -> Result<Self, Error> {
        let mut templates = Self::default();
        for template in text.split_whitespace() {
            let group = templates.groups.get_mut(template.matches('+').count());
            let group = group.ok_or_else(|| ErrorKind::LongTemplate(template.into()))?;
            let mut atoms = [0; MOST_ATOMS];
            for (number, name) in atoms.iter_mut().zip(template.split('+')) {
                *number = atom(name).ok_or_else(|| ErrorKind::UnknownAtom(name.into()))?;
            }
            group.push(Template { seed: Feature::new(hash(template)), atoms });
        }
        Ok(templates)
    }

    /// The templates for which `keep`, called once for each, is true: dropout for a whole structure.
    #[must_use]
    pub fn sample(&self, mut keep: impl FnMut() -> bool) -> Self {
        let kept = |group: &Vec<Template>| group.iter().copied().filter(|_| keep()).collect();
        Self { groups: self.groups.each_ref().map(kept) }
    }

    /// Replaces `features` with one feature for each template, the shortest templates first.
    pub fn extract(&self, atoms: &Atoms, features: &mut Vec<Feature>) {
        features.clear();
        self.conjoin::<1>(atoms, features);
        self.conjoin::<2>(atoms, features);
        self.conjoin::<3>(atoms, features);
        self.conjoin::<4>(atoms, features);
        self.conjoin::<5>(atoms, features);
    }

    #[inline(always)]
    fn conjoin<const N: usize>(&self, atoms: &Atoms, features: &mut Vec<Feature>) {
        features.extend(self.groups[N - 1].iter().map(|template| {
            let values = template.atoms[..N].iter().map(|&number| atoms[usize::from(number)]);
            values.fold(template.seed, Feature::and)
        }));
    }
}
