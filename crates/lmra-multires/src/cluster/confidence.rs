//! How sure each node's place in a level is.

use rayon::prelude::*;

use super::ties::{Strengths, Ties, modularity};
use crate::choose::constants::OCTAVE;
use crate::choose::profile::Profile;

/// The most tasks that share one level.
const TASKS: usize = 64;

pub(super) struct Confidence<'a> {
    profile: &'a Profile,
    /// By node: the share of its positive ties that stay in its community, and their strength.
    inside: Vec<[f32; 2]>,
    pub(super) modularity: Option<f64>,
    /// For each step, those from an octave coarser to three finer. A misplaced node is the first
    /// to part from its community as that divides.
    near: Vec<Vec<usize>>,
}

#[derive(Default)]
struct Scratch {
    /// By label of a step: the nodes in hand that it has. All are 0 between uses.
    shared: Vec<u32>,
    /// Each member's key for sorting, and its confidence.
    keyed: Vec<(u64, f32)>,
}

impl<'a> Confidence<'a> {
    /// `labels` are below `count`.
    pub(super) fn new(
        profile: &'a Profile,
        ties: Option<&Ties<'_>>,
        labels: &[u32],
        count: usize,
    ) -> Self {
        let mut inside = vec![[1.0; 2]; labels.len()];
        let modularity = ties.map(|ties| {
            let mut sums = vec![Strengths::default(); count];
            for (node, inside) in (0..).zip(&mut inside) {
                let strengths = ties.strengths(node, labels);
                sums[labels[node as usize] as usize] += strengths;
                let [within, all] = strengths.positive;
                let share = if all > 0.0 { (within / all).clamp(0.0, 1.0) } else { 1.0 };
                *inside = [share as f32, within as f32];
            }
            modularity(&sums)
        });
        let near = |home: usize| {
            let reach = |step: usize| if step < home { 3.0 * OCTAVE } else { OCTAVE };
            (0..=profile.last())
                .filter(|&step| profile.is_within(reach(step), home, step))
                .collect()
        };
        Self { profile, inside, modularity, near: (0..=profile.last()).map(near).collect() }
    }

    /// Puts each community's most central `members` first, and returns each node's confidence.
    /// Lone nodes come last, and have no `homes`.
    pub(super) fn rank(self, members: &mut [u32], ends: &[u32], homes: &[usize]) -> Vec<f32> {
        let mut by_rank = vec![0.0; members.len()];
        let share = members.len().div_ceil(TASKS).max(1) as u32;
        let (mut left, mut first) = ((&mut *members, &mut by_rank[..]), 0);
        let tasks = Vec::from_iter(ends.chunk_by(|a, b| a / share == b / share).map(|run| {
            let labels = first..first + run.len();
            let nodes = ..start(ends, labels.end) - start(ends, first);
            first = labels.end;
            let members = left.0.split_off_mut(nodes).unwrap_or_default();
            (labels, members, left.1.split_off_mut(nodes).unwrap_or_default())
        }));
        tasks.into_par_iter().for_each_init(
            Scratch::default,
            |scratch, (labels, members, by_rank)| {
                let offset = start(ends, labels.start);
                for label in labels {
                    let span = start(ends, label) - offset..ends[label] as usize - offset;
                    let (members, confidence) = (&mut members[span.clone()], &mut by_rank[span]);
                    match homes.get(label) {
                        Some(&home) => self.add_steadiness(members, home, confidence, scratch),
                        None => confidence.fill(1.0),
                    }
                    self.sort(members, confidence, scratch);
                }
            },
        );
        drop(self);
        let mut by_node = vec![0.0; members.len()];
        members.iter().zip(by_rank).for_each(|(&node, it)| by_node[node as usize] = it);
        by_node
    }

    /// Adds the mean Jaccard index of the community with each node's own at the steps near `home`.
    fn add_steadiness(&self, nodes: &[u32], home: usize, means: &mut [f32], scratch: &mut Scratch) {
        let weight = 1.0 / self.near[home].len() as f32;
        for step in self.near[home].iter().map(|&it| &self.profile.steps[it]) {
            if scratch.shared.len() < step.sizes.len() {
                scratch.shared = vec![0; step.sizes.len()];
            }
            let (shared, labels) = (&mut scratch.shared[..], step.partition.labels());
            let labels = nodes.iter().map(|&node| labels[node as usize]);
            labels.clone().for_each(|label| shared[label as usize] += 1);
            for (label, mean) in labels.clone().zip(&mut *means) {
                let (shared, size) = (shared[label as usize], step.sizes[label as usize]);
                *mean += weight * shared as f32 / (nodes.len() as u32 - shared + size) as f32;
            }
            labels.for_each(|label| shared[label as usize] = 0);
        }
    }

    /// Turns each node's steadiness into its `confidence`, and sorts both by centrality.
    fn sort(&self, nodes: &mut [u32], confidence: &mut [f32], scratch: &mut Scratch) {
        scratch.keyed.clear();
        for (&node, &steadiness) in nodes.iter().zip(&*confidence) {
            let [share, inside] = self.inside[node as usize];
            let confidence = (steadiness.min(1.0) * share).sqrt();
            // Floats that are not negative order as their bits do.
            let centrality = (confidence * inside).to_bits();
            scratch.keyed.push((u64::from(!centrality) << 32 | u64::from(node), confidence));
        }
        scratch.keyed.sort_unstable_by_key(|it| it.0);
        for ((node, confidence), keyed) in nodes.iter_mut().zip(confidence).zip(&scratch.keyed) {
            (*node, *confidence) = (keyed.0 as u32, keyed.1);
        }
    }
}

/// Where the community with this label starts among the members.
fn start(ends: &[u32], label: usize) -> usize {
    label.checked_sub(1).map_or(0, |before| ends[before] as usize)
}
