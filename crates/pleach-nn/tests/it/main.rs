//! Tests of the public interface.

mod networks;
mod vectors;
