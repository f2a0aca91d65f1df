#![doc = include_str!("../README.md")]

mod advice;
mod analyze;
mod builder;
mod cluster;
mod effort;
mod error;
mod grid;
mod guided;
#[cfg(feature = "io")]
mod identity;
mod local;
mod locality;
#[cfg(all(doctest, feature = "_manual"))]
mod manual;
#[cfg(feature = "neighbors")]
mod matrix;
mod origin;
mod placed;
#[cfg(feature = "io")]
mod saved;
mod scan;
mod settings;
mod solver;
#[cfg(feature = "neighbors")]
mod tables;
mod timeline;

pub use advice::advice;
pub use analyze::{AnalyzeBuilder, analyze};
pub use builder::Builder;
pub use cluster::{ClusterBuilder, cluster};
pub use error::Error;
#[cfg(feature = "io")]
pub use lmra_checkpoint::SavedError;
pub use lmra_core::{
    Cancel, ContractViolation, Descent, LocalSolution, LocalSolver, Partition, Run, Solution,
    Solver, Stop, check_local_solver, check_solver, solver_fn,
};
pub use lmra_graph::{Graph, GraphBuilder, Keys};
pub use lmra_multires::{
    Branch, Change, ChangeKind, Clustering, Community, Disagreement, Ending, Level, LocalScan,
    NullModel, Progress, Scale, Scan, ScanOptions, Tracked,
};
pub use lmra_potts::{Algorithm, Model};
pub use lmra_significance::NullChoice;
pub use lmra_timeline::{MAX_WINDOWS, Sighting, Timeline, TimelineError, Window};
pub use local::{LocalBuilder, local};
#[cfg(feature = "neighbors")]
pub use matrix::variables;
pub use scan::{ScanBuilder, scan};
#[cfg(feature = "neighbors")]
pub use tables::{cluster_points, cluster_variables};
#[cfg(feature = "io")]
pub use timeline::{NamedTimelineBuilder, timeline_of};
pub use timeline::{TimelineBuilder, timeline};

#[cfg(feature = "io")]
pub use lmra_checkpoint as checkpoint;
#[cfg(feature = "generate")]
pub use lmra_generate as generate;
pub use lmra_graph as graph;
#[cfg(feature = "read")]
pub use lmra_io as io;
pub use lmra_measures as measures;
pub use lmra_multires as multires;
#[cfg(feature = "neighbors")]
pub use lmra_neighbors as neighbors;
#[cfg(feature = "io")]
pub use lmra_output as output;
pub use lmra_potts as potts;
#[cfg(feature = "report")]
pub use lmra_report as report;
pub use lmra_significance as significance;

/// What a [`Builder`] can be for. Only code that is generic over builders needs these.
pub mod task {
    pub use crate::analyze::Runs;
    pub use crate::builder::{OnGraph, Partitions, Solves};
    pub use crate::cluster::Nested;
    pub use crate::local::Around;
    pub use crate::scan::Whole;
    pub use crate::timeline::Windows;
}

/// Proptest strategies that generate graphs and partitions, for testing a solver.
#[cfg(feature = "proptest")]
pub mod strategies {
    pub use lmra_core::strategies::*;
    pub use lmra_graph::strategies::*;
}
