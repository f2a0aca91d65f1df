#![doc = include_str!("../README.md")]

mod choose;
mod drive;
mod error;
mod groups;
mod replicas;
mod result;

pub use choose::{Affinity, Boundary, Cluster, Context};
pub use drive::{
    DEFAULT_REPLICAS, DEFAULT_STEPS_PER_DECADE, DEFAULT_WHOLE_STEPS_PER_DECADE, MAX_REPLICAS,
    MAX_RESOLUTIONS, Progress, Resolution, ScanOptions,
};
pub use error::ScanError;
pub use replicas::{BestMatches, best_matches, consensus, representative};
pub use result::{
    Clustering, Community, Ending, Level, LocalScan, LocalStep, OwnCommunity, Scale, Scan, Spread,
    Step, Tracked, Transition,
};
