//! Detecting instruction sets and entering code compiled for them.
#![allow(unsafe_code)]

use std::sync::OnceLock;

/// An instruction set that this processor has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Isa(Level);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Level {
    Baseline,
    #[cfg(target_arch = "x86_64")]
    Avx2,
    #[cfg(target_arch = "x86_64")]
    Avx2Vnni,
    #[cfg(target_arch = "x86_64")]
    Avx512,
    #[cfg(target_arch = "x86_64")]
    Avx512Vnni,
    #[cfg(target_arch = "aarch64")]
    Neon,
    #[cfg(target_arch = "aarch64")]
    NeonDotprod,
}

impl Isa {
    /// The widest set available, unless the environment variable `PLEACH_SIMD` holds the
    /// [name](Self::name) of another available one.
    pub fn detect() -> Self {
        static CHOSEN: OnceLock<Isa> = OnceLock::new();
        *CHOSEN.get_or_init(|| {
            let wanted = std::env::var("PLEACH_SIMD").unwrap_or_default();
            let available = Self::available();
            let named = available.iter().find(|isa| isa.name() == wanted);
            named.or(available.last()).copied().unwrap_or(Self(Level::Baseline))
        })
    }

    /// Every set that this processor has, narrowest first.
    pub fn available() -> Vec<Self> {
        #[cfg(target_arch = "x86_64")]
        let levels = {
            use std::arch::is_x86_feature_detected as has;
            let avx2 = has!("avx2") && has!("fma") && has!("bmi1") && has!("popcnt");
            let avx512 =
                avx2 && has!("avx512f") && has!("avx512bw") && has!("avx512dq") && has!("avx512vl");
            [
                (Level::Avx2, avx2),
                (Level::Avx2Vnni, avx2 && has!("avxvnni")),
                (Level::Avx512, avx512),
                (Level::Avx512Vnni, avx512 && has!("avx512vnni")),
            ]
        };
        #[cfg(target_arch = "aarch64")]
        let levels = {
            use std::arch::is_aarch64_feature_detected as has;
            [(Level::Neon, has!("neon")), (Level::NeonDotprod, has!("neon") && has!("dotprod"))]
        };
        #[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64")))]
        let levels: [(Level, bool); 0] = [];
        let found = levels.into_iter().filter_map(|(level, present)| present.then_some(level));
        std::iter::once(Level::Baseline).chain(found).map(Self).collect()
    }

    /// `avx512`, `avx2`, `neon`, or `baseline`: portable code, compiled for what the build's target
    /// always has. `-vnni` or `-dotprod` follows if an instruction sums products of bytes.
    pub fn name(self) -> &'static str {
        match self.0 {
            Level::Baseline => "baseline",
            #[cfg(target_arch = "x86_64")]
            Level::Avx2 => "avx2",
            #[cfg(target_arch = "x86_64")]
            Level::Avx2Vnni => "avx2-vnni",
            #[cfg(target_arch = "x86_64")]
            Level::Avx512 => "avx512",
            #[cfg(target_arch = "x86_64")]
            Level::Avx512Vnni => "avx512-vnni",
            #[cfg(target_arch = "aarch64")]
            Level::Neon => "neon",
            #[cfg(target_arch = "aarch64")]
            Level::NeonDotprod => "neon-dotprod",
        }
    }

    /// Runs `kernel`, compiled for this set.
    ///
    /// Only inlined code gains, so mark the closure and all that it calls `#[inline(always)]`.
    #[inline]
    pub fn run<T>(self, kernel: impl FnOnce() -> T) -> T {
        match self.0 {
            Level::Baseline => kernel(),
            // SAFETY: only `available` makes this level, after detecting its features.
            #[cfg(target_arch = "x86_64")]
            Level::Avx2 | Level::Avx2Vnni => unsafe { with_avx2(kernel) },
            // SAFETY: only `available` makes this level, after detecting its features.
            #[cfg(target_arch = "x86_64")]
            Level::Avx512 | Level::Avx512Vnni => unsafe { with_avx512(kernel) },
            // The target has NEON already, and only kernels written for it use the dot product.
            #[cfg(target_arch = "aarch64")]
            Level::Neon | Level::NeonDotprod => kernel(),
        }
    }
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx2,fma,bmi1,popcnt")]
fn with_avx2<T>(kernel: impl FnOnce() -> T) -> T {
    kernel()
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx2,fma,bmi1,popcnt,avx512f,avx512bw,avx512dq,avx512vl")]
fn with_avx512<T>(kernel: impl FnOnce() -> T) -> T {
    kernel()
}
