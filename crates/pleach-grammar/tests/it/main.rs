//! Tests of grammars through their public interface.

mod analysis;
mod binarize;
mod sample;
mod semiring;
mod text;
mod weights;
