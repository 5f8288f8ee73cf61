//! Tests of the public interface.

mod parser;
