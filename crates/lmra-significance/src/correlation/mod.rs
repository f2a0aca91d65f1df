//! The null model of a correlation matrix: variables that share nothing, or only one common factor,
//! measured on a limited number of samples.
//!
//! Chance correlations are not independent: two variables that both happen to follow a third also
//! follow each other. So shuffling the weights, as rewiring does, makes noise look like groups.

mod matrix;

use lmra_core::support::sample_positions;
use lmra_graph::Graph;
use lmra_multires::{Cluster, Context, NullModel};

use crate::rewired::log_choose;
use matrix::{Matrix, SAMPLE};

/// A number of samples that is off the estimate by more than this factor is contradicted.
const TOLERANCE: f64 = 2.0;

pub(crate) struct Correlation {
    matrix: Matrix,
    samples: f64,
    warning: Option<String>,
}

impl Correlation {
    pub(crate) const NAME: &str = "correlation";

    /// The null model, if `graph` could be a matrix of correlations or `is_stated` to hold some.
    pub(crate) fn like(graph: &Graph, given: Option<usize>, is_stated: bool) -> Option<Self> {
        let full = Matrix::recognise(graph);
        // The pairs that a matrix lacks would look like noise, and a few variables show too little.
        let is_telling = full.as_ref().is_some_and(|it| {
            let count = it.variables.len();
            count >= SAMPLE / 4 && 10 * graph.edge_count() >= 4 * count * (count - 1)
        });
        let matrix = full.or_else(|| is_stated.then(|| Matrix::as_it_is(graph)))?;
        let (samples, warning) = match given.map(|it| it as f64) {
            None => (matrix.estimate_samples(), None),
            Some(given) if !is_telling => (given, None),
            Some(given) => reconciled(given, matrix.estimate_samples()),
        };
        Some(Self { matrix, samples, warning })
    }

    pub(crate) fn samples(&self) -> f64 {
        self.samples
    }

    pub(crate) fn warning(&self) -> Option<&str> {
        self.warning.as_deref()
    }

    /// The number of clusters as tight as this one to expect. With a context, its parts count as
    /// single variables, and what they share with their surroundings as the common factor.
    pub(crate) fn expected_count_in(
        &self,
        cluster: &Cluster<'_>,
        context: Option<&Context<'_>>,
    ) -> f64 {
        let (nodes, around) = (cluster.indices(), context.and_then(Context::surroundings));
        let part = |at: usize| context.map_or(at as u32, |it| it.parts().labels()[at]);
        let is_around = |node: &u32| around.is_none_or(|all| all.binary_search(node).is_ok());
        let (mut between, mut leaving) = (0.0, 0.0);
        for (own, &node) in nodes.iter().enumerate() {
            for (other, weight) in self.matrix.correlations(node) {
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
        let all = around.unwrap_or(&self.matrix.variables);
        let others: Vec<_> =
            all.iter().copied().filter(|it| nodes.binary_search(it).is_err()).collect();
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
        let rows =
            sample_positions(rest.len(), SAMPLE).map(|at| self.matrix.correlations(rest[at]));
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

impl NullModel for Correlation {
    fn name(&self) -> &str {
        Self::NAME
    }

    fn expected_count(&self, cluster: &Cluster<'_>) -> f64 {
        let has_all = cluster.indices().iter().all(|&it| (it as usize) < self.matrix.node_count());
        if has_all { self.expected_count_in(cluster, None) } else { f64::INFINITY }
    }
}

/// The number of samples to use, and a warning if the two disagree.
fn reconciled(given: f64, estimate: f64) -> (f64, Option<String>) {
    let warning = |how: &str, what: &str| {
        Some(format!(
            "The matrix is as {how} as one of about {estimate} samples, not {given}. {what}"
        ))
    };
    if given > TOLERANCE * estimate {
        let cause = "Samples that depend on each other, as in a time series, count for less.";
        (estimate, warning("noisy", &format!("{cause} The test allows for {estimate}.")))
    } else if estimate > TOLERANCE * given {
        (given, warning("steady", &format!("The test allows for {given}, and may miss groups.")))
    } else {
        (given, None)
    }
}
