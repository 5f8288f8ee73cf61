//! The model file that every kind of Pleach model is kept in.
//!
//! A [`ModelFile`] has a kind, a [`Card`] that describes it to people, and named sections, each
//! with its own version, that the parser crates fill. [`AtomicFile`] writes any file so that it
//! appears whole or not at all.
//!
//! ```
//! use pleach_store::ModelFile;
//!
//! let mut file = ModelFile::new("example");
//! file.put("weights", 1, &vec![0.5f32, 0.25]);
//! let mut bytes = Vec::new();
//! file.write(&mut bytes)?;
//!
//! let file = ModelFile::read(bytes.as_slice())?;
//! assert_eq!(file.get::<Vec<f32>>("weights", 1)?, [0.5, 0.25]);
//! # Ok::<(), pleach_store::Error>(())
//! ```

mod atomic;
mod card;
mod envelope;
mod error;
mod file;

pub use atomic::AtomicFile;
pub use card::{Card, Source};
pub use envelope::FORMAT_VERSION;
pub use error::{Error, ErrorKind};
pub use file::ModelFile;
