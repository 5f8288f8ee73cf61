//! Kernels for NEON, with and without the dot-product extension.
//!
//! These multiply signed bytes by signed bytes. An input is below 128, so it reads the same signed.

use std::arch::aarch64::*;
use std::arch::asm;

use super::tile::kernel;

kernel! { neon, "neon", [int8x16_t; 8], vdupq_n_s32, add_products }
kernel! { neon_dotprod, "neon,dotprod", [int8x16_t; 8], vdupq_n_s32, add_dot_products }

/// What `sdot` does in one instruction. The sum of two products fits 16 bits.
#[inline]
#[target_feature(enable = "neon")]
fn add_products(sums: int32x4_t, inputs: int32x4_t, weights: int8x16_t) -> int32x4_t {
    let inputs = vreinterpretq_s8_s32(inputs);
    let low = vmull_s8(vget_low_s8(inputs), vget_low_s8(weights));
    let high: int16x8_t;
    // With `vmull_high_s8` the compiler sees that the halves of `inputs` are equal, and spends an
    // instruction and a register on moving the high half of each vector of weights down.
    // SAFETY: the instruction belongs to this function's features, and touches only its operands.
    unsafe {
        asm!(
            "smull2 {high:v}.8h, {inputs:v}.16b, {weights:v}.16b",
            high = lateout(vreg) high,
            inputs = in(vreg) inputs,
            weights = in(vreg) weights,
            options(pure, nomem, nostack, preserves_flags),
        );
    }
    vpadalq_s16(sums, vpaddq_s16(low, high))
}

/// In assembly because the intrinsic, `vdotq_s32`, is not stable.
#[inline]
#[target_feature(enable = "neon,dotprod")]
fn add_dot_products(mut sums: int32x4_t, inputs: int32x4_t, weights: int8x16_t) -> int32x4_t {
    // SAFETY: the instruction belongs to this function's features, and touches only its operands.
    unsafe {
        asm!(
            "sdot {sums:v}.4s, {inputs:v}.16b, {weights:v}.16b",
            sums = inout(vreg) sums,
            inputs = in(vreg) inputs,
            weights = in(vreg) weights,
            options(pure, nomem, nostack, preserves_flags),
        );
    }
    sums
}
