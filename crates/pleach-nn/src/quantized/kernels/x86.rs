//! Kernels for AVX2 and AVX-512, with and without VNNI.

use std::arch::x86_64::*;

use super::tile::kernel;

kernel! { avx512, "avx512f,avx512bw", [__m512i; 2], _mm512_set1_epi32, add_products_512 }
kernel! { avx512_vnni, "avx512vnni", [__m512i; 2], _mm512_set1_epi32, _mm512_dpbusd_epi32 }
kernel! { avx2, "avx2", [__m256i; 4], _mm256_set1_epi32, add_products_256 }
kernel! { avx2_vnni, "avxvnni", [__m256i; 4], _mm256_set1_epi32, _mm256_dpbusd_avx_epi32 }

/// What VNNI does in one instruction.
#[inline]
#[target_feature(enable = "avx512f,avx512bw")]
fn add_products_512(sums: __m512i, inputs: __m512i, weights: __m512i) -> __m512i {
    let pairs = _mm512_maddubs_epi16(inputs, weights);
    _mm512_add_epi32(sums, _mm512_madd_epi16(pairs, _mm512_set1_epi16(1)))
}

#[inline]
#[target_feature(enable = "avx2")]
fn add_products_256(sums: __m256i, inputs: __m256i, weights: __m256i) -> __m256i {
    let pairs = _mm256_maddubs_epi16(inputs, weights);
    _mm256_add_epi32(sums, _mm256_madd_epi16(pairs, _mm256_set1_epi16(1)))
}
