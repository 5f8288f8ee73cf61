//! Tests of the public interface.

mod decoders;
