//! Writers. Each takes any [`Write`](std::io::Write), and buffers its own output.

mod atomic;
mod column;
mod destination;
mod graphml;
mod guard;
mod tables;

pub use atomic::{WriteError, prepare_file, prepare_folder, write_file};
pub use column::Column;
pub use graphml::write_graphml;
pub(crate) use guard::unguarded;
pub use tables::{write_csv, write_edge_list, write_membership, write_partition};
