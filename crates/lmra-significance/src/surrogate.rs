//! A null model for any kind of data, made from featureless samples that the caller supplies.

use std::sync::Arc;

use lmra_core::{Partition, Solver};
use lmra_multires::{Affinity, Resolution, ScanError, ScanOptions};

const NAME: &str = "surrogate";

/// Makes `options` leave out the clusters that a method also finds in featureless data.
///
/// `solver` holds the real data, and each of the `surrogates` is the same method on data without
/// clusters, such as points drawn from one Gaussian. `strength` says how clearly some nodes, given
/// by their rising indices, stand apart in the data of the solver that it is given. Higher is
/// clearer, as with a silhouette. It gets at least three nodes, and never all.
///
/// The surrogates are scanned here, with `options`. Chance is then expected to give
/// `(1 + k) / n` clusters like a given one, where `n` surrogates gave `k` rivals: clusters that are
/// as strong, and within a factor of two in size. So 20 surrogates can confirm a division of all
/// the data, a small cluster on its own needs more, and with none nothing passes. In the score of
/// a partition, a cluster counts `1 / (1 + k)`. Results call this null model `surrogate`, and it
/// takes the place of any other.
///
/// Takes the time of one scan for each surrogate, and keeps two numbers for each cluster in them.
/// The crate's example `k_means` shows it at work.
///
/// # Errors
/// If the scan of a surrogate fails, as in [`ScanOptions::scan`].
pub fn against_surrogates<'a, S>(
    options: ScanOptions<'a>,
    solver: &'a S,
    surrogates: impl IntoIterator<Item = S>,
    strength: impl Fn(&S, &[u32]) -> f64 + Send + Sync + 'a,
) -> Result<ScanOptions<'a>, ScanError>
where
    S: Solver<Resolution: Resolution>,
{
    let (mut seen, mut surrogate_count) = (Vec::new(), 0.0);
    for surrogate in surrogates {
        for step in options.scan(&surrogate)?.steps() {
            let clusters = step.partition().communities().into_iter();
            let proper = clusters.filter(|nodes| is_proper(nodes, surrogate.node_count()));
            seen.extend(proper.map(|nodes| (nodes.len(), strength(&surrogate, &nodes))));
        }
        surrogate_count += 1.0;
    }
    let strength = move |nodes: &[u32]| strength(solver, nodes);
    let null = Arc::new(Surrogates { seen, node_count: solver.node_count(), strength });
    Ok(options.affinity(Arc::clone(&null) as _).chance_against([NAME], move |cluster| {
        (1.0 + null.rivals(cluster.indices())) / surrogate_count
    }))
}

fn is_proper(nodes: &[u32], node_count: usize) -> bool {
    (3..node_count).contains(&nodes.len())
}

struct Surrogates<F> {
    /// The size and the strength of each cluster of each resolution of each surrogate.
    seen: Vec<(usize, f64)>,
    node_count: usize,
    /// In the real data.
    strength: F,
}

impl<F: Fn(&[u32]) -> f64> Surrogates<F> {
    /// Infinite for nodes that have no strength.
    fn rivals(&self, nodes: &[u32]) -> f64 {
        let strength = is_proper(nodes, self.node_count).then(|| (self.strength)(nodes));
        let Some(own) = strength.filter(|own| !own.is_nan()) else { return f64::INFINITY };
        let is_rival = |&&(size, strength): &&(usize, f64)| {
            strength >= own && size.max(nodes.len()) <= 2 * size.min(nodes.len())
        };
        self.seen.iter().filter(is_rival).count() as f64
    }
}

/// Stability alone would as soon choose a partition that cuts a real cluster in two.
impl<F: Fn(&[u32]) -> f64 + Send + Sync> Affinity for Surrogates<F> {
    fn node_count(&self) -> usize {
        self.node_count
    }

    fn linked_count(&self, _: usize) -> usize {
        self.node_count
    }

    fn explained(&self, partition: &Partition) -> Vec<f32> {
        let explained = |nodes: Vec<u32>| {
            (1.0 - nodes.len() as f64 / self.node_count as f64) / (1.0 + self.rivals(&nodes))
        };
        partition.communities().into_iter().map(|nodes| explained(nodes) as f32).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rivals_are_as_strong_and_of_like_size() {
        let seen = vec![(10, 2.0), (40, 1.0), (9, 9.0), (41, 9.0), (20, 0.9)];
        let rivals = |size, own: f64| {
            let strength = |_: &[u32]| own;
            Surrogates { seen: seen.clone(), node_count: 50, strength }.rivals(&vec![0; size])
        };
        assert_eq!([rivals(20, 1.0), rivals(20, 3.0)], [2.0, 0.0]);
        assert_eq!([rivals(20, f64::NAN), rivals(2, 99.0), rivals(50, 99.0)], [f64::INFINITY; 3]);
    }
}
