//! Transition-based dependency parsing.
//!
//! A [`System`] says which [`Move`]s a [`Configuration`] allows, and an [`Oracle`] says which of
//! them lead to a gold tree. Words are numbered from 1, `heads[i]` is the head of word `i + 1`, and
//! 0 is the root.
//!
//! ```
//! use pleach_transition::{Configuration, Oracle, System};
//!
//! let heads = [0, 1, 5, 5, 1]; // book me the morning flight
//! let oracle = Oracle::new(System::ArcStandard, &heads)?;
//! let mut configuration = Configuration::new(System::ArcStandard, heads.len());
//! while let Some(next) = oracle.next_move(&configuration) {
//!     configuration.apply(next);
//! }
//! assert_eq!(configuration.heads(), Some(heads.to_vec()));
//! # Ok::<(), pleach_transition::Error>(())
//! ```

mod configuration;
mod dynamic_oracle;
mod error;
mod oracle;
mod projectivize;
mod system;

pub use configuration::{Arc, Configuration};
pub use error::{Error, ErrorKind};
pub use oracle::Oracle;
pub use projectivize::projectivize;
pub use system::{Move, System};
