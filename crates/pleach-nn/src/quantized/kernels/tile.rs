//! The loop that the kernels of all instruction sets share.

/// Defines a function that finds the sums of the first `ROWS` rows of its inputs.
///
/// A group is `$count` vectors. `$splat` fills a vector with a 32-bit value, and
/// `$add_products(sums, inputs, weights)` adds the products of four bytes to each 32-bit sum.
macro_rules! kernel {
    ($name:ident, $features:literal, [$vector:ty; $count:literal],
     $splat:ident, $add_products:ident) => {
        #[inline]
        #[target_feature(enable = $features)]
        pub(super) fn $name<const ROWS: usize>(
            inputs: &[[u8; super::GROUP]],
            groups: &[super::Group],
        ) -> [super::Sums; ROWS] {
            let mut rows = [&inputs[..0]; ROWS];
            for (number, row) in rows.iter_mut().enumerate() {
                *row = &inputs[number * groups.len()..][..groups.len()];
            }
            let mut sums = [[$splat(0); $count]; ROWS];
            for at in 0..groups.len() {
                // SAFETY: both types are 128 bytes, of which any value is valid.
                let weights: [$vector; $count] = unsafe { std::mem::transmute(groups[at]) };
                for (sums, row) in sums.iter_mut().zip(&rows) {
                    // Slicing again lets the compiler take the bounds check out of the loop.
                    let input = $splat(i32::from_le_bytes(row[..groups.len()][at]));
                    for (sum, &weights) in sums.iter_mut().zip(&weights) {
                        *sum = $add_products(*sum, input, weights);
                    }
                }
            }
            // SAFETY: both types are 128 bytes a row, of which any value is valid.
            unsafe { std::mem::transmute_copy(&sums) }
        }
    };
}

pub(super) use kernel;
