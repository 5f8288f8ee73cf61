//! Chart parsing over symbol ids and scores.
//!
//! A [`Forest`] packs the parses of a sentence, and [`KBest`] lists them as [`Derivation`]s.

mod derivation;
mod forest;
mod hypergraph;
mod k_best;
mod viterbi;

pub use derivation::{Derivation, Span, Step};
pub use forest::Forest;
pub use hypergraph::{Edge, Node, NodeId};
pub use k_best::KBest;
