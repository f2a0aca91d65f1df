//! Clusterings of graphs whose right answers are known.

#[cfg(feature = "io")]
mod data;
mod edits;
mod featureless;
#[cfg(feature = "io")]
mod guided_data;
mod inputs;
mod known;
mod large;
mod planted;
mod settings;
#[cfg(feature = "io")]
mod stored;
mod tree;
mod updates;
