//! Clusterings of graphs whose right answers are known.

#[cfg(feature = "io")]
mod data;
mod featureless;
mod inputs;
mod planted;
