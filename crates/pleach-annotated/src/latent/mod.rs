//! Grammars whose subsymbols are learnt: Petrov and others (2006), Petrov and Klein (2007).
//!
//! The expected counts of rules and words are the whole state of a grammar. Splitting divides
//! them, merging and projecting to an earlier cycle add them up, and probabilities are derived
//! from them when needed.

mod chains;
mod checkpoint;
mod corpus;
mod counts;
mod decode;
mod dense;
mod describe;
mod expectation;
mod hierarchy;
mod kernels;
mod lattice;
mod options;
mod passes;
mod relay;
mod sieve;
mod split_merge;
mod stored;
mod tensors;
mod train;

pub use checkpoint::Checkpoint;
pub(crate) use decode::LatentScratch;
pub use describe::Subsymbol;
pub(crate) use hierarchy::Latent;
pub use options::{Decoding, LatentOptions, Progress};
pub(crate) use stored::StoredLatent;
pub(crate) use train::train;

/// A set of subsymbols is one machine word.
const MAX_WIDTH: usize = 64;

/// The members of a set of subsymbols, lowest first.
#[inline(always)]
fn members(mut set: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(
        #[inline(always)]
        move || {
            let member = (set != 0).then(|| set.trailing_zeros() as usize % MAX_WIDTH);
            set &= set.wrapping_sub(1);
            member
        },
    )
}
