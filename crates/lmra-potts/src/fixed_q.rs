//! Searches among the partitions with a given number of communities.

use std::iter;

use lmra_core::{Run, Stop};
use rand::Rng;
use rand::seq::SliceRandom;

use crate::kernel::{
    Coarse, Keep, Level, Mass, PartitionState, Trial, Weight, compact, label_groups,
};
use crate::multilevel::Refinement;
use crate::regions::Scored;
use crate::search::{Plan, Searcher};

/// With no more communities than this a node weighs them all; otherwise, its
/// neighbours' and this many drawn at random.
const FAR_OPTIONS: usize = 8;
const GROUP_ROUNDS: usize = 3;
const MOST_SWEEPS: usize = 1000;

/// Scratch space, reused from solve to solve.
#[derive(Debug, Default)]
pub(crate) struct FixedQSearch<W, M> {
    state: PartitionState<W, M>,
    coarse: Coarse<W, M>,
    refinement: Refinement,
}

impl<W: Weight, M: Mass> FixedQSearch<W, M> {
    /// Runs all trials of `plan`, each of which ends with exactly `count` communities.
    /// They start from free solutions at the level's own `λ`, and at `finer` if that is higher.
    pub(crate) fn best(
        &mut self,
        searcher: &mut Searcher<W, M>,
        level: &Level<W, M>,
        plan: &Plan,
        (count, finer): (usize, f64),
        run: &Run,
    ) -> (Scored, Stop) {
        let attempt = |number: usize, trial: &mut Trial| {
            // Free solves tend to one answer, so every other trial starts at random.
            let starts = if number % 2 == 1 && plan.start.is_none() {
                vec![level.nodes().map(|_| trial.rng.random_range(0..count as u32)).collect()]
            } else {
                let lambdas = iter::once(level.lambda)
                    .chain(Some(finer).filter(|&finer| finer > level.lambda));
                lambdas
                    .map(|lambda| searcher.once(&Level { lambda, ..*level }, plan, trial).labels)
                    .collect()
            };
            let mut best = None;
            for labels in starts.into_iter().chain(plan.start.clone()) {
                let found = Scored::new(level, self.adjust(level, labels, count, trial));
                best.get_or_insert_with(|| found.clone()).keep_better(found, level.lambda);
            }
            best.unwrap_or_default()
        };
        plan.run_trials(run, attempt, |best, found| best.keep_better(found, level.lambda))
    }

    /// Brings `labels` to `count` communities, then improves them without changing that.
    fn adjust(
        &mut self,
        level: &Level<W, M>,
        mut labels: Vec<u32>,
        count: usize,
        trial: &mut Trial,
    ) -> Vec<u32> {
        while self.merge_some(level, &mut labels, count, trial) {}
        self.peel(level, &mut labels, count, trial);
        descend(&mut self.state, level, &mut labels, trial);
        let mut group_labels = Vec::new();
        for _ in 0..GROUP_ROUNDS {
            let mut groups =
                self.refinement.refine(level, &labels, &mut self.state.links, trial).to_vec();
            let group_count = compact(&mut groups, &mut Vec::new());
            self.coarse.build(level, &groups, group_count, Keep::All, &mut self.state.links);
            label_groups(&groups, group_count, &labels, &mut group_labels);
            descend(&mut self.state, &self.coarse.level(), &mut group_labels, trial);
            labels = groups.iter().map(|&group| group_labels[group as usize]).collect();
            descend(&mut self.state, level, &mut labels, trial);
        }
        labels
    }

    /// Makes the cheapest merges, up to half of those needed. Returns whether any were needed.
    fn merge_some(
        &mut self,
        level: &Level<W, M>,
        labels: &mut [u32],
        count: usize,
        trial: &mut Trial,
    ) -> bool {
        let present = compact(labels, &mut Vec::new());
        if present <= count {
            return false;
        }
        let state = &mut self.state;
        self.coarse.build(level, labels, present, Keep::All, &mut state.links);
        let communities = self.coarse.level();
        let mut merged_into: Vec<u32> = communities.nodes().collect();
        state.load(&communities, &mut merged_into);
        let mut order: Vec<_> = communities
            .nodes()
            .filter(|&community| !communities.is_pinned(community))
            .map(|community| {
                (best_move(state, &communities, &merged_into, community, trial).gain, community)
            })
            .collect();
        // Ties must fall differently in each replica, or replicas would agree for no reason.
        order.shuffle(&mut trial.rng);
        order.sort_by(|a, b| b.0.total_cmp(&a.0));
        for &(_, community) in order.iter().take((present - count).div_ceil(2)) {
            if state.sizes.size(community) == 1 {
                let target = best_move(state, &communities, &merged_into, community, trial).target;
                state.shift(&communities, &mut merged_into, community, target);
            }
        }
        for label in labels {
            *label = merged_into[*label as usize];
        }
        true
    }

    /// Sets the most loosely held nodes apart until there are `count` communities.
    fn peel(&mut self, level: &Level<W, M>, labels: &mut [u32], count: usize, trial: &mut Trial) {
        let state = &mut self.state;
        state.load(level, labels);
        if state.community_count() >= count {
            return;
        }
        let mut order: Vec<_> = level
            .nodes()
            .filter(|&node| !level.is_pinned(node))
            .map(|node| (state.links.choose(level, labels, node, 0).staying, node))
            .collect();
        order.shuffle(&mut trial.rng);
        order.sort_by(|a, b| a.0.total_cmp(&b.0));
        for (_, node) in order {
            if state.community_count() < count && state.sizes.size(labels[node as usize]) > 1 {
                state.shift(level, labels, node, state.sizes.vacant());
            }
        }
    }
}

/// Moves nodes between the existing communities, emptying none, until none gains.
fn descend<W: Weight, M: Mass>(
    state: &mut PartitionState<W, M>,
    level: &Level<W, M>,
    labels: &mut [u32],
    trial: &mut Trial,
) {
    state.load(level, labels);
    let mut order: Vec<_> = level.nodes().filter(|&node| !level.is_pinned(node)).collect();
    order.shuffle(&mut trial.rng);
    for _ in 0..MOST_SWEEPS {
        let mut moved = false;
        for &node in &order {
            if state.sizes.size(labels[node as usize]) > 1 {
                let best = best_move(state, level, labels, node, trial);
                if best.improves {
                    state.shift(level, labels, node, best.target);
                    moved = true;
                }
            }
        }
        if !moved || trial.is_cancelled() {
            return;
        }
    }
    trial.exhaust_budget();
}

struct Move {
    target: u32,
    gain: f64,
    improves: bool,
}

/// The best existing community for `node` other than its own, even at a loss.
fn best_move<W: Weight, M: Mass>(
    state: &mut PartitionState<W, M>,
    level: &Level<W, M>,
    labels: &[u32],
    node: u32,
    trial: &mut Trial,
) -> Move {
    let PartitionState { links, sizes, .. } = state;
    let (own, mass) = (labels[node as usize], level.masses[node as usize]);
    let magnitude = links.gather(level, labels, node);
    let (staying, tolerance) = links.judge_own(level, mass, own, links.link(own), magnitude);
    let mut best = (own, f64::NEG_INFINITY);
    let mut consider = |community: u32, link: W, others: M| {
        let gain = link.to_f64() - level.repulsion(mass, others);
        if community != own && (gain > best.1 || best.0 == own) {
            best = (community, gain);
        }
    };
    let live = sizes.live();
    let first = trial.rng.random_range(0..live.len() as u32) as usize;
    for &community in live[first..].iter().chain(&live[..first]).take(FAR_OPTIONS) {
        consider(community, links.link(community), links.mass(community));
    }
    links.drain(|community, link, others| {
        if link != W::default() {
            consider(community, link, others);
        }
    });
    Move { target: best.0, gain: best.1, improves: best.1 - staying > tolerance }
}
