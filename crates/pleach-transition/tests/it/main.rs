//! Tests of the systems, the oracles and the parser.

mod chen_manning;
mod oracles;
mod parser;
