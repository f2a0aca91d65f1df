#![doc = include_str!("../README.md")]

mod advice;
mod error;
mod local;
#[cfg(doctest)]
mod manual;
#[cfg(feature = "io")]
pub mod output;
#[cfg(feature = "io")]
mod saved;
mod scan;
mod settings;
mod timeline;

pub use advice::advice;
pub use error::Error;
pub use lmra_core::{
    Cancel, ContractViolation, LocalSolution, LocalSolver, Partition, Run, Solution, Solver, Stop,
    check_solver, solver_fn,
};
pub use lmra_graph::{Graph, GraphBuilder};
pub use lmra_multires::{
    Community, Ending, LocalScan, Progress, Scale, Scan, ScanOptions, Tracked,
};
pub use lmra_potts::{Algorithm, Model};
pub use local::{LocalBuilder, local};
#[cfg(feature = "io")]
pub use saved::SavedError;
pub use scan::{ScanBuilder, scan};
pub use timeline::{
    MAX_WINDOWS, Sighting, Timeline, TimelineBuilder, TimelineError, Window, timeline,
};

#[cfg(feature = "generate")]
pub use lmra_generate as generate;
pub use lmra_graph as graph;
#[cfg(feature = "io")]
pub use lmra_io as io;
pub use lmra_measures as measures;
pub use lmra_multires as multires;
pub use lmra_potts as potts;
#[cfg(feature = "report")]
pub use lmra_report as report;
pub use lmra_significance as significance;

/// Proptest strategies that generate graphs and partitions, for testing a solver.
#[cfg(feature = "proptest")]
pub mod strategies {
    pub use lmra_core::strategies::*;
    pub use lmra_graph::strategies::*;
}
