//! Label propagation with hop attenuation, after Leung, Hui, Liò and Crowcroft (2009).
//!
//! Each node takes the label that is strongest among its neighbours, and a label loses the
//! strength δ with every hop. So δ is a resolution: no label gets further than 1/δ hops.
//! There is no energy, and no Potts model behind it.

use std::collections::BTreeMap;
use std::convert::Infallible;

use lmra::{Graph, Partition, Run, Solution, Solver, Stop};
use rand::seq::SliceRandom;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

const MOST_SWEEPS: usize = 50;

pub(crate) struct LabelPropagation(pub(crate) Graph);

#[derive(Clone, Copy)]
struct Label {
    origin: u32,
    strength: f64,
}

impl LabelPropagation {
    /// The label with the most votes around `node`, at its greatest strength there.
    fn winner(&self, node: u32, labels: &[Label], rng: &mut impl Rng) -> Option<Label> {
        let mut votes = BTreeMap::new();
        for (neighbour, weight) in self.0.outgoing(node) {
            let Label { origin, strength } = labels[neighbour as usize];
            let (total, greatest) = votes.entry(origin).or_insert((0.0, 0.0));
            *total += weight * strength;
            *greatest = strength.max(*greatest);
        }
        let most = votes.values().map(|vote| vote.0).fold(f64::MIN_POSITIVE, f64::max);
        votes.retain(|_, vote| vote.0 == most);
        if votes.is_empty() || votes.contains_key(&labels[node as usize].origin) {
            return None;
        }
        let tie_break = rng.random_range(0..votes.len());
        votes.into_iter().nth(tie_break).map(|(origin, (_, strength))| Label { origin, strength })
    }
}

impl Solver for LabelPropagation {
    type Resolution = f64;
    type Error = Infallible;

    fn node_count(&self) -> usize {
        self.0.node_count()
    }

    fn solve(&self, attenuation: &f64, run: &Run) -> Result<Solution, Infallible> {
        // All randomness comes from the run's seed, so that replicas differ but scans repeat.
        let mut rng = ChaCha8Rng::seed_from_u64(run.seed());
        let mut order: Vec<_> = (0..self.node_count() as u32).collect();
        let mut labels: Vec<_> =
            order.iter().map(|&origin| Label { origin, strength: 1.0 }).collect();
        let sweep = |_| {
            order.shuffle(&mut rng);
            let mut has_changed = false;
            for &node in &order {
                if let Some(Label { origin, strength }) = self.winner(node, &labels, &mut rng) {
                    let strength = (strength - attenuation).max(0.0);
                    (labels[node as usize], has_changed) = (Label { origin, strength }, true);
                }
            }
            match has_changed {
                false => Some(Stop::Converged),
                true => run.is_cancelled().then_some(Stop::Cancelled),
            }
        };
        let stop = (0..MOST_SWEEPS).find_map(sweep).unwrap_or(Stop::BudgetExhausted);
        let partition = Partition::from_labels(labels.iter().map(|label| label.origin));
        Ok(Solution::new(partition).with_stop(stop))
    }

    fn identity(&self) -> Option<String> {
        Some(format!("label propagation with hop attenuation, version 1, {MOST_SWEEPS} sweeps"))
    }
}
