//! Tests of hashing, training and storing.

mod features;
mod training;
