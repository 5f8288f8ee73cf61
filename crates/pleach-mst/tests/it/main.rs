//! Tests of the public interface.

mod decoders;
mod parser;
