//! Tests of the readers and writers, through the public interface.

mod advice;
mod archives;
mod columns;
mod common;
mod contacts;
mod data;
mod edge_lists;
mod foreign;
mod gexf;
mod gml;
mod graphml;
mod json;
mod limits;
mod matrices;
mod memory;
mod metis;
mod names;
mod neighbor_lists;
mod numbers;
mod pajek;
#[cfg(feature = "parquet")]
mod parquet;
mod partitions;
mod resaved;
mod runs;
mod writers;
