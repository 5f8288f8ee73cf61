//! Tests of the systems, the oracles and the parser.

mod oracles;
mod parser;
