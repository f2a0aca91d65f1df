//! The correlation matrix of normal variables.

use lmra_core::Partition;
use lmra_graph::GraphBuilder;

use crate::checks::{check, check_memory, check_node_count};
use crate::random::Random;
use crate::{GenerateError, Planted};

/// Generates the Pearson correlations of normal variables over some samples, as a complete graph
/// with signed weights. Unless [`blocks`](Self::blocks) are planted, it has no communities.
#[derive(Clone, Debug)]
#[must_use]
pub struct Correlations {
    node_count: usize,
    samples: usize,
    blocks: Option<usize>,
    correlation: f64,
    seed: u64,
}

impl Default for Correlations {
    fn default() -> Self {
        Self { node_count: 60, samples: 80, blocks: None, correlation: 0.5, seed: 0 }
    }
}

impl Correlations {
    /// 60 independent variables over 80 samples, with seed 0.
    pub fn new() -> Self {
        Self::default()
    }

    /// The number of variables.
    pub fn node_count(self, node_count: usize) -> Self {
        Self { node_count, ..self }
    }

    /// The observations of each variable. Chance correlations are about `1 / √samples`.
    pub fn samples(self, samples: usize) -> Self {
        Self { samples, ..self }
    }

    /// Divides the variables into so many blocks of equal size, each with a factor of its own.
    pub fn blocks(self, blocks: usize) -> Self {
        Self { blocks: Some(blocks), ..self }
    }

    /// The true correlation of two variables in one block; the default is 0.5.
    pub fn correlation(self, correlation: f64) -> Self {
        Self { correlation, ..self }
    }

    /// The seed of the samples.
    pub fn seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// Takes O(variables² · samples) time, and memory for the samples and the pairs.
    ///
    /// # Errors
    /// If a parameter is out of range, or the graph would not fit in memory.
    pub fn generate(&self) -> Result<Planted, GenerateError> {
        let (blocks, shared) = self.blocks.map_or((1, 0.0), |blocks| (blocks, self.correlation));
        self.check(blocks)?;
        let mut random = Random::new(self.seed);
        let labels = random.even_labels(self.node_count, blocks);
        let mut noise = || (0..self.samples).map(|_| random.normal()).collect::<Vec<_>>();
        let factors: Vec<_> = (0..blocks).map(|_| noise()).collect();
        let mix = |(factor, own): (&f64, f64)| {
            libm::sqrt(shared) * factor + libm::sqrt(1.0 - shared) * own
        };
        let variable =
            |&block: &usize| standardised(factors[block].iter().zip(noise()).map(mix).collect());
        let variables: Vec<_> = labels.iter().map(variable).collect();

        let mut builder = GraphBuilder::new();
        builder.ensure_nodes(self.node_count);
        for (source, a) in (0..).zip(&variables) {
            for (target, b) in (0..source).zip(&variables) {
                let correlation: f64 = a.iter().zip(b).map(|(a, b)| a * b).sum();
                builder.add_weighted_edge(source, target, correlation.clamp(-1.0, 1.0))?;
            }
        }
        Ok(Planted::new(builder.build()?, Vec::new(), Partition::from_labels(labels)))
    }

    fn check(&self, blocks: usize) -> Result<(), GenerateError> {
        let (nodes, samples) = (self.node_count as f64, self.samples as f64);
        check_node_count(nodes)?;
        check("number of samples", samples, 3.0..=u32::MAX.into(), "")?;
        check("number of blocks", blocks as f64, 1.0..=nodes, " (the node count)")?;
        check("correlation", self.correlation, 0.0..=1.0, "")?;
        let edges = nodes * (nodes - 1.0) / 2.0;
        check_memory(edges, 40.0 * edges + 8.0 * (nodes + blocks as f64) * samples)
    }
}

/// With mean 0 and length 1, so that a dot product is a correlation.
fn standardised(values: Vec<f64>) -> Vec<f64> {
    let mean = values.iter().sum::<f64>() / values.len() as f64;
    let length = libm::sqrt(values.iter().map(|value| (value - mean) * (value - mean)).sum());
    values.into_iter().map(|value| (value - mean) / length).collect()
}
