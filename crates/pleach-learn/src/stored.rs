//! A model as it is stored: sorted, in columns of small numbers, which encode and deflate well.

use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

use crate::{Feature, MAX_CLASSES, Model};

#[derive(Serialize, Deserialize)]
struct Stored {
    classes: u16,
    /// Weights are in units of 2 to this power.
    exponent: i8,
    /// For each class, or empty.
    bias: Vec<i32>,
    /// For each feature in ascending order, its hash less the one before.
    gaps: Vec<u32>,
    /// For each feature, how many weights it has.
    lengths: Vec<u16>,
    /// For each weight, how many classes were skipped since the feature's last one.
    skips: Vec<u16>,
    weights: Vec<i32>,
}

impl Stored {
    fn new(model: &Model) -> Self {
        let mut stored = Self {
            classes: model.classes() as u16,
            exponent: model.exponent,
            bias: model.bias.iter().map(|&weight| model.units(weight)).collect(),
            gaps: Vec::new(),
            lengths: Vec::new(),
            skips: Vec::new(),
            weights: Vec::new(),
        };
        let mut rows: Vec<_> = model.table.rows().collect();
        rows.sort_unstable();
        let (mut previous, mut entries) = (0, Vec::new());
        for (Feature(hash), row) in rows {
            entries.clear();
            entries.extend(model.table.entries(row));
            entries.retain(|&(_, place)| model.table.weight(place) != 0.0);
            entries.sort_unstable();
            stored.gaps.push(hash - std::mem::replace(&mut previous, hash));
            stored.lengths.push(entries.len() as u16);
            let mut next = 0;
            for &(class, place) in &entries {
                stored.skips.push((class - std::mem::replace(&mut next, class + 1)) as u16);
                stored.weights.push(model.units(model.table.weight(place)));
            }
        }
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
        let mut model = Model::empty(classes, self.gaps.len(), 1.0);
        model.exponent = self.exponent;
        let unit = model.unit();
        model.bias = self.bias.iter().map(|&units| units as f32 * unit).collect();

        let mut entries = self.skips.iter().zip(&self.weights);
        let (mut hash, mut row) = (0_u32, Vec::new());
        for (at, (&gap, &length)) in self.gaps.iter().zip(&self.lengths).enumerate() {
            hash = hash.checked_add(gap)?;
            if let Some(&next_gap) = self.gaps.get(at + 1) {
                model.table.prefetch(Feature(hash.wrapping_add(next_gap)));
            }
            row.clear();
            let mut next = 0;
            for (&skip, &units) in entries.by_ref().take(length.into()) {
                next += usize::from(skip) + 1;
                row.push((next - 1, units as f32 * unit));
            }
            if next > classes || !model.table.has_room() {
                return None;
            }
            model.table.insert(Feature(hash), &row);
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
