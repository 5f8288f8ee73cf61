//! Tests of grammars through their public interface.

mod analysis;
mod sample;
mod semiring;
mod text;
