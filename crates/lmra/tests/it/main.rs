//! Tests of the `lmra` crate, in one binary.

mod cluster;
#[cfg(feature = "io")]
mod files;
mod graphs;
#[cfg(feature = "io")]
mod output;
#[cfg(feature = "io")]
mod round_trip;
#[cfg(feature = "io")]
mod saved;
mod scan;
mod score;
#[cfg(feature = "neighbors")]
mod tables;
mod timeline;
