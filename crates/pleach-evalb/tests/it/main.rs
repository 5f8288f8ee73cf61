//! Tests of the public interface.

mod evalb;
mod parseval;
