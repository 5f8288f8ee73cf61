//! Chooses vector instructions at run time.
//!
//! A kernel is written once, as plain loops or over [`Lanes`], and [`Isa::run`] compiles it for
//! each instruction set. Rust neither fuses nor reorders floating-point operations, so every copy
//! gives the same bits.
//!
//! ```
//! use pleach_simd::{Isa, Lanes};
//!
//! let sum = Isa::detect().run(
//!     #[inline(always)]
//!     || (Lanes::<8>::splat(1.5) * Lanes::splat(2.0)).sum(),
//! );
//! assert_eq!(sum, 24.0);
//! ```

mod buffer;
mod isa;
mod lanes;

pub use buffer::Buffer;
pub use isa::Isa;
pub use lanes::Lanes;
