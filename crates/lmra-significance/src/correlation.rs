//! The null model of a correlation matrix: variables that share nothing, or only one common factor,
//! measured on a limited number of samples.
//!
//! Chance correlations are not independent: two variables that both happen to follow a third also
//! follow each other. So shuffling the weights, as rewiring does, makes noise look like groups.

use lmra_core::support::sample_positions;
use lmra_graph::Graph;
use lmra_multires::{Cluster, Context};

use crate::rewired::log_choose;

/// The variables that are looked at to recognise a matrix and to count its samples.
const SAMPLE: usize = 96;
/// Makes up for correlations that were rounded, or computed from incomplete pairs.
const RIDGE: f64 = 0.1;
/// A matrix without any noise is taken to have this many samples.
const MAX_SAMPLES: f64 = 1e6;

pub(crate) struct Correlation {
    graph: Graph,
    samples: f64,
}

impl Correlation {
    pub(crate) const NAME: &str = "correlation";

    /// The null model, if `graph` could be a correlation matrix or `is_forced` says that it is.
    pub(crate) fn like(graph: &Graph, samples: Option<usize>, is_forced: bool) -> Option<Self> {
        let variables = sample_positions(graph.node_count(), SAMPLE).map(|node| node as u32);
        let variables: Vec<_> = variables.collect();
        (is_forced || is_correlation_matrix(graph, &variables)).then(|| Self {
            graph: graph.clone(),
            samples: samples.map_or_else(|| estimate_samples(graph, &variables), |it| it as f64),
        })
    }

    pub(crate) fn samples(&self) -> f64 {
        self.samples
    }

    /// The number of clusters as tight as this one to expect. With a context, its parts count as
    /// single variables, and what they share with their surroundings as the common factor.
    pub(crate) fn expected_count(
        &self,
        cluster: &Cluster<'_>,
        context: Option<&Context<'_>>,
    ) -> f64 {
        let (nodes, around) = (cluster.indices(), context.and_then(Context::surroundings));
        let part = |at: usize| context.map_or(at as u32, |it| it.parts().labels()[at]);
        let is_around = |node: &u32| around.is_none_or(|all| all.binary_search(node).is_ok());
        let (mut between, mut leaving) = (0.0, 0.0);
        for (own, &node) in nodes.iter().enumerate() {
            for (other, weight) in self.graph.outgoing(node) {
                match nodes.binary_search(&other) {
                    Ok(at) if part(at) != part(own) => between += weight,
                    Err(_) if is_around(&other) => leaving += weight,
                    _ => {}
                }
            }
        }
        let size = nodes.len() as f64;
        let sizes = context.map_or_else(|| vec![1; nodes.len()], |it| it.parts().sizes());
        let pairs: f64 = sizes.iter().map(|&it| f64::from(it) * (size - f64::from(it))).sum();
        let all = around.map_or_else(|| (0..self.graph.node_count() as u32).collect(), Vec::from);
        let others: Vec<_> =
            all.into_iter().filter(|it| nodes.binary_search(it).is_err()).collect();
        let rest = others.len() as f64;
        let common = self.common_part(leaving / (size * rest).max(1.0), &others);
        let partial = (between / pairs.max(1.0) - common) / (1.0 - common);
        let parts = sizes.len() as f64;
        libm::exp(
            log_choose(parts + parts * rest / size, parts)
                - self.log_likelihood_ratio(parts, partial),
        )
    }

    /// The correlation within a cluster that a common factor explains, given its mean correlation
    /// with the `rest`. With loadings a and b that is a², from ab and b²: the variables that follow
    /// the factor most closely are no group.
    fn common_part(&self, with_rest: f64, rest: &[u32]) -> f64 {
        let rows = sample_positions(rest.len(), SAMPLE).map(|at| self.graph.outgoing(rest[at]));
        let pairs = (rows.clone().count() * rest.len().saturating_sub(1)) as f64;
        let within = rows.flatten().filter(|(other, _)| rest.binary_search(other).is_ok());
        let within_rest = within.map(|(_, weight)| weight).sum::<f64>() / pairs.max(1.0);
        // In doubt b² is two standard errors lower, but one lost in the noise would make anything of a².
        let error = (2.0 / (pairs.max(1.0) * self.samples)).sqrt();
        let ratio = with_rest / (within_rest - 2.0 * error).max(self.samples.sqrt().recip());
        (with_rest * ratio.max(1.0)).clamp(0.0, 1.0 - f64::EPSILON)
    }

    /// Of `count` variables with the correlation `r` in each pair, against independence:
    /// `-(samples - 2) / 2 · ln det R`, where `det R = (1 + (count - 1) r) (1 - r)^(count - 1)`.
    fn log_likelihood_ratio(&self, count: f64, r: f64) -> f64 {
        let r = r.clamp(0.0, 1.0 - f64::EPSILON);
        let log_determinant = libm::log1p((count - 1.0) * r) + (count - 1.0) * libm::log1p(-r);
        -(self.samples - 2.0).max(0.0) / 2.0 * log_determinant
    }
}

fn row(graph: &Graph, node: u32) -> Vec<f64> {
    let mut row = vec![0.0; graph.node_count()];
    graph.outgoing(node).for_each(|(other, weight)| row[other as usize] = weight);
    row
}

/// Whether the graph is a nearly full matrix of varied weights, and positive semidefinite once it
/// has ones on its diagonal, which Cholesky's decomposition of a submatrix shows.
fn is_correlation_matrix(graph: &Graph, variables: &[u32]) -> bool {
    let (lowest, highest) = graph.weight_range().unwrap_or((1.0, 1.0));
    let pairs = (graph.node_count() as f64).powi(2) - graph.node_count() as f64;
    if !(lowest < highest && highest.max(-lowest) < 1.0 + RIDGE)
        || (graph.sparse_rows().1.len() as f64) < 0.9 * pairs
    {
        return false;
    }
    let mut factor: Vec<Vec<f64>> = Vec::new();
    for &variable in variables {
        let (row, mut own) = (row(graph, variable), Vec::new());
        let dot = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f64>();
        for (earlier, &other) in factor.iter().zip(variables) {
            own.push((row[other as usize] - dot(&own, earlier)) / earlier[own.len()]);
        }
        let pivot = 1.0 + RIDGE - dot(&own, &own);
        if pivot <= 0.0 {
            return false;
        }
        own.push(pivot.sqrt());
        factor.push(own);
    }
    true
}

/// Two variables of one group, or of none, have proportional correlations `s` with the others, but
/// for noise of variance `2 (1 - r) (1 - s²) / (samples - 1)`. So each variable and its closest
/// partner give an estimate that real groups hardly disturb, and the median of those is taken.
fn estimate_samples(graph: &Graph, variables: &[u32]) -> f64 {
    let count = graph.node_count() as f64 - 2.0;
    let estimate = |&variable: &u32| {
        let (partner, r) = graph.outgoing(variable).max_by(|a, b| a.1.total_cmp(&b.1))?;
        let pairs = (0..).zip(row(graph, variable).into_iter().zip(row(graph, partner)));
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
    let mut estimates: Vec<_> = variables.iter().filter_map(estimate).collect();
    estimates.sort_by(f64::total_cmp);
    estimates.get(estimates.len() / 2).map_or(MAX_SAMPLES, |it| it.round().max(3.0))
}
