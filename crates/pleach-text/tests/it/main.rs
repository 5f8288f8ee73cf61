//! Tests of the public interface.

mod canonical;
mod decoder;
mod ewt;
mod sentences;
mod tokens;
