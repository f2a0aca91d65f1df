//! How sure each node's place in a level is.

use lmra_measures::jaccard;
use rayon::prelude::*;

use super::ties::{Strengths, Ties, modularity};
use crate::choose::constants::OCTAVE;
use crate::choose::profile::Profile;

/// The most tasks that share one level.
const TASKS: usize = 64;

pub(super) struct Confidence<'a> {
    profile: &'a Profile,
    ties: Option<&'a Ties<'a>>,
    labels: &'a [u32],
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
    pub(super) fn new(profile: &'a Profile, ties: Option<&'a Ties<'a>>, labels: &'a [u32]) -> Self {
        let near = |home: usize| {
            let reach = |step: usize| if step < home { 3.0 * OCTAVE } else { OCTAVE };
            (0..=profile.last()).filter(|&step| profile.is_within(reach(step), home, step)).collect()
        };
        Self { profile, ties, labels, near: (0..=profile.last()).map(near).collect() }
    }

    /// Puts each community's most central `members` first. Returns each node's confidence, and
    /// the level's modularity. Lone nodes come last, and have no `homes`.
    pub(super) fn rank(
        &self,
        members: &mut [u32],
        ends: &[u32],
        homes: &[usize],
    ) -> (Vec<f32>, Option<f64>) {
        let mut by_rank = vec![0.0; members.len()];
        let mut strengths = vec![Strengths::default(); ends.len()];
        let (mut left, mut first) = ((&mut *members, &mut by_rank[..], &mut strengths[..]), 0);
        let share = self.labels.len().div_ceil(TASKS).max(1) as u32;
        let tasks = Vec::from_iter(ends.chunk_by(|a, b| a / share == b / share).map(|run| {
            let labels = first..first + run.len();
            let nodes = ..start(ends, labels.end) - start(ends, first);
            first = labels.end;
            let members = left.0.split_off_mut(nodes).unwrap_or_default();
            let by_rank = left.1.split_off_mut(nodes).unwrap_or_default();
            (labels, members, by_rank, left.2.split_off_mut(..run.len()).unwrap_or_default())
        }));
        tasks.into_par_iter().for_each_init(Scratch::default, |scratch, task| {
            let (labels, members, by_rank, strengths) = task;
            let offset = start(ends, labels.start);
            for (label, strengths) in labels.zip(strengths) {
                let span = start(ends, label) - offset..ends[label] as usize - offset;
                let (members, confidence) = (&mut members[span.clone()], &mut by_rank[span]);
                match homes.get(label) {
                    Some(&home) => self.add_steadiness(members, home, confidence, scratch),
                    None => confidence.fill(1.0),
                }
                *strengths = self.sort(members, confidence, scratch);
            }
        });
        let mut by_node = vec![0.0; members.len()];
        members.iter().zip(by_rank).for_each(|(&node, it)| by_node[node as usize] = it);
        (by_node, self.ties.map(|_| modularity(&strengths)))
    }

    /// Adds the mean Jaccard index of the community with each node's own at the steps near `home`.
    fn add_steadiness(&self, nodes: &[u32], home: usize, means: &mut [f32], scratch: &mut Scratch) {
        let weight = 1.0 / self.near[home].len() as f64;
        for step in self.near[home].iter().map(|&it| &self.profile.steps[it]) {
            if scratch.shared.len() < step.sizes.len() {
                scratch.shared = vec![0; step.sizes.len()];
            }
            let (shared, labels) = (&mut scratch.shared[..], step.partition.labels());
            let labels = nodes.iter().map(|&node| labels[node as usize]);
            labels.clone().for_each(|label| shared[label as usize] += 1);
            for (label, mean) in labels.clone().zip(&mut *means) {
                let index = jaccard(nodes.len(), step.size(label), shared[label as usize] as usize);
                *mean += (index * weight) as f32;
            }
            labels.for_each(|label| shared[label as usize] = 0);
        }
    }

    /// Turns each node's steadiness into its `confidence`, and sorts both by centrality.
    fn sort(&self, nodes: &mut [u32], confidence: &mut [f32], scratch: &mut Scratch) -> Strengths {
        let mut sum = Strengths::default();
        scratch.keyed.clear();
        for (&node, &steadiness) in nodes.iter().zip(&*confidence) {
            let strengths = self.ties.map(|it| it.strengths(node, self.labels));
            sum += strengths.unwrap_or_default();
            let [inside, all] = strengths.map_or([1.0; 2], |it| it.positive);
            let share = if all > 0.0 { (inside / all).clamp(0.0, 1.0) as f32 } else { 1.0 };
            let confidence = (steadiness.min(1.0) * share).sqrt();
            // Floats that are not negative order as their bits do.
            let centrality = (confidence * inside as f32).to_bits();
            scratch.keyed.push((u64::from(!centrality) << 32 | u64::from(node), confidence));
        }
        scratch.keyed.sort_unstable_by_key(|it| it.0);
        for ((node, confidence), keyed) in nodes.iter_mut().zip(confidence).zip(&scratch.keyed) {
            (*node, *confidence) = (keyed.0 as u32, keyed.1);
        }
        sum
    }
}

/// Where the community with this label starts among the members.
fn start(ends: &[u32], label: usize) -> usize {
    label.checked_sub(1).map_or(0, |before| ends[before] as usize)
}
