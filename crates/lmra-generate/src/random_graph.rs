//! Graphs whose edges are placed at random.

use foldhash::HashSet;

use crate::checks::{check, check_memory, check_node_count};
use crate::random::Random;
use crate::{GenerateError, Planted};

/// Generates a graph of Erdős and Rényi, or with a [`degree_exponent`](Self::degree_exponent) one
/// with hubs. It has no communities, and may have nodes without an edge.
#[derive(Clone, Debug)]
#[must_use]
pub struct RandomGraph {
    node_count: usize,
    mean_degree: f64,
    degree_exponent: Option<f64>,
    seed: u64,
}

impl Default for RandomGraph {
    fn default() -> Self {
        Self { node_count: 1000, mean_degree: 10.0, degree_exponent: None, seed: 0 }
    }
}

impl RandomGraph {
    /// 1,000 nodes with a mean degree of 10, all pairs equally likely, and seed 0.
    pub fn new() -> Self {
        Self::default()
    }

    /// The number of nodes.
    pub fn node_count(self, node_count: usize) -> Self {
        Self { node_count, ..self }
    }

    /// The mean degree, which may join up to half of all pairs.
    pub fn mean_degree(self, mean_degree: f64) -> Self {
        Self { mean_degree, ..self }
    }

    /// Gives the degrees a tail like `k^-exponent`: the `i`-th node is drawn as the end of an edge
    /// in proportion to `i^(-1 / (exponent - 1))`.
    pub fn degree_exponent(self, exponent: f64) -> Self {
        Self { degree_exponent: Some(exponent), ..self }
    }

    /// The seed of the edges.
    pub fn seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// Generates `nodes · mean degree / 2` edges, rounded, in O(edges · log nodes) time if the
    /// graph is sparse, and memory for the nodes and the edges.
    ///
    /// # Errors
    /// If a parameter is out of range, or the graph would not fit in memory.
    pub fn generate(&self) -> Result<Planted, GenerateError> {
        let nodes = self.node_count as f64;
        check_node_count(nodes)?;
        check("mean degree", self.mean_degree, 0.0..=nodes / 2.0, " (half the node count)")?;
        check("degree exponent", self.degree_exponent.unwrap_or(2.0), 2.0..=10.0, "")?;
        let edge_count = (nodes * self.mean_degree / 2.0).round();
        check_memory(edge_count, 72.0 * edge_count + 24.0 * nodes)?;

        let power = self.degree_exponent.map_or(0.0, |exponent| -1.0 / (exponent - 1.0));
        let mut total = 0.0;
        let add = |rank: usize| {
            total += libm::pow(rank as f64, power);
            total
        };
        let sums: Vec<_> = (1..=self.node_count).map(add).collect();
        let mut random = Random::new(self.seed);
        let (mut edges, mut taken) = (Vec::new(), HashSet::default());
        while edges.len() < edge_count as usize {
            let [a, b] = [random.unit(), random.unit()]
                .map(|share| sums.partition_point(|&sum| sum < share * total));
            if a != b && taken.insert([a.min(b), a.max(b)]) {
                edges.push([a, b]);
            }
        }
        Planted::featureless(self.node_count, edges, &mut random)
    }
}
