#![doc = include_str!("../README.md")]

mod checkpoint;
mod error;
mod fingerprint;
mod folder;
mod header;
mod identity;
mod index;
mod labels;
mod record;
mod solver;
mod source;
mod store;

pub use checkpoint::Checkpoint;
pub use error::SavedError;
pub use fingerprint::fingerprint;
pub use identity::Identity;
pub use solver::{Numbered, Saving};
