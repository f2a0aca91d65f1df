//! Scoring a partition by its agreement with all the good ones.
//!
//! The merits of neighbouring steps differ by little more than noise. So the best step is the one
//! with the least expected loss, if any step may be the truth and the good ones more likely are.

use lmra_core::Partition;
use lmra_core::support::sample_positions;

use super::constants::MERIT_POWER;
use super::profile::Profile;
use crate::ScanError;

/// This only bounds the cost.
const MAX_STEPS: usize = 64;

/// Partitions of a sample of the nodes, with weights that add up to 1.
#[derive(Default)]
pub(crate) struct References {
    sample: Vec<u32>,
    partitions: Vec<(Partition, f64)>,
}

impl References {
    /// Each step weighs its `density`, times its width on the axis.
    pub(crate) fn new(profile: &Profile, density: impl Fn(usize) -> f64, sample: Vec<u32>) -> Self {
        let width = |step: usize| {
            profile.distance(step.saturating_sub(1), profile.last().min(step + 1)).max(f64::EPSILON)
        };
        let weight = |step: usize| density(step) * width(step);
        let steps = Vec::from_iter((0..=profile.last()).filter(|&step| weight(step) > 0.0));
        let steps = sample_positions(steps.len(), MAX_STEPS).map(|at| steps[at]);
        let total: f64 = steps.clone().map(weight).sum();
        let of_step =
            |it: usize| (restrict(&profile.steps[it].partition, &sample), weight(it) / total);
        Self { partitions: steps.map(of_step).collect(), sample }
    }

    /// A root of `merit`, times the weighted mean ARI of `partition` with these.
    pub(crate) fn score(&self, partition: &Partition, merit: f64) -> Result<f64, ScanError> {
        if merit == 0.0 {
            return Ok(0.0);
        }
        let (sample, mut expected) = (restrict(partition, &self.sample), 0.0);
        for (reference, weight) in &self.partitions {
            expected += weight * lmra_measures::ari(&sample, reference)?.max(0.0);
        }
        Ok((libm::pow(merit, MERIT_POWER) * expected).min(1.0))
    }
}

fn restrict(partition: &Partition, nodes: &[u32]) -> Partition {
    Vec::from_iter(nodes.iter().map(|&node| partition.labels()[node as usize])).into()
}
