#![doc = include_str!("../README.md")]

mod advice;
mod archive;
mod contacts;
mod conversion;
mod description;
mod edge_columns;
mod error;
mod graph;
mod input;
mod limits;
mod lookup;
mod node_rows;
mod number;
mod options;
mod partition;
mod reading;
mod runs;
mod table;
mod text;
mod write;

pub use advice::{Advice, AdvisedValue};
pub use contacts::{Contact, ContactFile, TimeUnit};
pub use conversion::Conversion;
pub use description::Description;
pub use error::ReadError;
pub use graph::{Format, GraphFile, UnknownFormat, read_graph};
pub use input::Input;
pub use lookup::{UnknownNode, find_node};
pub use options::ReadOptions;
pub use partition::PartitionFile;
pub use runs::{RunColumn, RunTable};
pub use write::{
    Column, WriteError, prepare_file, prepare_folder, write_csv, write_edge_list, write_file,
    write_graphml, write_membership, write_partition,
};
