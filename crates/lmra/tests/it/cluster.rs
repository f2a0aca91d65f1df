//! Clusterings of graphs whose right answers are known.

#[cfg(feature = "io")]
mod data;
mod edits;
mod featureless;
mod inputs;
mod planted;
mod settings;
mod tree;
