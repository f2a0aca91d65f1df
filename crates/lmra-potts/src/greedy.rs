//! The algorithm of Ronhovde and Nussinov (section VI A of their paper), step for step.

use rand::Rng;
use rand::seq::SliceRandom;

use crate::kernel::{Coarse, CommunityLinks, Keep, Level, Mass, Trial, Weight, compact};

/// A bound on sweeps that no search comes near; it makes ending certain.
const MOST_SWEEPS: usize = 10_000;
/// Zero-energy moves could go on for ever, so they stop after this many sweeps without a gain.
const IDLE_SWEEPS: usize = 3;

/// Scratch space, reused from solve to solve.
#[derive(Debug, Default)]
pub(crate) struct Greedy<W, M> {
    links: CommunityLinks<W, M>,
    communities: Coarse<W, M>,
    order: Vec<u32>,
    table: Vec<u32>,
}

impl<W: Weight, M: Mass> Greedy<W, M> {
    /// Moves nodes and merges communities until neither lowers the energy of `labels`.
    pub(crate) fn search(
        &mut self,
        level: &Level<W, M>,
        labels: &mut [u32],
        zero_moves: bool,
        trial: &mut Trial,
    ) {
        self.order.clear();
        self.order.extend(level.nodes().filter(|&node| !level.is_pinned(node)));
        let patience = if zero_moves { IDLE_SWEEPS } else { 0 };
        let mut idle = 0;
        for _ in 0..MOST_SWEEPS {
            let gained = self.sweep(level, labels, idle < patience, trial);
            if trial.is_cancelled() {
                return;
            }
            if gained {
                idle = 0;
            } else if idle < patience {
                idle += 1;
            } else if self.merge(level, labels, trial) {
                idle = 0;
            } else {
                return;
            }
        }
        trial.exhaust_budget();
    }

    /// Gives each node its best move, in a random order. Returns whether the energy fell.
    fn sweep(
        &mut self,
        level: &Level<W, M>,
        labels: &mut [u32],
        zero_moves: bool,
        trial: &mut Trial,
    ) -> bool {
        compact(labels, &mut self.table);
        self.links.load(level, labels);
        self.order.shuffle(&mut trial.rng);
        let mut gained = false;
        for &node in &self.order {
            let choice = self.links.choose(level, labels, node, trial.rng.random());
            let ties = choice.staying - choice.gain <= choice.tolerance;
            if choice.improves() || (zero_moves && ties) {
                gained |= choice.improves();
                self.links.shift(level, labels, node, choice.target);
            }
        }
        gained
    }

    /// Lets each community merge into the neighbour that lowers the energy most, unless
    /// another has just merged into it. Returns whether any did.
    fn merge(&mut self, level: &Level<W, M>, labels: &mut [u32], trial: &mut Trial) -> bool {
        let count = compact(labels, &mut self.table);
        self.communities.build(level, labels, count, Keep::All, &mut self.links);
        let communities = self.communities.level();
        let mut merged_into: Vec<u32> = communities.nodes().collect();
        let mut order: Vec<u32> =
            communities.nodes().filter(|&community| !communities.is_pinned(community)).collect();
        order.shuffle(&mut trial.rng);
        let mut has_grown = vec![false; count];
        self.links.load(&communities, &merged_into);
        for community in order {
            if has_grown[community as usize] {
                continue;
            }
            let choice =
                self.links.choose(&communities, &merged_into, community, trial.rng.random());
            if let Some(target) = choice.target.filter(|_| choice.improves()) {
                self.links.shift(&communities, &mut merged_into, community, Some(target));
                has_grown[target as usize] = true;
            }
        }
        for label in labels {
            *label = merged_into[*label as usize];
        }
        has_grown.contains(&true)
    }
}
