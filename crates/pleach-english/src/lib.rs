#![doc = include_str!("../README.md")]
#![no_std]

/// The model file. `pleach::Model::english()` loads it.
pub static MODEL: &[u8] = include_bytes!("../english.pleach");
