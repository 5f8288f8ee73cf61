//! A model as it is stored: sorted, in columns of small numbers, which encode and deflate well.

use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

use crate::{Feature, MAX_CLASSES, Model};

#[derive(Serialize, Deserialize)]
struct Stored {
    classes: u16,
    /// Weights are in units of 2 to this power.
    exponent: i8,
    /// For each class, or empty.
    bias: Vec<i16>,
    /// For each feature in ascending order, its hash less the one before.
    gaps: Vec<u32>,
    /// For each feature, how many weights it has.
    lengths: Vec<u16>,
    /// For each weight, how many classes were skipped since the feature's last one.
    skips: Vec<u16>,
    weights: Vec<i16>,
}

impl Stored {
    fn new(model: &Model) -> Self {
        let mut stored = Self {
            classes: model.classes() as u16,
            exponent: model.exponent,
            bias: model.bias.clone(),
            gaps: Vec::new(),
            lengths: Vec::new(),
            skips: Vec::new(),
            weights: Vec::new(),
        };
        let mut previous = 0;
        model.for_each_row(|Feature(hash), weights| {
            stored.gaps.push(hash - std::mem::replace(&mut previous, hash));
            stored.lengths.push(weights.len() as u16);
            let mut next = 0;
            for &(class, units) in weights {
                stored.skips.push((class - std::mem::replace(&mut next, class + 1)) as u16);
                stored.weights.push(units);
            }
        });
        stored
    }

    /// `None` if the columns contradict each other.
    fn compile(&self) -> Option<Model> {
        let classes = usize::from(self.classes);
        let weights: usize = self.lengths.iter().map(|&length| usize::from(length)).sum();
        let consistent = (1..=MAX_CLASSES).contains(&classes)
            && (-40..=40).contains(&self.exponent)
            && [0, classes].contains(&self.bias.len())
            && self.gaps.len() == self.lengths.len()
            && self.gaps.iter().skip(1).all(|&gap| gap > 0)
            && [self.skips.len(), self.weights.len()] == [weights; 2];
        if !consistent {
            return None;
        }
        let mut model = Model::empty(classes, self.gaps.len(), self.exponent);
        model.bias.clone_from(&self.bias);

        let mut entries = self.skips.iter().zip(&self.weights);
        let (mut hash, mut row) = (0_u32, Vec::new());
        for (&gap, &length) in self.gaps.iter().zip(&self.lengths) {
            hash = hash.checked_add(gap)?;
            row.clear();
            let mut next = 0;
            for (&skip, &units) in entries.by_ref().take(length.into()) {
                next += usize::from(skip) + 1;
                row.push((next - 1, units));
            }
            if next > classes {
                return None;
            }
            model.insert(Feature(hash), &row)?;
        }
        Some(model)
    }
}

impl Serialize for Model {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        Stored::new(self).serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Model {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let model = Stored::deserialize(deserializer)?.compile();
        model.ok_or_else(|| de::Error::custom("the weights of a linear model are inconsistent"))
    }
}
