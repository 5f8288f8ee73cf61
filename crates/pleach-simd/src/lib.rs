#![doc = include_str!("../README.md")]

mod buffer;
mod isa;
mod lanes;
mod prefetch;

pub use buffer::Buffer;
pub use isa::Isa;
pub use lanes::Lanes;
pub use prefetch::prefetch;
