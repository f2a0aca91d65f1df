//! Reading a graph as correlations, and telling from them how many samples they rest on.

use lmra_core::support::sample_positions;
use lmra_graph::Graph;

/// The variables that are looked at to recognise a matrix and to count its samples.
pub(super) const SAMPLE: usize = 96;
/// Rounding takes the weakest pairs out of a matrix. One with this share of them is still full.
const FULL: f64 = 0.25;
/// How far rounding can take a correlation beyond 1, or an eigenvalue below 0.
const ROUNDING: f64 = 0.1;
/// Weights that would be correlations if they were this much larger are covariances.
const ROOM: f64 = 3.0;
/// A matrix without any noise is taken to have this many samples.
const MAX_SAMPLES: f64 = 1e6;

pub(super) struct Matrix {
    graph: Graph,
    /// The nodes that have edges.
    pub(super) variables: Vec<u32>,
    /// A weight times these for its two nodes is a correlation.
    scales: Vec<f64>,
}

impl Matrix {
    pub(super) fn as_it_is(graph: &Graph) -> Self {
        let nodes = 0..graph.node_count() as u32;
        let variables = nodes.filter(|&node| !graph.neighbors(node).is_empty()).collect();
        Self { graph: graph.clone(), variables, scales: vec![1.0; graph.node_count()] }
    }

    /// The correlations that `graph` could hold, if it is a full matrix of varied weights.
    ///
    /// Positive weights must be correlations as they are. Others may have been computed from
    /// incomplete pairs, and so lie a little outside the positive semidefinite matrices; or they
    /// may be covariances, which are scaled to just inside. Only whole numbers rule all that out.
    pub(super) fn recognise(graph: &Graph) -> Option<Self> {
        let (lowest, highest) = graph.weight_range().filter(|(low, high)| low < high)?;
        let (offsets, targets, weights) = graph.sparse_rows();
        // The first row with edges tells a sparse graph at once, whatever its size.
        let first = offsets[offsets.partition_point(|&start| start == 0)] as f64;
        if ((first + 1.0) / FULL / FULL).powi(2) < targets.len() as f64 {
            return None;
        }
        let matrix = Self::as_it_is(graph);
        let count = matrix.variables.len() as f64;
        let weights = weights?;
        let are_whole =
            sample_positions(weights.len(), SAMPLE).all(|at| weights[at].fract() == 0.0);
        if (targets.len() as f64) < FULL * count * (count - 1.0) || are_whole {
            return None;
        }
        let (block, is_bounded) = (matrix.block(), highest.max(-lowest) < 1.0 + ROUNDING);
        if lowest > 0.0 {
            return (is_bounded && is_positive_definite(&block, 1.0 + ROUNDING)).then_some(matrix);
        }
        // Independent noise of this size would need twice as much.
        let noise =
            (block.iter().flatten().map(|it| it * it).sum::<f64>() / block.len() as f64).sqrt();
        let is_plausible =
            is_positive_definite(&block, 1.0 + noise) && !is_positive_definite(&block, 1.0 / ROOM);
        Some(if is_bounded && is_plausible { matrix } else { matrix.standardised() })
    }

    /// A variable's typical covariance stands in for its standard deviation, which a graph lacks.
    fn standardised(mut self) -> Self {
        let typical = |node: u32| {
            let mut sizes = Vec::from_iter(self.graph.outgoing(node).map(|edge| edge.1.abs()));
            sizes.sort_unstable_by(f64::total_cmp);
            sizes.get(sizes.len() / 2).copied().unwrap_or(1.0)
        };
        let unit = typical(self.variables[0]).sqrt();
        self.scales = (0..self.scales.len() as u32).map(|node| unit / typical(node)).collect();
        let block = self.block();
        let largest = block.iter().flatten().fold(0.0, |most: f64, it| most.max(it.abs()));
        let diagonals = std::iter::successors(Some(largest), |it| Some(it * (1.0 + ROUNDING)));
        let diagonal = diagonals.take(SAMPLE).find(|&it| is_positive_definite(&block, it));
        self.scales.iter_mut().for_each(|scale| *scale /= diagonal.unwrap_or(1.0).sqrt());
        self
    }

    pub(super) fn node_count(&self) -> usize {
        self.scales.len()
    }

    /// The correlations of `node` that are not 0.
    pub(super) fn correlations(&self, node: u32) -> impl Iterator<Item = (u32, f64)> + Clone {
        let scale = self.scales[node as usize];
        self.graph
            .outgoing(node)
            .map(move |(other, it)| (other, it * scale * self.scales[other as usize]))
    }

    fn sample(&self) -> impl Iterator<Item = u32> {
        sample_positions(self.variables.len(), SAMPLE).map(|at| self.variables[at])
    }

    fn row(&self, node: u32) -> Vec<f64> {
        let mut row = vec![0.0; self.node_count()];
        self.correlations(node).for_each(|(other, it)| row[other as usize] = it);
        row
    }

    /// The correlations among the sample, with 0 on the diagonal.
    fn block(&self) -> Vec<Vec<f64>> {
        let part = |row: Vec<f64>| self.sample().map(|other| row[other as usize]).collect();
        self.sample().map(|node| part(self.row(node))).collect()
    }

    /// Two variables of one group, or of none, have proportional correlations `s` with the others,
    /// but for noise of variance `2 (1 - r) (1 - s²) / (samples - 1)`. So each variable and its
    /// closest partner give an estimate that real groups hardly disturb, and the median is taken.
    /// For autocorrelated series it counts the samples that are in effect independent.
    pub(super) fn estimate_samples(&self) -> f64 {
        let count = self.variables.len() as f64 - 2.0;
        let estimate = |variable: u32| {
            let (partner, r) = self.correlations(variable).max_by(|a, b| a.1.total_cmp(&b.1))?;
            let pairs = (0..).zip(self.row(variable).into_iter().zip(self.row(partner)));
            let (mut gaps, mut means, mut products) = (0.0, f64::MIN_POSITIVE, 0.0);
            for (_, (a, b)) in pairs.filter(|(other, _)| ![variable, partner].contains(other)) {
                let (gap, mean) = (a - b, (a + b) / 2.0);
                gaps += gap * gap;
                means += mean * mean;
                products += gap * mean;
            }
            let variance = (gaps - products * products / means).max(0.0) / (count - 1.0);
            Some((1.0 + 2.0 * (1.0 - r) * (1.0 - means / count) / variance).min(MAX_SAMPLES))
        };
        let mut estimates: Vec<_> = self.sample().filter_map(estimate).collect();
        estimates.sort_by(f64::total_cmp);
        estimates.get(estimates.len() / 2).map_or(MAX_SAMPLES, |it| it.round().max(3.0))
    }
}

/// Whether Cholesky's decomposition of `block` succeeds, with `diagonal` on its diagonal.
fn is_positive_definite(block: &[Vec<f64>], diagonal: f64) -> bool {
    let mut factor: Vec<Vec<f64>> = Vec::new();
    for row in block {
        let dot = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f64>();
        let mut own = Vec::new();
        for (earlier, entry) in factor.iter().zip(row) {
            own.push((entry - dot(&own, earlier)) / earlier[own.len()]);
        }
        let pivot = diagonal - dot(&own, &own);
        if pivot <= 0.0 {
            return false;
        }
        own.push(pivot.sqrt());
        factor.push(own);
    }
    true
}
