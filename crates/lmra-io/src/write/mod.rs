//! Writers. Each takes any [`Write`](std::io::Write), and buffers its own output.

mod column;
mod graphml;
mod tables;

pub use column::Column;
pub use graphml::write_graphml;
pub use tables::{write_csv, write_edge_list, write_membership, write_partition};
