//! Tests of the readers and writers, through the public interface.

mod advice;
mod common;
mod contacts;
mod data;
mod edge_lists;
mod gml;
mod graphml;
mod limits;
mod matrices;
mod metis;
mod names;
mod pajek;
mod partitions;
mod resaved;
mod runs;
mod writers;
