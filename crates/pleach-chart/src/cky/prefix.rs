//! How far a sentence can be read from the left.

use bitvec::prelude::*;

use super::Chart;
use super::table::Body;

impl Chart<'_> {
    /// The number of tokens that a left-to-right parser would read before it could not go on, and
    /// the symbols that it would then be looking for. These are Earley's predictions, taken from
    /// the finished chart.
    pub fn viable_prefix(&self, start: u32) -> (usize, Vec<u32>) {
        let mut predicted = vec![bitvec![0; self.table.symbols()]; self.tokens() + 1];
        predicted[0].set(start as usize, true);
        let mut position = 0;
        loop {
            self.predict(position, &mut predicted);
            let here = &predicted[position];
            let fits = |leaf: usize| here[self.leaves[leaf].symbol as usize];
            if position == self.tokens() || !self.leaf_range(position).any(fits) {
                return (position, here.iter_ones().map(|symbol| symbol as u32).collect());
            }
            position += 1;
        }
    }

    /// A symbol that is looked for passes that on to its first child here, and to its second child
    /// wherever the first ends.
    fn predict(&self, position: usize, predicted: &mut [BitVec]) {
        let mut agenda: Vec<usize> = predicted[position].iter_ones().collect();
        while let Some(parent) = agenda.pop() {
            let mut look_for = |symbol: u32, at: usize| {
                if !predicted[at].replace(symbol as usize, true) && at == position {
                    agenda.push(symbol as usize);
                }
            };
            for rule in &self.table.by_parent[parent as u32] {
                match rule.body {
                    Body::Empty => {}
                    Body::Unary(child) => look_for(child, position),
                    Body::Binary(left, right) => {
                        look_for(left, position);
                        if let Some(row) = self.by_start.find(left, position) {
                            self.by_start
                                .bits
                                .row(row)
                                .iter_ones()
                                .for_each(|at| look_for(right, at));
                        }
                    }
                }
            }
        }
    }
}
