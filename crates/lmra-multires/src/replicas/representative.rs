//! The replica that stands for its resolution.

use std::borrow::Borrow;
use std::cmp::Ordering;

use lmra_core::{Solution, Stop};

use super::common_node_count;
use crate::ScanError;

/// Energies or distances that differ by less than this share differ only by rounding.
const TIE: f64 = 1e-10;

/// The replica of lowest energy; among equals, the one with the lowest total VI to all the
/// others, and then the one whose labels sort first. Unless every replica has an energy, all count
/// as equal.
///
/// Takes O(nodes × replicas) time for each replica that ties, and O(nodes) memory.
///
/// # Errors
/// If there are no replicas, they differ in node count, or an energy is not finite.
///
/// ```
/// use lmra_core::{Partition, Solution};
///
/// let labels = [vec![0, 1, 1, 1], vec![0, 0, 1, 1], vec![0, 0, 1, 1]];
/// let replicas = labels.map(|labels| Solution::new(Partition::from(labels)).with_energy(-2.0));
/// assert_eq!(lmra_multires::representative(&replicas)?, &replicas[1]);
/// # Ok::<(), lmra_multires::ScanError>(())
/// ```
pub fn representative(replicas: &[Solution]) -> Result<&Solution, ScanError> {
    common_node_count(replicas.iter().map(Solution::partition))?;
    if let Some(energy) = replicas.iter().filter_map(Solution::energy).find(|e| !e.is_finite()) {
        return Err(ScanError::NonFiniteEnergy(energy));
    }
    let mut replicas: Vec<_> = replicas.iter().collect();
    replicas.sort_by(|a, b| content_order(a, b));
    let mut distances = vec![0.0; replicas.len()];
    for tied in lowest_in_energy(&replicas) {
        for other in &replicas {
            distances[tied] += lmra_measures::vi(replicas[tied].partition(), other.partition())?;
        }
    }
    Ok(replicas[choose(&replicas, &distances)])
}

/// An order that depends only on what the solutions hold, with equal partitions side by side.
pub(super) fn content_order(a: &Solution, b: &Solution) -> Ordering {
    let energy = |solution: &Solution| solution.energy().unwrap_or(f64::INFINITY);
    let is_unfinished = |solution: &Solution| solution.stop() != Stop::Converged;
    (a.partition().labels().cmp(b.partition().labels()))
        .then(energy(a).total_cmp(&energy(b)))
        .then(is_unfinished(a).cmp(&is_unfinished(b)))
}

/// The position of the representative, given each replica's distance to the others.
pub(super) fn choose(replicas: &[impl Borrow<Solution>], distances: &[f64]) -> usize {
    lowest(lowest_in_energy(replicas), |replica| distances[replica])[0]
}

fn lowest_in_energy(replicas: &[impl Borrow<Solution>]) -> Vec<usize> {
    let all = (0..replicas.len()).collect();
    match replicas.iter().map(|replica| replica.borrow().energy()).collect::<Option<Vec<_>>>() {
        Some(energies) => lowest(all, |replica| energies[replica]),
        None => all,
    }
}

fn lowest(mut replicas: Vec<usize>, value: impl Fn(usize) -> f64) -> Vec<usize> {
    let lowest = replicas.iter().map(|&replica| value(replica)).fold(f64::INFINITY, f64::min);
    replicas.retain(|&replica| value(replica) - lowest <= TIE * lowest.abs());
    replicas
}
