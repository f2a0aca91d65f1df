//! Helpers that lmra's own crates share. They are no part of the stable interface.

mod packed;
mod sample;
mod words;

pub use packed::Packed;
pub use sample::{sample_arcs, sample_positions, scramble};
pub use words::{chance_in_words, communities_and_lone_nodes, counted, grouped, tested_against};
