#![doc = include_str!("../README.md")]

mod error;
mod notice;
mod points;
mod products;
mod rows;
mod search;
mod table;
mod variables;

pub use error::TableError;
pub use notice::Notice;
pub use points::{Metric, Points, PointsBuilder, UnknownMetric};
pub use rows::{Connect, Rows};
pub use search::{NeighborLists, Neighbors, Search};
pub use variables::{Correlate, Variables};
