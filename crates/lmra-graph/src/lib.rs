#![doc = include_str!("../README.md")]

mod builder;
mod constructors;
mod error;
mod graph;
mod ids;
mod names;
mod outliers;
mod renumber;
mod rows;
#[cfg(feature = "proptest")]
pub mod strategies;
mod visit;

pub use builder::{Duplicates, GraphBuilder, Repairs};
pub use error::GraphError;
pub use graph::{Edge, Graph};
pub use ids::{Indices, Keys, NodeIds};
pub use names::Names;
