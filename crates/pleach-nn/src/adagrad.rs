//! AdaGrad (Duchi, Hazan and Singer, 2011).

use pleach_simd::Isa;

/// Added to each sum of squares, so that a tiny first gradient makes a tiny step.
const SMOOTHING: f32 = 1e-2;

#[derive(Clone, Copy, Debug)]
pub(crate) struct AdaGrad {
    pub(crate) rate: f32,
    pub(crate) penalty: f32,
}

impl AdaGrad {
    /// `w ← w − rate · g / √(Σ g²)`, where `g` includes the L2 penalty and `squares` holds `Σ g²`.
    pub(crate) fn step(self, weights: &mut [f32], gradient: &[f32], squares: &mut [f32]) {
        Isa::detect().run(
            #[inline(always)]
            || {
                for ((weight, slope), square) in weights.iter_mut().zip(gradient).zip(squares) {
                    let slope = slope + self.penalty * *weight;
                    *square += slope * slope;
                    *weight -= self.rate * slope / (*square + SMOOTHING).sqrt();
                }
            },
        );
    }
}
