#![doc = include_str!("../README.md")]

mod choose;
mod cluster;
mod drive;
mod error;
mod groups;
mod null_model;
mod replicas;
mod result;

pub use choose::{Affinity, Context};
pub use cluster::{Goal, Marks, Nest, Path, Previous, Ties, inherited_labels};
pub use drive::{
    DEFAULT_REPLICAS, DEFAULT_STEPS_PER_DECADE, DEFAULT_WHOLE_STEPS_PER_DECADE, MAX_REPLICAS,
    MAX_RESOLUTIONS, Progress, Resolution, ScanOptions,
};
pub use error::{Relayed, ScanError};
pub use null_model::{Cluster, NullModel, Waiver};
pub use replicas::{BestMatches, best_matches, consensus, representative};
pub use result::{
    Branch, Change, ChangeKind, Clustering, Community, Disagreement, Ending, Level, LocalScan,
    LocalStep, OwnCommunity, Scale, Scan, Spread, Step, Tracked, Transition,
};
