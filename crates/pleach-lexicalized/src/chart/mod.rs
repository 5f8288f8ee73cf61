//! The search for trees under the head-driven model.
//!
//! A PCFG says which labelled spans are worth building ([`Guide`]). A head-indexed chart builds
//! them from the bottom up under a beam, and keeps every way that it found ([`Chart`]). What lies
//! near the best parse is then expanded from the top down, now that each phrase can see where it
//! hangs, and trees are read off that ([`Rescored`]).

mod decode;
mod fill;
mod guide;
mod items;
mod rescore;

pub(crate) use fill::{Beam, Chart};
pub(crate) use guide::{Guide, Leaf};
pub(crate) use rescore::Rescored;
