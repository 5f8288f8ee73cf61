//! The stored form of a network: a byte a weight, and a scale a row.

use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

use crate::{Network, Shape};

/// The matrices are in the order of [`Network::matrices`].
#[derive(Serialize, Deserialize)]
struct Stored {
    tokens: u32,
    slots: u32,
    embedding: u32,
    hidden: u32,
    classes: u32,
    /// A row's unit is 2 to this power, so that to round a rounded row changes nothing.
    exponents: Vec<i8>,
    weights: Vec<i8>,
}

const EXPONENTS: std::ops::RangeInclusive<i8> = -30..=10;

fn unit(exponent: i8) -> f32 {
    f32::from_bits(((i32::from(exponent) + 127) as u32) << 23)
}

impl Stored {
    fn new(network: &Network) -> Self {
        let (mut exponents, mut weights) = (Vec::new(), Vec::new());
        for row in network.matrices().flat_map(|matrix| matrix.values().chunks(matrix.columns())) {
            let largest = row.iter().fold(0.0, |largest, weight| weight.abs().max(largest));
            let fits = |&exponent: &i8| largest < 127.5 * unit(exponent);
            let exponent = EXPONENTS.into_iter().find(fits).unwrap_or(*EXPONENTS.end());
            exponents.push(exponent);
            weights.extend(row.iter().map(|weight| (weight / unit(exponent)).round() as i8));
        }
        let shape = network.shape();
        Self {
            tokens: network.tokens() as u32,
            slots: shape.slots as u32,
            embedding: shape.embedding as u32,
            hidden: shape.hidden as u32,
            classes: shape.classes as u32,
            exponents,
            weights,
        }
    }

    fn is_valid(&self) -> bool {
        let sizes = [self.tokens, self.slots, self.embedding, self.hidden, self.classes];
        let [tokens, slots, embedding, hidden, classes] = sizes.map(u128::from);
        let matrices =
            [(tokens, embedding), (slots * embedding + 1, hidden), (hidden + 1, classes)];
        let rows: u128 = matrices.iter().map(|(rows, _)| rows).sum();
        let weights: u128 = matrices.iter().map(|(rows, columns)| rows * columns).sum();
        !sizes.contains(&0)
            && (rows, weights) == (self.exponents.len() as u128, self.weights.len() as u128)
            && self.exponents.iter().all(|exponent| EXPONENTS.contains(exponent))
    }

    fn network(&self) -> Network {
        let [slots, embedding, hidden, classes] =
            [self.slots, self.embedding, self.hidden, self.classes].map(|size| size as usize);
        let shape = Shape { slots, embedding, hidden, classes };
        let mut network = Network::zeros(shape, self.tokens as usize);
        let (mut exponents, mut weights) = (self.exponents.iter(), self.weights.iter());
        for matrix in network.matrices_mut() {
            for (row, &exponent) in (0..matrix.rows()).zip(&mut exponents) {
                for (weight, &units) in matrix.row_mut(row).iter_mut().zip(&mut weights) {
                    *weight = f32::from(units) * unit(exponent);
                }
            }
        }
        network
    }
}

impl Network {
    /// The network as it will be after it has been stored.
    pub(crate) fn rounded(&self) -> Self {
        Stored::new(self).network()
    }
}

impl Serialize for Network {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        Stored::new(self).serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Network {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let stored = Stored::deserialize(deserializer)?;
        if !stored.is_valid() {
            return Err(de::Error::custom("a network's weights do not fit its shape"));
        }
        Ok(stored.network())
    }
}
