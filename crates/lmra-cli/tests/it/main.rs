//! Tests of the `lmra` binary, run as a user would run it.

mod advice;
mod analyze;
mod cluster;
mod compare;
mod data;
mod folder;
mod generate;
mod graphs;
mod guided;
mod inputs;
mod local;
mod long_runs;
#[cfg(feature = "_manual")]
mod manual;
mod numbers;
mod samples;
mod sandbox;
mod scan;
mod solve;
#[cfg(unix)]
mod streams;
mod timeline;
mod usage;
