//! Grammars whose categories are refined by rule: Johnson (1998), Klein and Manning (2003).

mod annotate;
mod grammar;
mod options;
mod stored;
mod train;

pub(crate) use grammar::{Pcfg, PcfgScratch};
pub use options::{Split, TrainOptions};
pub(crate) use stored::StoredPcfg;
pub(crate) use train::train;
