//! Graph-based dependency parsing.
//!
//! [`chu_liu_edmonds`] and [`eisner`] find the best single-rooted tree under any [`ArcScores`].

mod chu_liu_edmonds;
mod eisner;
mod scores;

pub use chu_liu_edmonds::chu_liu_edmonds;
pub use eisner::eisner;
pub use scores::ArcScores;
