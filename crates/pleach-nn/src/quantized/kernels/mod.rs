//! Exact products of unsigned 7-bit inputs with signed 8-bit weights.
#![allow(unsafe_code)]

#[cfg(target_arch = "aarch64")]
mod aarch64;
#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
mod tile;
#[cfg(target_arch = "x86_64")]
mod x86;

use pleach_simd::Isa;

#[cfg(target_arch = "aarch64")]
use self::aarch64 as arch;
#[cfg(target_arch = "x86_64")]
use self::x86 as arch;

/// The inputs that one instruction sums over.
pub(super) const GROUP: usize = 4;
/// The outputs that a kernel finds at once.
pub(super) const PANEL: usize = 32;

/// For each output, the weights of four neighbouring inputs, as two's complement.
#[derive(Clone, Copy, Debug)]
#[repr(C, align(64))]
pub(super) struct Group(pub(super) [[u8; GROUP]; PANEL]);

type Sums = [i32; PANEL];

/// Calls `finish` with the number and the sums of each row of `inputs`, which are below 128.
#[inline(always)]
#[cfg_attr(not(any(target_arch = "x86_64", target_arch = "aarch64")), allow(unused_variables))]
pub(super) fn multiply(
    isa: Isa,
    inputs: &[[u8; GROUP]],
    groups: &[Group],
    mut finish: impl FnMut(usize, &Sums),
) {
    let (rows, mut done) = (inputs.len() / groups.len(), 0);
    // Takes rows in tiles, whose sums stay in registers.
    #[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
    macro_rules! tiles {
        ($($kernel:ident::<$height:literal>),*) => {$(
            while rows - done >= $height {
                // SAFETY: an `Isa` exists only if the processor has the set that it names.
                let tile = unsafe { arch::$kernel::<$height>(&inputs[done * groups.len()..], groups) };
                for sums in &tile {
                    finish(done, sums);
                    done += 1;
                }
            }
        )*};
    }
    #[cfg(target_arch = "x86_64")]
    match isa.name() {
        "avx512-vnni" => {
            tiles!(avx512_vnni::<8>, avx512_vnni::<4>, avx512_vnni::<2>, avx512_vnni::<1>);
        }
        "avx2-vnni" => {
            tiles!(avx2_vnni::<2>, avx2_vnni::<1>);
        }
        "avx512" => {
            tiles!(avx512::<8>, avx512::<4>, avx512::<2>, avx512::<1>);
        }
        "avx2" => {
            tiles!(avx2::<2>, avx2::<1>);
        }
        _ => {}
    }
    #[cfg(target_arch = "aarch64")]
    match isa.name() {
        "neon-dotprod" => {
            tiles!(neon_dotprod::<2>, neon_dotprod::<1>);
        }
        "neon" => {
            tiles!(neon::<1>);
        }
        _ => {}
    }
    while done < rows {
        finish(done, &portable(&inputs[done * groups.len()..], groups));
        done += 1;
    }
}

/// Takes the weights two at a time as 16-bit numbers, which shifts then part. That way the compiler
/// finds vector code with no shuffles.
#[inline(always)]
fn portable(inputs: &[[u8; GROUP]], groups: &[Group]) -> Sums {
    let mut sums = [0_i32; PANEL];
    for (input, group) in inputs.iter().zip(groups) {
        let [a, b, c, d] = input.map(i16::from);
        let (even, odd) = ([[a, c]; PANEL], [[b, d]; PANEL]);
        let (even, odd) = (even.as_flattened(), odd.as_flattened());
        let (weights, _) = group.0.as_flattened().as_chunks();
        let mut pairs = [0; 2 * PANEL];
        for (at, pair) in pairs.iter_mut().enumerate() {
            let both = i16::from_le_bytes(weights[at]);
            *pair = (both << 8 >> 8)
                .wrapping_mul(even[at])
                .wrapping_add((both >> 8).wrapping_mul(odd[at]));
        }
        for (at, sum) in sums.iter_mut().enumerate() {
            *sum = sum.wrapping_add(i32::from(pairs[2 * at]) + i32::from(pairs[2 * at + 1]));
        }
    }
    sums
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_instruction_set_finds_the_exact_sums() {
        let mut rng = fastrand::Rng::with_seed(1);
        for round in 0..200 {
            let (rows, length) = (rng.usize(0..20), rng.usize(1..12));
            // Every other round has only the ends of the ranges. A stored weight may be -128.
            let mut bytes = |mask: u8, ends: [u8; 2]| {
                [(); GROUP].map(|()| [rng.u8(..) & mask, ends[rng.usize(..2)]][round % 2])
            };
            let inputs = Vec::from_iter((0..rows * length).map(|_| bytes(127, [0, 127])));
            let group = |_| Group([(); PANEL].map(|()| bytes(255, [127, 128])));
            let groups = Vec::from_iter((0..length).map(group));
            let exact = |row: &[[u8; GROUP]]| -> Sums {
                std::array::from_fn(|output| {
                    let weights = groups.iter().flat_map(|group| group.0[output]);
                    let pairs = row.as_flattened().iter().zip(weights);
                    pairs.map(|(&input, weight)| i32::from(input) * i32::from(weight as i8)).sum()
                })
            };
            let expected = Vec::from_iter(inputs.chunks(length).map(exact).enumerate());
            for isa in Isa::available() {
                let mut found = Vec::new();
                multiply(isa, &inputs, &groups, |row, sums| found.push((row, *sums)));
                assert_eq!(found, expected, "{}", isa.name());
            }
        }
    }
}
