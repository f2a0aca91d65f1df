#![doc = include_str!("../README.md")]

mod checks;
mod cloud;
mod correlations;
mod error;
mod hierarchy;
mod lattice;
mod lfr;
mod planted;
mod random;
mod random_graph;
mod small_world;

pub use cloud::{Cloud, Shape, Weighting};
pub use correlations::Correlations;
pub use error::GenerateError;
pub use hierarchy::Hierarchy;
pub use lattice::Lattice;
pub use lfr::Lfr;
pub use planted::Planted;
pub use random_graph::RandomGraph;
pub use small_world::SmallWorld;
