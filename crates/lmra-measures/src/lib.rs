#![doc = include_str!("../README.md")]

mod adjusted;
mod cluster;
mod comparison;
mod error;
mod labels;
mod overlaps;
mod size_counts;
mod small_integers;

pub use adjusted::{ami, ari};
pub use cluster::{ClusterPair, jaccard};
pub use comparison::{Comparison, compare, entropy, mutual_information, nmi, vi};
pub use error::MeasureError;
pub use labels::Labels;
pub use overlaps::for_each_overlap;

/// `log2(larger / smaller)`, accurate even when the two are close.
fn log_ratio(larger: u64, smaller: u64) -> f64 {
    let excess = larger - smaller;
    if excess < smaller {
        libm::log1p(excess as f64 / smaller as f64) * std::f64::consts::LOG2_E
    } else {
        libm::log2(larger as f64 / smaller as f64)
    }
}
