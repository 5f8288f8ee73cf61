//! Feature templates as data, so that a model can carry the ones that it was trained with.

use pleach_simd::Isa;

use crate::{Error, ErrorKind, Feature, hash};

const MOST_ATOMS: usize = 5;

/// The values that templates conjoin, by number. Atom 0 pads short templates and must stay zero.
pub type Atoms = [u32; 256];

/// A list of conjunctions of named atoms, such as `s0.tag+b0.word`.
///
/// A template's features depend on its text and its atoms' values, not on its place in the list or
/// on how the atoms are numbered.
#[derive(Clone, Debug, Default)]
pub struct Templates {
    seeds: Vec<Feature>,
    /// A column for each place in a conjunction, so that many templates are hashed at once.
    columns: [Vec<u8>; MOST_ATOMS],
}

impl Templates {
    /// Reads templates separated by white space, each being up to five names joined by `+`.
    /// `atom` gives a name's place in [`Atoms`], from 1 up.
    pub fn parse(text: &str, atom: impl Fn(&str) -> Option<u8>) -> Result<Self, Error> {
        let mut templates = Self::default();
        for template in text.split_whitespace() {
            let mut names = template.split('+');
            for column in &mut templates.columns {
                column.push(match names.next() {
                    Some(name) => atom(name).ok_or_else(|| ErrorKind::UnknownAtom(name.into()))?,
                    None => 0,
                });
            }
            if names.next().is_some() {
                return Err(ErrorKind::LongTemplate(template.into()).into());
            }
            templates.seeds.push(Feature::new(hash(template)));
        }
        Ok(templates)
    }

    /// The templates for which `keep`, called once for each in order, is true: feature dropout.
    #[must_use]
    pub fn sample(&self, mut keep: impl FnMut() -> bool) -> Self {
        let kept: Vec<usize> = (0..self.seeds.len()).filter(|_| keep()).collect();
        Self {
            seeds: kept.iter().map(|&at| self.seeds[at]).collect(),
            columns: self.columns.each_ref().map(|all| kept.iter().map(|&at| all[at]).collect()),
        }
    }

    /// Replaces `features` with one feature for each template.
    pub fn extract(&self, atoms: &Atoms, features: &mut Vec<Feature>) {
        features.clone_from(&self.seeds);
        Isa::detect().run(
            #[inline(always)]
            || conjoin(&self.columns, atoms, features),
        );
    }
}

#[inline(always)]
fn conjoin(columns: &[Vec<u8>; MOST_ATOMS], atoms: &Atoms, features: &mut [Feature]) {
    let count = features.len();
    let [a, b, c, d, e] = columns;
    let columns = [&a[..count], &b[..count], &c[..count], &d[..count], &e[..count]];
    for (at, feature) in features.iter_mut().enumerate() {
        for column in columns {
            *feature = feature.and(atoms[usize::from(column[at])]);
        }
    }
}
