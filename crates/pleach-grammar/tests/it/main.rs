//! Tests of grammars through their public interface.
