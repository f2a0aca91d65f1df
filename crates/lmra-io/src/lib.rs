#![doc = include_str!("../README.md")]

mod advice;
#[cfg(feature = "dates")]
mod contacts;
mod conversion;
mod description;
mod edge_columns;
mod error;
mod graph;
mod guard;
mod headings;
mod input;
mod limits;
mod lookup;
mod node_rows;
mod number;
mod number_table;
mod options;
mod partition;
mod reading;
mod runs;
mod source;
mod table;
mod text;
mod write;

pub use advice::{Advice, AdvisedValue};
#[cfg(feature = "dates")]
pub use contacts::{Contact, ContactFile, TimeUnit};
pub use conversion::Conversion;
pub use description::Description;
pub use error::ReadError;
pub use graph::{ChosenColumns, EdgeOrigin, Format, GraphFile, UnknownFormat, read_graph};
pub use input::Input;
#[cfg(feature = "files")]
pub use lmra_files::{WriteError, prepare_file, prepare_folder, write_file};
pub use lookup::{UnknownNode, find_node};
pub use number_table::NumberTable;
pub use options::ReadOptions;
pub use partition::PartitionFile;
pub use runs::{RunColumn, RunTable};
pub use write::{
    Column, write_csv, write_edge_list, write_graphml, write_membership, write_partition,
};
