//! How many trials a solve gets unless the user says.

use crate::Algorithm;

const MOST: usize = 200;
/// Divided by the size, this is the square of a small graph's trials. So a quarter of the size
/// gets twice as many, and still takes less time.
const SMALL_GRAPH_WORK: usize = 600_000;
/// The nodes plus edges that the multilevel trials of one solve may visit in all...
const WORK: usize = 40_000;
/// ...and in a row without lowering the energy.
const IDLE_WORK: usize = 12_000;

/// When a solve makes no further trial.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Trials {
    pub(crate) most: usize,
    /// How many in a row may gain nothing.
    pub(crate) patience: usize,
}

impl Trials {
    pub(crate) fn exactly(count: usize) -> Self {
        Self { most: count, patience: count }
    }

    /// `size` is the number of nodes plus edges.
    pub(crate) fn by_default(algorithm: Algorithm, size: usize) -> Self {
        let per = |work: usize| work / size.max(1);
        let affordable = per(SMALL_GRAPH_WORK).isqrt().min(MOST);
        match algorithm {
            Algorithm::Multilevel => {
                Self { most: affordable.min(per(WORK)).max(1), patience: per(IDLE_WORK).max(1) }
            }
            Algorithm::Greedy => Self::exactly(affordable.max(4)),
            Algorithm::HeatBath | Algorithm::Anneal => Self::exactly(1),
        }
    }
}
